#include "server/telemetry/log.h"

#include <array>
#include <memory>
#include <string>

#include "core/base/text.h"
#include "nlohmann/json.hpp"
#include "spdlog/logger.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace graphkin {
namespace {

struct LogState {
  spdlog::logger logger{"graphkin",
                        std::make_shared<spdlog::sinks::stderr_sink_mt>()};
  LogLevel least = LogLevel::kError;
  LogFormat format = LogFormat::kText;
};

// Never destroyed, since gRPC's threads may log while the process exits.
LogState& TheLog() {
  static auto* const state = [] {
    auto* made = new LogState;
    made->logger.set_level(spdlog::level::debug);
    return made;
  }();
  return *state;
}

std::string JsonText(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', true,
                                   nlohmann::json::error_handler_t::replace);
}

std::string FieldText(const LogField& field, bool json) {
  const auto* text = std::get_if<std::string_view>(&field.value);
  std::string value;
  if (text == nullptr) {
    value = fmt::format("{}", std::get<double>(field.value));
  } else if (text->empty()) {
    return {};
  } else {
    const bool plain = !json && Printable(*text) == *text &&
                       text->find_first_of(" \"=") == std::string_view::npos;
    value = plain ? std::string(*text) : JsonText(*text);
  }
  return json ? fmt::format(R"(,"{}":{})", field.key, value)
              : fmt::format(" {}={}", field.key, value);
}

}  // namespace

void ConfigureLog(LogLevel least, LogFormat format) {
  LogState& log = TheLog();
  log.least = least;
  log.format = format;
  log.logger.set_pattern(
      format == LogFormat::kJson
          ? R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})"
          : "%Y-%m-%dT%H:%M:%S.%eZ %l: %v",
      spdlog::pattern_time_type::utc);
}

bool IsLogged(LogLevel level) { return level >= TheLog().least; }

void Log(LogLevel level, std::string_view message,
         std::initializer_list<LogField> fields) {
  constexpr std::array kLevels = {spdlog::level::debug, spdlog::level::info,
                                  spdlog::level::warn, spdlog::level::err};
  if (!IsLogged(level)) return;
  const bool json = TheLog().format == LogFormat::kJson;
  std::string line =
      json ? R"("message":)" + JsonText(message) : Printable(message);
  for (const LogField& field : fields) line += FieldText(field, json);
  TheLog().logger.log(kLevels.at(static_cast<size_t>(level)),
                      spdlog::string_view_t(line));
}

}  // namespace graphkin
