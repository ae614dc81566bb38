#ifndef GRAPHKIN_CORE_LATTICE_COMMON_LABELS_H_
#define GRAPHKIN_CORE_LATTICE_COMMON_LABELS_H_

#include <cstdint>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/inlined_vector.h"
#include "core/graph/label_meets.h"
#include "core/graph/label_table.h"

namespace graphkin {

// The most specific common ancestors of some labels, as one number. A LabelId
// stands for itself alone.
using MeetId = uint32_t;

// Flat labels that differ have nothing in common.
inline constexpr MeetId kNoMeet = std::numeric_limits<MeetId>::max();

// Meets of any number of labels, taken one label at a time. All the most
// specific ancestors are kept, since the deepest so far may not lead to the
// deepest in the end. Not thread-safe.
class CommonLabels {
 public:
  using Members = absl::InlinedVector<LabelId, 2>;

  // `table` must outlive this.
  explicit CommonLabels(const LabelTable& table) : pairs_(table) {}

  const LabelTable& table() const { return pairs_.table(); }
  LabelOrder order() const { return {table(), LabelOrder::Star::kOrdinary}; }

  MeetId Meet(MeetId a, MeetId b) {
    if (a == b) return a;
    return table().ordered() ? MeetOrdered(a, b) : kNoMeet;
  }

  // Deepest first, and then by text. None for kNoMeet.
  Members MembersOf(MeetId meet) const;

  // `meet` must not be kNoMeet.
  LabelId Deepest(MeetId meet) const {
    return meet < table().size() ? meet : sets_[meet - table().size()].front();
  }
  uint32_t Depth(MeetId meet) const { return table().Depth(Deepest(meet)); }

 private:
  MeetId MeetOrdered(MeetId a, MeetId b);
  MeetId Intern(const Members& ancestors);

  LabelMeets pairs_;
  absl::flat_hash_map<std::pair<MeetId, MeetId>, MeetId> known_;
  std::vector<Members> sets_;  // Numbered on from the table's labels.
  std::map<Members, MeetId> set_ids_;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_LATTICE_COMMON_LABELS_H_
