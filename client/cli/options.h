#ifndef GRAPHKIN_CLIENT_CLI_OPTIONS_H_
#define GRAPHKIN_CLIENT_CLI_OPTIONS_H_

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace graphkin::cli {

// Flags, or groups that go together. Every command also takes --server, --json,
// --timeout, --threads and the flags for TLS.
enum class Flag : uint8_t {
  kOntology,  // With kOntologyFile.
  kOntologyFile,
  kReading,  // How to read files of graphs.
  kWriting,
  kDataset,
  kId,
  kRelation,
  kMeasure,
  kFilter,
  kCount,
  kK,
  kMinScore,
  kExplain,
  kVoters,
  kTune,
  kKeep,
  kFolds,
  kGroupBy,
  kAverage,
  kRefine,
  kPage,
  kAll,
  kBrief,
  kEach,
  kIfRevision,
  kAllowMissing,
  kReplaceByNothing,
  kReplaceByPosition,
  kDraw,
  kReport,
  kPicture,
  kStress,
  kReplace,
  kLast = kReplace,
};

// What the command line says. Zero or empty leaves a choice to the API.
struct Options {
  std::vector<std::string> arguments;

  std::string server;
  bool json = false;
  std::optional<std::chrono::nanoseconds> timeout;
  uint32_t threads = 0;
  bool tls = false;
  std::string tls_ca;
  std::string tls_cert;
  std::string tls_key;

  std::string ontology;
  std::string ontology_format;
  bool part_of = false;

  std::string format;
  std::string vertex_label;
  std::string edge_label;
  std::string class_attribute;
  std::string classes;
  bool undirected = false;
  bool skip_invalid = false;
  bool drop_hydrogens = false;
  bool types_as_labels = false;
  std::string to;

  std::string dataset;
  std::vector<std::string> ids;

  bool transitive = false;
  bool disjoint_chains = false;
  bool no_object_identity = false;
  uint64_t budget = 0;

  std::string measure;
  std::string weights;

  std::vector<std::string> where_class;
  std::vector<std::string> where;  // Each is KEY=VALUE.

  bool count = false;
  uint64_t limit = 0;
  uint32_t k = 0;
  double min_score = 0;
  bool explain = false;
  uint32_t explain_limit = 0;

  bool tune = false;
  bool keep = false;
  uint32_t folds = 0;
  std::string group_by;
  bool average = false;

  bool up = false;
  bool down = false;
  bool trees = false;
  std::string labels;  // With commas between them.
  std::string within;
  uint32_t page_size = 0;
  std::string page_token;
  bool all = false;
  bool brief = false;
  bool each = false;

  std::optional<uint64_t> if_revision;
  bool allow_missing = false;
  bool replace = false;

  uint32_t callers = 64;
  uint32_t seconds = 30;

  std::string draw;
  std::string report;
  std::string output;
  bool dot = false;
  std::vector<std::string> terms;
  std::optional<uint32_t> depth;
  uint32_t max_nodes = 0;
};

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_OPTIONS_H_
