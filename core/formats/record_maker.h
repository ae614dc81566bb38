#ifndef GRAPHKIN_CORE_FORMATS_RECORD_MAKER_H_
#define GRAPHKIN_CORE_FORMATS_RECORD_MAKER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "core/formats/attribute_choice.h"
#include "core/formats/graph_draft.h"
#include "core/formats/read_options.h"
#include "core/formats/text_input.h"

namespace graphkin {

// Turns the drafts of a file, or of the files of a folder, into records: it
// settles their ids, labels, classes and directions, and checks them.
class RecordMaker {
 public:
  // `options` must outlive this.
  explicit RecordMaker(const ReadOptions& options);

  // `input` must last until the next call. `path_in_folder` is empty for a file
  // that is read alone.
  void StartFile(const TextInput& input, std::string path_in_folder);

  // An error names its place, and concerns only this draft.
  absl::StatusOr<GraphRecord> Make(GraphDraft& draft);

  // Whether the last record got its id from its position in its file.
  bool id_is_position() const { return id_is_position_; }

  // After the last draft. Its messages do not name the file or folder.
  absl::Status Finish(std::vector<std::string>& warnings) const;

 private:
  std::string TakeDefaultId();
  std::string TakeName(GraphDraft& draft);
  void SettleDirection(GraphDraft& draft) const;
  void JoinClass(RecordHeader& header);
  std::optional<GraphRecord> Build(GraphDraft& draft);

  const ReadOptions& options_;
  LabelChoice vertex_labels_;
  LabelChoice edge_labels_;
  ClassChoice class_choice_;

  const TextInput* input_ = nullptr;
  std::string path_in_folder_;
  std::string file_id_;
  uint64_t position_ = 0;  // Of the latest draft in its file, from 1.
  bool id_is_position_ = false;

  // Hashes of the names that became ids, since there may be millions.
  absl::flat_hash_set<uint64_t> names_;
  uint64_t renamed_ = 0;
  std::string first_renamed_;

  std::vector<bool> used_class_rows_;
  uint64_t without_class_row_ = 0;
  std::string first_without_class_row_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_RECORD_MAKER_H_
