#ifndef GRAPHKIN_CORE_BASE_QUOTA_H_
#define GRAPHKIN_CORE_BASE_QUOTA_H_

#include <atomic>
#include <cstdint>

namespace graphkin {

// An amount that its holders share. Thread-safe.
class Quota {
 public:
  // One holder's part, which goes back when this does. Not thread-safe.
  class Share {
   public:
    explicit Share(Quota& quota) : quota_(quota) {}
    ~Share() { quota_.used_ -= held_; }

    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;

    // Takes `amount` more, or returns false if that much is not left.
    [[nodiscard]] bool Grow(uint64_t amount) {
      uint64_t used = quota_.used_;
      do {
        if (amount > quota_.size_ - used) return false;
      } while (!quota_.used_.compare_exchange_weak(used, used + amount));
      held_ += amount;
      return true;
    }

   private:
    Quota& quota_;
    uint64_t held_ = 0;
  };

  explicit Quota(uint64_t size) : size_(size) {}

  uint64_t size() const { return size_; }
  uint64_t used() const { return used_; }

 private:
  const uint64_t size_;
  std::atomic<uint64_t> used_ = 0;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_QUOTA_H_
