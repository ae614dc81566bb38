#include "core/base/thread_pool.h"

#include <sched.h>

#include <algorithm>
#include <utility>

namespace graphkin {

size_t AvailableCores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    return CPU_COUNT(&allowed);
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

struct ThreadPool::Loop {
  bool RunNext() {
    const size_t item = next.fetch_add(1, std::memory_order_relaxed);
    if (item >= count) return false;
    body(item);
    return true;
  }

  size_t count;
  absl::FunctionRef<void(size_t)> body;
  std::atomic<size_t> next = 0;
  size_t helpers = 0;  // Guarded by the pool's mutex.
};

ThreadPool::ThreadPool(size_t workers, size_t max_queued)
    : max_queued_(max_queued) {
  workers_.reserve(workers);
  for (size_t i = 0; i < workers; ++i) {
    workers_.emplace_back([this] { Work(); });
  }
}

ThreadPool::~ThreadPool() {
  const std::lock_guard lock(mutex_);
  stopping_ = true;
  has_work_.notify_all();
}

bool ThreadPool::TrySubmit(std::function<void()> task) {
  const std::lock_guard lock(mutex_);
  if (tasks_.size() >= max_queued_) return false;
  Enqueue(std::move(task));
  return true;
}

void ThreadPool::Submit(std::function<void()> task) {
  const std::lock_guard lock(mutex_);
  Enqueue(std::move(task));
}

void ThreadPool::Enqueue(std::function<void()> task) {
  tasks_.push_back(std::move(task));
  queued_ = tasks_.size();
  has_work_.notify_one();
}

void ThreadPool::ParallelFor(size_t count,
                             absl::FunctionRef<void(size_t)> body) {
  Loop loop{count, body};
  const bool shared = count > 1 && !workers_.empty();
  if (shared) {
    const std::lock_guard lock(mutex_);
    loops_.push_back(&loop);
    has_work_.notify_all();
  }
  while (loop.RunNext()) {
  }
  if (shared) {
    std::unique_lock lock(mutex_);
    std::erase(loops_, &loop);
    helper_left_.wait(lock, [&] { return loop.helpers == 0; });
  }
}

void ThreadPool::Work() {
  std::unique_lock lock(mutex_);
  while (true) {
    has_work_.wait(
        lock, [&] { return stopping_ || !tasks_.empty() || !loops_.empty(); });
    if (tasks_.empty() && loops_.empty()) return;
    ++busy_;
    if (!tasks_.empty()) {
      RunTask(lock);
    } else {
      Help(*loops_.front(), lock);
    }
    --busy_;
  }
}

void ThreadPool::RunTask(std::unique_lock<std::mutex>& lock) {
  std::function<void()> task = std::move(tasks_.front());
  tasks_.pop_front();
  queued_ = tasks_.size();
  lock.unlock();
  task();
  task = nullptr;  // What it captured may be slow to destroy.
  lock.lock();
}

void ThreadPool::Help(Loop& loop, std::unique_lock<std::mutex>& lock) {
  ++loop.helpers;
  lock.unlock();
  // A queued task has no worker yet, while the loop still has its caller.
  bool has_more = true;
  while (has_more && queued_ == 0) has_more = loop.RunNext();
  lock.lock();
  if (!has_more) std::erase(loops_, &loop);
  if (--loop.helpers == 0) helper_left_.notify_all();
}

}  // namespace graphkin
