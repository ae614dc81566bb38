#ifndef GRAPHKIN_CORE_FORMATS_CLASS_TABLE_H_
#define GRAPHKIN_CORE_FORMATS_CLASS_TABLE_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/formats/text_input.h"

namespace graphkin {

// A table of graphs' ids and their classes. Immutable.
class ClassTable {
 public:
  // `class_column` may be empty, or name a column of the header.
  static absl::StatusOr<std::shared_ptr<const ClassTable>> Read(
      TextInput input, std::string_view class_column = {});

  // Rows are numbered from 0, and an id that is repeated has only its first.
  std::optional<size_t> FindRow(std::string_view id) const;
  size_t size() const { return classes_.size(); }
  const std::string& class_of(size_t row) const { return classes_[row]; }

  // As those of the input.
  const std::string& name() const { return name_; }
  const std::string& path() const { return path_; }

  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  absl::Status Add(std::string_view id, std::string class_name);

  std::string name_;
  std::string path_;
  absl::flat_hash_map<std::string, size_t> rows_;
  std::vector<std::string> classes_;
  std::vector<std::string> warnings_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_CLASS_TABLE_H_
