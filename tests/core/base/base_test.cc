#include <atomic>
#include <future>
#include <latch>
#include <numeric>
#include <stdexcept>
#include <thread>
#include <vector>

#include "core/base/address.h"
#include "core/base/budget.h"
#include "core/base/files.h"
#include "core/base/lazy.h"
#include "core/base/quota.h"
#include "core/base/text.h"
#include "core/base/thread_pool.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using absl::StatusCode;

TEST(Budget, AllowsExactlyItsSteps) {
  Budget budget(100'000);
  int steps = 0;
  while (budget.Spend()) ++steps;
  EXPECT_EQ(steps, 100'000);
  EXPECT_TRUE(budget.exhausted());
  EXPECT_FALSE(budget.Spend());
  EXPECT_OK(budget.status());
}

TEST(Budget, ChargesWhatItLends) {
  Budget budget(100);
  EXPECT_FALSE(budget.Lend(30, [](Budget& part) { return part.Spend(31); }));
  EXPECT_TRUE(budget.Lend(1000, [](Budget& part) { return part.Spend(20); }));
  EXPECT_EQ(budget.remaining(), 50);
}

TEST(Budget, NoticesADeadline) {
  const Cancellation past(Cancellation::Clock::now());
  Budget budget(Budget::kUnlimited, &past);
  while (budget.Spend()) {
  }
  EXPECT_TRUE(Fails(budget.status(), StatusCode::kDeadlineExceeded));
}

TEST(ThreadPool, RunsNestedLoopsFromEveryWorker) {
  std::atomic<int> sum = 0;
  {
    ThreadPool pool(3, 100);
    for (int task = 0; task < 20; ++task) {
      ASSERT_TRUE(pool.TrySubmit([&] {
        pool.ParallelFor(10, [&](size_t) {
          pool.ParallelFor(10, [&](size_t i) { sum += static_cast<int>(i); });
        });
      }));
    }
  }
  EXPECT_EQ(sum, 20 * 10 * 45);
}

TEST(ThreadPool, GivesOneLoopAllWorkers) {
  ThreadPool pool(3, 0);
  std::latch all_inside(4);
  std::atomic<int> left = 0;
  pool.ParallelFor(4, [&](size_t) {
    all_inside.arrive_and_wait();
    ++left;
  });
  EXPECT_EQ(left, 4);
}

TEST(ThreadPool, RefusesWhenTheQueueIsFull) {
  std::latch started(1);
  std::latch release(1);
  ThreadPool pool(1, 1);
  ASSERT_TRUE(pool.TrySubmit([&] {
    started.count_down();
    release.wait();
  }));
  started.wait();
  EXPECT_TRUE(pool.TrySubmit([] {}));
  EXPECT_FALSE(pool.TrySubmit([] {}));
  EXPECT_EQ(pool.busy(), 1);
  EXPECT_EQ(pool.queued(), 1);
  release.count_down();
}

TEST(ThreadPool, TakesABurstThatItsWorkersAndQueueHaveRoomFor) {
  std::latch release(1);
  ThreadPool pool(4, 1);
  for (int i = 0; i < 5; ++i) {
    EXPECT_TRUE(pool.TrySubmit([&] { release.wait(); })) << i;
  }
  EXPECT_FALSE(pool.TrySubmit([] {}));
  release.count_down();
}

TEST(ThreadPool, SetsLongTasksAsideAndShedsThoseBeyondItsLimit) {
  std::latch release(1);
  std::latch shed(1);
  std::latch short_done(1);
  ThreadPool pool(1, 10, 2);
  const auto keep = [] { ADD_FAILURE() << "shed a task that had room"; };
  for (int i = 0; i < 2; ++i) pool.Submit([&] { release.wait(); }, keep);
  const auto work = [&] {
    while (!shed.try_wait()) {
    }
  };
  pool.Submit(work, [&] { shed.count_down(); });
  pool.Submit([&] { short_done.count_down(); });
  short_done.wait();
  EXPECT_EQ(pool.set_aside(), 2);
  release.count_down();
}

TEST(ThreadPool, LetsATaskPassALoopThatHasAllWorkers) {
  std::latch inside(2);
  std::latch passed(1);
  ThreadPool pool(2, 10, 1);
  pool.Submit([&] {
    pool.ParallelFor(2, [&](size_t) {
      inside.count_down();
      passed.wait();
    });
  });
  inside.wait();
  pool.Submit([&] {
    EXPECT_GT(pool.set_aside(), 0);
    passed.count_down();
  });
  passed.wait();
}

TEST(Quota, IsSharedAndGivenBack) {
  Quota quota(10);
  Quota::Share first(quota);
  EXPECT_TRUE(first.Grow(6));
  {
    Quota::Share second(quota);
    EXPECT_FALSE(second.Grow(~uint64_t{0}));
    EXPECT_TRUE(second.Grow(4));
    EXPECT_FALSE(first.Grow(1));
  }
  EXPECT_EQ(quota.used(), 6);
}

TEST(OutputFile, LeavesTheOldFileUntilItIsCommitted) {
  const std::string path =
      fmt::format("{}graphkin-output-{}", testing::TempDir(), getpid());
  ASSERT_OK(WriteWholeFile(path, "old"));
  ASSERT_OK(OutputFile::Create(path).value()->Write("dropped"));
  EXPECT_EQ(ReadSmallFile(path).value(), "old");
  ASSERT_OK(WriteWholeFile(path, "new"));
  EXPECT_EQ(ReadSmallFile(path).value(), "new");
  std::remove(path.c_str());
  EXPECT_TRUE(
      Fails(WriteWholeFile(path + "/below", ""), StatusCode::kNotFound, path));
}

TEST(Context, ReportsTheFirstErrorWhateverTheTiming) {
  ThreadPool pool(3, 0);
  for (int round = 0; round < 50; ++round) {
    const absl::Status status = Context{&pool}.ForEach(200, [](size_t i) {
      return i % 7 == 6 ? InvalidArgument("item {}.", i) : absl::OkStatus();
    });
    ASSERT_TRUE(IsInvalid(status, "item 6."));
  }
}

TEST(Context, TurnsExceptionsIntoErrors) {
  const auto body = [](size_t) -> absl::Status { throw std::bad_alloc(); };
  EXPECT_TRUE(
      Fails(Context().ForEach(1, body), StatusCode::kResourceExhausted));
}

TEST(Lazy, ComputesOnceForManyCallers) {
  ThreadPool pool(3, 0);
  const Lazy<int> lazy;
  CacheCounters counters;
  pool.ParallelFor(100, [&](size_t) {
    const auto value = lazy.Get({}, counters, []() -> absl::StatusOr<int> {
      std::this_thread::yield();
      return 7;
    });
    EXPECT_EQ(**value, 7);
  });
  EXPECT_EQ(counters.misses, 1);
  EXPECT_EQ(counters.hits, 99);
}

TEST(Lazy, LetsWaitersLeaveAndKeepsNoFailure) {
  const Lazy<int> lazy;
  CacheCounters counters;
  const auto seven = []() -> absl::StatusOr<int> { return 7; };
  const auto failed = lazy.Get({}, counters, [&]() -> absl::StatusOr<int> {
    Cancellation gone;
    gone.Cancel();
    return std::async(
               [&] { return lazy.Get({nullptr, &gone}, counters, seven); })
        .get()
        .status();
  });
  EXPECT_TRUE(Fails(failed, StatusCode::kCancelled));
  EXPECT_EQ(**lazy.Get({}, counters, seven), 7);
}

TEST(Text, FindsInvalidUtf8) {
  EXPECT_TRUE(IsUtf8("caf\xc3\xa9 \xf0\x9f\x90\x95"));
  EXPECT_EQ(FindInvalidUtf8("caf\xe9"), 3);
  EXPECT_FALSE(IsUtf8("\xc0\x80"));      // Overlong.
  EXPECT_FALSE(IsUtf8("\xed\xa0\x80"));  // A surrogate.
}

TEST(Text, ComposesAccents) { EXPECT_EQ(ToNfc("e\u0301"), "\u00e9"); }

TEST(Text, KeepsUsersTextFromSteeringATerminal) {
  EXPECT_EQ(Printable("a\x1b[2J\n\xff"), R"(a\u001b[2J\n\xff)");
  EXPECT_EQ(Quote(R"(say "hi" \)"), R"("say \"hi\" \\")");
  EXPECT_LT(Quote(std::string(10'000, 'x')).size(), 300);
  EXPECT_EQ(DisplayWidth("\u72ac e\u0301"), 4);
}

TEST(Address, ReadsHostsAndPorts) {
  EXPECT_EQ(Address::Parse("[::1]:80")->ToString(), "[::1]:80");
  EXPECT_EQ(Address::Parse(":7470")->ToString(), "127.0.0.1:7470");
  EXPECT_TRUE(Address::Parse("localhost:1")->IsLoopback());
  EXPECT_FALSE(Address::Parse("127.example:1")->IsLoopback());
  for (const char* bad : {"", "host", "host:70000", "host:-1", "::1:80"}) {
    EXPECT_TRUE(IsInvalid(Address::Parse(bad), "HOST:PORT")) << bad;
  }
}

}  // namespace
}  // namespace graphkin
