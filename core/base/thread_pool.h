#ifndef GRAPHKIN_CORE_BASE_THREAD_POOL_H_
#define GRAPHKIN_CORE_BASE_THREAD_POOL_H_

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"

namespace graphkin {

// The number of cores that this process may run on, at least 1.
size_t AvailableCores();

// A fixed set of workers that run queued tasks and, when there are none, help
// with parallel loops. Thread-safe. Tasks and loop bodies must not throw.
class ThreadPool {
 public:
  ThreadPool(size_t workers, size_t max_queued);

  // Runs what is still queued, then joins the workers.
  ~ThreadPool();

  // Queues `task`, or returns false if `max_queued` tasks are waiting.
  [[nodiscard]] bool TrySubmit(std::function<void()> task);

  // Queues `task` however full the queue is: for the next step of work that
  // TrySubmit has already admitted.
  void Submit(std::function<void()> task);

  // Calls `body` for 0 to count-1 and returns when all calls have. The caller
  // does the work too and never waits for a queued task, so loops may nest and
  // may start on a worker.
  void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body);

  size_t workers() const { return workers_.size(); }
  size_t queued() const { return queued_; }
  size_t busy() const { return busy_; }

 private:
  struct Loop;

  void Work();
  void Enqueue(std::function<void()> task);
  void RunTask(std::unique_lock<std::mutex>& lock);
  void Help(Loop& loop, std::unique_lock<std::mutex>& lock);

  const size_t max_queued_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable helper_left_;
  std::deque<std::function<void()>> tasks_;
  std::deque<Loop*> loops_;  // Those that may have items left, oldest first.
  bool stopping_ = false;
  std::atomic<size_t> queued_ = 0;
  std::atomic<size_t> busy_ = 0;
  std::vector<std::jthread> workers_;  // Last, so that they are joined first.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_THREAD_POOL_H_
