#ifndef GRAPHKIN_CLIENT_CLI_CONSOLE_H_
#define GRAPHKIN_CLIENT_CLI_CONSOLE_H_

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <thread>

#include "absl/status/status.h"

namespace graphkin::cli {

// Answers go to standard output, and all else to standard error. If that is a
// terminal, work that takes a while shows a line of progress there.
class Console {
 public:
  Console();
  ~Console();

  void Print(std::string_view text);

  // Says each warning once.
  void Warn(const std::string& text);

  void SetProgress(std::string text);

  // Ends the progress line. Fails if any output could not be written.
  absl::Status Finish();

 private:
  void Tick(const std::stop_token& stop);
  void EraseProgress();

  const std::chrono::steady_clock::time_point started_ =
      std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable_any never_;
  std::set<std::string> warned_;
  std::string progress_;
  bool progress_shown_ = false;
  std::jthread ticker_;
};

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_CONSOLE_H_
