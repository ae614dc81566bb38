#ifndef GRAPHKIN_CORE_BASE_THREAD_POOL_H_
#define GRAPHKIN_CORE_BASE_THREAD_POOL_H_

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"

namespace graphkin {

// The number of cores that this process may run on, at least 1.
size_t AvailableCores();

// A bounded set of threads that run queued tasks and, when there are none, help
// with parallel loops. Thread-safe. Tasks and loop bodies must not throw.
//
// Long work need not hold up the queue. While tasks wait, a thread that has
// been at one thing for a whole slice is set aside: it goes on, sharing the
// cores with the others, but another thread takes its place as a worker.
class ThreadPool {
 public:
  static constexpr std::chrono::milliseconds kSlice{20};

  // `max_long` tasks may be set aside at a time. With 0, nothing is.
  ThreadPool(size_t workers, size_t max_queued, size_t max_long = 0);

  // Runs what is still queued, then joins the threads.
  ~ThreadPool();

  // Queues `task`, or returns false if `max_queued` tasks wait for a worker.
  // `shed` is called if the task holds up others and there is no room to set it
  // aside. It should make the task return soon, and must not use the pool.
  [[nodiscard]] bool TrySubmit(std::function<void()> task,
                               std::function<void()> shed = {});

  // Queues `task` however full the queue is: for the next step of work that
  // TrySubmit has already admitted.
  void Submit(std::function<void()> task, std::function<void()> shed = {});

  // Calls `body` for 0 to count-1 and returns when all calls have. The caller
  // does the work too and never waits for a queued task, so loops may nest and
  // may start on a worker.
  void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body);

  size_t workers() const { return workers_; }
  size_t queued() const { return queued_; }
  size_t busy() const { return busy_; }  // Without those that are set aside.
  size_t set_aside() const { return set_aside_; }

 private:
  using Clock = std::chrono::steady_clock;

  struct Loop;

  struct Task {
    std::function<void()> run;
    std::function<void()> shed;
  };

  // One thread's time at one task or loop.
  struct Turn {
    Clock::time_point started;
    std::function<void()>* shed;  // Null in a loop.
    bool set_aside = false;
    pthread_t thread = pthread_self();
    // The thread's processor time when the turn was first found overdue.
    std::optional<std::chrono::nanoseconds> overdue_at = {};
  };

  // All of these but Work and Watch are called with the mutex held.
  bool CanRun() const { return !tasks_.empty() && busy_ < workers_; }
  bool CanHelp() const {
    return !loops_.empty() && busy_ + set_aside_ < workers_;
  }
  void Enqueue(Task task);
  void Rouse(size_t threads);
  void Work();
  void Begin(Turn& turn);
  void End(Turn& turn);
  void RunTask(std::unique_lock<std::mutex>& lock);
  void Help(Loop& loop, std::unique_lock<std::mutex>& lock);
  void Watch();
  void MakeWay();
  static bool Shed(Turn& turn);

  const size_t workers_;
  const size_t max_queued_;
  const size_t max_long_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable helper_left_;
  std::condition_variable has_queue_;
  std::deque<Task> tasks_;
  std::deque<Loop*> loops_;   // Those that may have items left, oldest first.
  std::vector<Turn*> turns_;  // Of the busy threads, oldest first.
  size_t long_tasks_ = 0;
  bool watching_ = false;
  bool stopping_ = false;
  std::atomic<size_t> queued_ = 0;
  std::atomic<size_t> busy_ = 0;
  std::atomic<size_t> set_aside_ = 0;
  // Started as they are needed, and then kept: nauty never frees what it keeps
  // for a thread. Last, so that they are joined first.
  std::vector<std::jthread> threads_;
  std::jthread watcher_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_THREAD_POOL_H_
