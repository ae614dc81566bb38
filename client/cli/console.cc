#include "client/cli/console.h"

#include <unistd.h>

#include <iostream>
#include <utility>

#include "core/base/text.h"
#include "fmt/core.h"

namespace graphkin::cli {
namespace {

constexpr std::chrono::milliseconds kTick(300);

constexpr std::string_view kEraseLine = "\r\x1b[K";
// A line that wrapped could not be erased again.
constexpr std::string_view kWrapOff = "\x1b[?7l";
constexpr std::string_view kWrapOn = "\x1b[?7h";

}  // namespace

Console::Console() {
  if (isatty(STDERR_FILENO) != 0) {
    ticker_ = std::jthread([this](const std::stop_token& stop) { Tick(stop); });
  }
}

Console::~Console() { Finish().IgnoreError(); }

void Console::Print(std::string_view text) {
  const std::lock_guard lock(mutex_);
  EraseProgress();
  std::cout << text;
}

void Console::Warn(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (!warned_.insert(text).second) return;
  EraseProgress();
  std::cerr << "graphkin: warning: " << Printable(text) << '\n';
}

void Console::SetProgress(std::string text) {
  const std::lock_guard lock(mutex_);
  progress_ = std::move(text);
}

absl::Status Console::Finish() {
  ticker_ = {};
  EraseProgress();
  if (std::cout.flush()) return absl::OkStatus();
  return absl::DataLossError("cannot write to standard output");
}

void Console::Tick(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (!never_.wait_for(lock, stop, kTick,
                          [&] { return stop.stop_requested(); })) {
    if (progress_.empty()) continue;
    const std::chrono::duration<double> elapsed =
        std::chrono::steady_clock::now() - started_;
    std::cerr << fmt::format("{}{}{} [{:.0f} s]{}", kEraseLine, kWrapOff,
                             progress_, elapsed.count(), kWrapOn);
    progress_shown_ = true;
  }
}

void Console::EraseProgress() {
  if (std::exchange(progress_shown_, false)) std::cerr << kEraseLine;
}

}  // namespace graphkin::cli
