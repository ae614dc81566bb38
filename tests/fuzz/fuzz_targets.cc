#include "tests/fuzz/fuzz_targets.h"

#include <algorithm>
#include <stdexcept>

#include "absl/strings/str_split.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/class_table.h"
#include "core/formats/format_table.h"
#include "core/formats/ontologies/ontology_reader.h"
#include "tests/support/graph_files.h"

namespace graphkin {
namespace {

void RequirePrintable(std::string_view message) {
  if (Printable(message) == message) return;
  throw std::logic_error("this message is not printable: " +
                         Printable(message));
}

template <typename File>
absl::Status CheckMessages(const absl::StatusOr<File>& file) {
  RequirePrintable(MessageOf(file.status()));
  if (file.ok()) std::ranges::for_each(file->warnings, RequirePrintable);
  return file.status();
}

void RequireRoundTrip(const GraphRecord& record, const std::string& format) {
  const auto written = WriteGraphs({record}, format);
  if (!written.ok()) return RequirePrintable(MessageOf(written.status()));
  const auto back = ParseGraphs("back." + format, written->text);
  // A warning says that something other than labels and edges is lost.
  const auto describe = written->warnings.empty() ? ShowWhole : ShowStructure;
  if (back.ok() && back->graphs.size() == 1 &&
      describe(back->graphs[0].record) == describe(record)) {
    return;
  }
  throw std::logic_error(fmt::format("this does not read back: {}\n{}",
                                     MessageOf(back.status()), written->text));
}

// The size picks the options and the writer, so that seeds stay plain files.
absl::Status FuzzGraphs(std::string_view format, const std::string& bytes) {
  const bool is_odd = bytes.size() % 2 == 1;
  const auto file = ParseGraphs("in", bytes,
                                {.format = std::string(format),
                                 .skip_invalid = bytes.size() % 3 == 0,
                                 .drop_hydrogens = is_odd,
                                 .types_as_labels = is_odd});
  if (file.ok() && !file->graphs.empty()) {
    RequireRoundTrip(file->graphs[0].record,
                     kWrittenFormats[bytes.size() % kWrittenFormats.size()]);
  }
  return CheckMessages(file);
}

// A bar stands between the files.
absl::Status FuzzTuFolder(const std::string& bytes) {
  const ScratchFolder folder;
  std::vector<std::string> texts = absl::StrSplit(bytes, '|');
  texts.resize(5);
  auto text = texts.begin();
  for (const char* part :
       {"A", "graph_indicator", "graph_labels", "node_labels", "edge_labels"}) {
    if (!text->empty()) folder.Write(fmt::format("S_{}.txt", part), *text);
    ++text;
  }
  return CheckMessages(LoadGraphFile(folder.path()));
}

absl::Status FuzzOntology(const std::string& format, const std::string& bytes) {
  const bool has_parts = format != "csv" && format != "terms";
  return CheckMessages(ReadOntology(
      TextInput::FromText("in", bytes),
      {.format = format, .part_of = has_parts && bytes.size() % 2 == 1}));
}

absl::Status FuzzClasses(const std::string& bytes) {
  const auto table = ClassTable::Read(TextInput::FromText("in", bytes));
  RequirePrintable(MessageOf(table.status()));
  return table.status();
}

std::vector<FuzzTarget> AllFuzzTargets() {
  // Without a format, it is detected, as are gzip and the encoding.
  std::vector<FuzzTarget> targets = {{"any", std::bind_front(FuzzGraphs, "")},
                                     {"tu", FuzzTuFolder},
                                     {"classes", FuzzClasses}};
  for (const GraphFormat& format : GraphFormats()) {
    if (format.name == "tu") continue;
    targets.push_back(
        {std::string(format.name), std::bind_front(FuzzGraphs, format.name)});
  }
  for (const std::string format : {"obo", "csv", "terms", "turtle"}) {
    targets.push_back(
        {"ontology-" + format, std::bind_front(FuzzOntology, format)});
  }
  return targets;
}

}  // namespace

const std::vector<FuzzTarget>& FuzzTargets() {
  static const std::vector<FuzzTarget> targets = AllFuzzTargets();
  return targets;
}

}  // namespace graphkin
