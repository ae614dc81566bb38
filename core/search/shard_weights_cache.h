#ifndef GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_CACHE_H_
#define GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_CACHE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

namespace graphkin {

class ShardWeights;

// The weights that one corpus was last given as a shard. Each takes about as
// much room as weights of its own. Thread-safe.
class ShardWeightsCache {
 public:
  static constexpr size_t kCapacity = 8;

  // Drops the least recently used if there is no room.
  void Put(std::shared_ptr<const ShardWeights> weights);

  // Null if none has that digest.
  std::shared_ptr<const ShardWeights> Find(uint64_t digest);

 private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<const ShardWeights>> kept_;  // The latest first.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SEARCH_SHARD_WEIGHTS_CACHE_H_
