// graphkin.

#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include "client/cli/command_line.h"
#include "client/cli/connection.h"
#include "client/cli/session.h"
#include "core/base/context.h"

namespace graphkin::cli {
namespace {

Commands AllCommands() {
  Commands all;
  for (const Commands& some :
       {SimilarityCommands(), SubsumptionCommands(), LearningCommands(),
        SurveyCommands(), RefinementCommands(), LatticeCommands(),
        InspectCommands(), ConvertCommands(), DrawCommands(), DatasetCommands(),
        OntologyCommands(), BackupCommands(), StressCommands()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

absl::Status Run(std::vector<std::string> words) {
  const Commands commands = AllCommands();
  GK_ASSIGN_OR_RETURN(Invocation invocation,
                      ParseCommandLine(std::move(words), commands));
  Console console;
  console.Print(invocation.text);
  if (invocation.command != nullptr) {
    GK_ASSIGN_OR_RETURN(Client client, OpenClient(invocation.options));
    Session session(std::move(invocation.options), std::move(client), console);
    const absl::Status status = invocation.command->run(session);
    if (absl::IsDeadlineExceeded(status)) {
      return absl::DeadlineExceededError(
          "the deadline passed: no answer within --timeout");
    }
    GK_RETURN_IF_ERROR(status);
  }
  return console.Finish();
}

}  // namespace
}  // namespace graphkin::cli

int main(int argc, char** argv) {
  const absl::Status status = graphkin::CatchExceptions(
      [&] { return graphkin::cli::Run({argv + 1, argv + argc}); });
  if (status.ok()) return 0;
  std::cerr << "graphkin: " << status.message() << '\n';
  return graphkin::cli::IsUsageError(status) ? 2 : 1;
}
