#ifndef GRAPHKIN_CORE_BASE_SHARED_CACHE_H_
#define GRAPHKIN_CORE_BASE_SHARED_CACHE_H_

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/context.h"
#include "core/base/status.h"

namespace graphkin {

struct CacheUsage {
  uint64_t hits = 0;
  uint64_t misses = 0;
  uint64_t evictions = 0;
  uint64_t entries = 0;
  uint64_t bytes = 0;
};

// Values by key, within a bound on their bytes; the least recently used go
// first. A value is computed once however many ask at a time. If the computing
// caller fails or is cancelled, nothing is kept and the next one takes over.
// `T` has `size_t Bytes() const`. Thread-safe.
template <typename T>
class SharedCache {
 public:
  explicit SharedCache(size_t max_bytes) : max_bytes_(max_bytes) {}

  // `key` has its meaning within `scope`, an object that may be null. The cache
  // does not keep it alive, nor take a later object at its address for it.
  // `compute` returns absl::StatusOr<T>, and must not ask this cache.
  template <typename Compute>
  absl::StatusOr<std::shared_ptr<const T>> Get(
      const std::shared_ptr<const void>& scope, std::string_view key,
      const Context& context, Compute compute) {
    std::unique_lock lock(mutex_);
    for (auto found = index_.find(Key{scope, key}); found != index_.end();
         found = index_.find(Key{scope, key})) {
      // Holding the entry gets a waiter the value even if it is evicted first.
      const std::shared_ptr<Entry> entry = found->second;
      while (entry->computing) {
        GK_RETURN_IF_ERROR(context.Check());
        done_.wait_for(lock, kCancellationPoll);
      }
      if (entry->value == nullptr) continue;
      ++usage_.hits;
      if (entry->bytes > 0)
        recent_.splice(recent_.end(), recent_, entry->place);
      return entry->value;
    }
    ++usage_.misses;
    const auto entry = std::make_shared<Entry>(scope, key);
    index_.emplace(entry->key, entry);
    lock.unlock();

    std::shared_ptr<const T> made;
    absl::Status status = CatchExceptions([&]() -> absl::Status {
      GK_ASSIGN_OR_RETURN(T value, compute());
      made = std::make_shared<const T>(std::move(value));
      return absl::OkStatus();
    });

    lock.lock();
    Finish(*entry, made);
    if (!status.ok()) return status;
    return made;
  }

  CacheUsage usage() const {
    const std::lock_guard lock(mutex_);
    return usage_;
  }

 private:
  static constexpr std::chrono::milliseconds kCancellationPoll{10};

  struct Key {
    friend bool operator==(const Key& a, const Key& b) {
      return a.text == b.text && !a.scope.owner_before(b.scope) &&
             !b.scope.owner_before(a.scope);
    }

    template <typename Hash>
    friend Hash AbslHashValue(Hash hash, const Key& key) {
      return Hash::combine(std::move(hash), key.address, key.text);
    }

    Key(const std::shared_ptr<const void>& object, std::string_view key_text)
        : scope(object), address(object.get()), text(key_text) {}

    std::weak_ptr<const void> scope;
    const void* address;
    std::string_view text;
  };

  struct Entry {
    Entry(const std::shared_ptr<const void>& scope, std::string_view key_text)
        : text(key_text), key(scope, text) {}

    const std::string text;
    const Key key;
    bool computing = true;
    std::shared_ptr<const T> value;
    size_t bytes = 0;  // 0 unless it is in recent_.
    typename std::list<Entry*>::iterator place;
  };

  // The entry, its slot in the index, its list node and their allocations.
  static constexpr size_t kEntryBytes = 2 * sizeof(Entry) + sizeof(Key);

  void Finish(Entry& entry, std::shared_ptr<const T> value) {
    entry.computing = false;
    entry.value = std::move(value);
    done_.notify_all();
    if (entry.value == nullptr) {
      index_.erase(entry.key);
      return;
    }
    const size_t bytes = kEntryBytes + entry.text.size() + entry.value->Bytes();
    if (bytes > max_bytes_) {  // It would push out all others, and then itself.
      ++usage_.evictions;
      index_.erase(entry.key);
      return;
    }
    while (usage_.bytes + bytes > max_bytes_) EvictOldest();
    entry.place = recent_.insert(recent_.end(), &entry);
    entry.bytes = bytes;
    usage_.bytes += bytes;
    ++usage_.entries;
  }

  void EvictOldest() {
    Entry& entry = *recent_.front();
    recent_.pop_front();
    usage_.bytes -= std::exchange(entry.bytes, 0);
    --usage_.entries;
    ++usage_.evictions;
    index_.erase(index_.find(entry.key));
  }

  const size_t max_bytes_;
  mutable std::mutex mutex_;
  std::condition_variable done_;
  absl::flat_hash_map<Key, std::shared_ptr<Entry>> index_;
  std::list<Entry*> recent_;  // The most recently used is last.
  CacheUsage usage_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_SHARED_CACHE_H_
