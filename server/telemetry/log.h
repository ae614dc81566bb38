// The server's log, on standard error. Thread-safe.

#ifndef GRAPHKIN_SERVER_TELEMETRY_LOG_H_
#define GRAPHKIN_SERVER_TELEMETRY_LOG_H_

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <variant>

namespace graphkin {

enum class LogLevel : uint8_t { kDebug, kInfo, kWarning, kError };
enum class LogFormat : uint8_t { kText, kJson };

struct LogField {
  std::string_view key;
  std::variant<std::string_view, double> value;
};

// Call it before other threads start. Until then, only errors are logged.
void ConfigureLog(LogLevel least, LogFormat format);

bool IsLogged(LogLevel level);

// Writes one line, whatever bytes the texts hold. Empty fields are left out.
void Log(LogLevel level, std::string_view message,
         std::initializer_list<LogField> fields = {});

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_TELEMETRY_LOG_H_
