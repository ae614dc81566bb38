#ifndef GRAPHKIN_CLIENT_CLI_COMMAND_H_
#define GRAPHKIN_CLIENT_CLI_COMMAND_H_

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/options.h"

namespace graphkin::cli {

class Session;

struct Command {
  static constexpr size_t kMany = std::numeric_limits<size_t>::max();

  std::string_view name;       // One word or two.
  std::string_view arguments;  // As the usage line shows them.
  size_t min_arguments;
  size_t max_arguments;
  std::string_view summary;
  std::string_view example;
  std::vector<Flag> flags;
  absl::Status (*run)(Session&);
};

using Commands = std::vector<Command>;

// Each is defined beside what it runs.
Commands SimilarityCommands();
Commands SubsumptionCommands();
Commands LearningCommands();
Commands SurveyCommands();
Commands RefinementCommands();
Commands LatticeCommands();
Commands InspectCommands();
Commands ConvertCommands();
Commands DatasetCommands();
Commands OntologyCommands();
Commands DrawCommands();
Commands BackupCommands();
Commands StressCommands();

// An error that ends the program with status 2, where others give 1.
absl::Status UsageError(const std::string& message);
bool IsUsageError(const absl::Status& status);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_COMMAND_H_
