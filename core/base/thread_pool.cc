#include "core/base/thread_pool.h"

#include <sched.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <system_error>
#include <utility>

namespace graphkin {

size_t AvailableCores() {
  size_t cores = std::max(1U, std::thread::hardware_concurrency());
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    cores = CPU_COUNT(&allowed);
  }
  // A container's quota; "max" if it has none.
  size_t quota = 0;
  size_t period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period &&
      period > 0) {
    cores = std::clamp<size_t>((quota + period - 1) / period, 1, cores);
  }
#endif
  return cores;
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

ThreadPool::ThreadPool(size_t workers, size_t max_queued, size_t max_long)
    : workers_(workers), max_queued_(max_queued), max_long_(max_long) {
  if (max_long > 0) watcher_ = std::jthread([this] { Watch(); });
}

ThreadPool::~ThreadPool() {
  const std::lock_guard lock(mutex_);
  stopping_ = true;
  has_work_.notify_all();
  has_queue_.notify_all();
}

bool ThreadPool::TrySubmit(std::function<void()> task,
                           std::function<void()> shed) {
  const std::lock_guard lock(mutex_);
  // Tasks that idle workers have yet to pick up are not waiting.
  const size_t idle = workers_ - busy_;
  if (tasks_.size() >= idle && tasks_.size() - idle >= max_queued_)
    return false;
  Enqueue({std::move(task), std::move(shed)});
  return true;
}

void ThreadPool::Submit(std::function<void()> task,
                        std::function<void()> shed) {
  const std::lock_guard lock(mutex_);
  Enqueue({std::move(task), std::move(shed)});
}

void ThreadPool::Enqueue(Task task) {
  tasks_.push_back(std::move(task));
  queued_ = tasks_.size();
  if (busy_ < workers_) Rouse(1);
  if (busy_ + tasks_.size() > workers_ && !std::exchange(watching_, true)) {
    has_queue_.notify_one();
  }
}

void ThreadPool::Rouse(size_t threads) {
  const size_t wanted =
      set_aside_ + std::min(workers_, busy_ + std::max(threads, tasks_.size()));
  try {
    while (!stopping_ && threads_.size() < wanted) {
      threads_.emplace_back([this] { Work(); });
    }
  } catch (const std::system_error&) {
    // The system has no more threads to give, so those that we have must do.
    if (threads_.empty() && !tasks_.empty()) throw;
  }
  for (size_t i = 0; i < threads; ++i) has_work_.notify_one();
}

void ThreadPool::ParallelFor(size_t count,
                             absl::FunctionRef<void(size_t)> body) {
  Loop loop{count, body};
  const bool shared = count > 1 && workers_ > 0;
  if (shared) {
    const std::lock_guard lock(mutex_);
    loops_.push_back(&loop);
    if (CanHelp()) Rouse(std::min(count - 1, workers_ - busy_ - set_aside_));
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
    has_work_.wait(lock, [&] { return stopping_ || CanRun() || CanHelp(); });
    if (CanRun()) {
      RunTask(lock);
    } else if (CanHelp()) {
      Help(*loops_.front(), lock);
    } else {
      return;
    }
  }
}

void ThreadPool::Begin(Turn& turn) {
  turns_.push_back(&turn);
  ++busy_;
}

void ThreadPool::End(Turn& turn) {
  if (turn.set_aside) {
    --set_aside_;
    if (turn.shed != nullptr) --long_tasks_;
  } else {
    std::erase(turns_, &turn);
    --busy_;
  }
}

void ThreadPool::RunTask(std::unique_lock<std::mutex>& lock) {
  Task task = std::move(tasks_.front());
  tasks_.pop_front();
  queued_ = tasks_.size();
  Turn turn{Clock::now(), &task.shed};
  Begin(turn);
  lock.unlock();
  task.run();
  task.run = nullptr;  // What it captured may be slow to destroy.
  lock.lock();
  End(turn);
}

void ThreadPool::Help(Loop& loop, std::unique_lock<std::mutex>& lock) {
  ++loop.helpers;
  Turn turn{Clock::now(), nullptr};
  Begin(turn);
  lock.unlock();
  // A queued task has no worker yet, while the loop still has its caller.
  bool has_more = true;
  while (has_more && queued_ == 0 && busy_ + set_aside_ <= workers_) {
    has_more = loop.RunNext();
  }
  lock.lock();
  End(turn);
  if (!has_more) std::erase(loops_, &loop);
  if (--loop.helpers == 0) helper_left_.notify_all();
}

void ThreadPool::Watch() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    has_queue_.wait(lock, [&] { return stopping_ || watching_; });
    MakeWay();
    has_queue_.wait_for(lock, kSlice / 4, [&] { return stopping_; });
    watching_ = !tasks_.empty();
  }
}

// Goes by processor time: a task that only waits for a core, the disk or a lock
// is not long.
bool ThreadPool::Shed(Turn& turn) {
  clockid_t clock = {};
  timespec time = {};
  if (pthread_getcpuclockid(turn.thread, &clock) == 0) {
    clock_gettime(clock, &time);
  }
  const auto used = std::chrono::seconds(time.tv_sec) +
                    std::chrono::nanoseconds(time.tv_nsec);
  if (!turn.overdue_at) turn.overdue_at = used;
  if (used - *turn.overdue_at < kSlice / 4) return false;
  if (const auto shed = std::exchange(*turn.shed, nullptr)) shed();
  return true;
}

void ThreadPool::MakeWay() {
  const Clock::time_point overdue = Clock::now() - kSlice;
  size_t leaving = 0;
  for (size_t i = 0;
       i < turns_.size() && busy_ + tasks_.size() > workers_ + leaving;) {
    Turn& turn = *turns_[i];
    if (turn.started > overdue) return;
    // Helpers need no limit of their own: there are never more than workers.
    if (turn.shed != nullptr && long_tasks_ == max_long_) {
      if (Shed(turn)) ++leaving;
      ++i;
      continue;
    }
    if (turn.shed != nullptr) ++long_tasks_;
    turn.set_aside = true;
    std::erase(turns_, &turn);
    --busy_;
    ++set_aside_;
    Rouse(1);
  }
}

}  // namespace graphkin
