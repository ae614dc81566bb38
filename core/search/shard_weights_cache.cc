#include "core/search/shard_weights_cache.h"

#include <algorithm>
#include <utility>

#include "core/search/shard_weights.h"

namespace graphkin {

void ShardWeightsCache::Put(std::shared_ptr<const ShardWeights> weights) {
  const std::lock_guard lock(mutex_);
  std::erase_if(kept_, [&](const auto& kept) {
    return kept->digest() == weights->digest();
  });
  if (kept_.size() == kCapacity) kept_.pop_back();
  kept_.insert(kept_.begin(), std::move(weights));
}

std::shared_ptr<const ShardWeights> ShardWeightsCache::Find(uint64_t digest) {
  const std::lock_guard lock(mutex_);
  const auto found = std::ranges::find(kept_, digest, &ShardWeights::digest);
  if (found == kept_.end()) return nullptr;
  std::rotate(kept_.begin(), found, found + 1);
  return kept_.front();
}

}  // namespace graphkin
