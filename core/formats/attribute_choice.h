// Which attributes of a file are its labels and its class.

#ifndef GRAPHKIN_CORE_FORMATS_ATTRIBUTE_CHOICE_H_
#define GRAPHKIN_CORE_FORMATS_ATTRIBUTE_CHOICE_H_

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "core/formats/graph_draft.h"
#include "core/formats/read_options.h"

namespace graphkin {

// The first few of the attributes that were there to choose from.
class SeenAttributes {
 public:
  void Add(std::string_view key);
  bool empty() const { return keys_.empty(); }
  size_t size() const { return keys_.size(); }

  // Quoted, with commas between them.
  std::string List() const;

  // The error for a `flag` whose value no `noun` has as an attribute.
  absl::Status Missing(std::string_view flag, std::string_view wanted,
                       std::string_view noun) const;

 private:
  std::set<std::string, std::less<>> keys_;
  bool has_more_ = false;
};

// Picks the labels of the vertices, or of the edges, of all graphs of a file or
// folder. Messages do not name the file.
class LabelChoice {
 public:
  enum class Of : uint8_t { kVertices, kEdges };

  LabelChoice(Of of, const ReadOptions& options);

  // What was evident in one file binds its later graphs, but not other files.
  void StartFile() { evident_.clear(); }

  // One for each item, valid as long as the draft is not changed.
  std::vector<std::string_view> Labels(const GraphDraft& draft);

  // After the last graph: fails if the user named what no graph had.
  absl::Status Finish(std::vector<std::string>& warnings) const;

 private:
  std::optional<std::string_view> EvidentKey(
      const DraftItems& items, const std::vector<std::string_view>& keys);
  std::optional<std::string_view> UsualOrOnlyKey(
      const DraftItems& items, const std::vector<std::string_view>& keys) const;
  void WarnOfOwnChoice(std::vector<std::string>& warnings) const;

  const Of of_;
  const std::string wanted_;
  const bool is_query_;
  const std::string_view noun_;
  const std::string_view flag_;

  std::string evident_;
  SeenAttributes seen_;
  SeenAttributes guessed_;
  bool saw_items_ = false;
  bool saw_wanted_ = false;
  bool saw_labels_ = false;
  // Reasons to doubt the choice.
  uint64_t lacking_ = 0;    // Graphs whose labels seem to have another name.
  bool has_names_ = false;  // Unlabeled vertices have ids that say something.
  bool only_numbers_ = false;  // Labels repeat ids, beside a usual attribute.
};

// The same for --class.
class ClassChoice {
 public:
  explicit ClassChoice(const ReadOptions& options)
      : wanted_(options.class_attribute), is_query_(options.is_query) {}

  void Apply(RecordHeader& header);
  absl::Status Finish() const;

 private:
  const std::string wanted_;
  const bool is_query_;
  SeenAttributes seen_;
  bool saw_graphs_ = false;
  bool saw_wanted_ = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_ATTRIBUTE_CHOICE_H_
