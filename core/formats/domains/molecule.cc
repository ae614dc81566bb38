#include "core/formats/domains/molecule.h"

#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"

namespace graphkin {

absl::Status CheckMoleculeSize(int64_t atoms, int64_t rings) {
  if (std::cmp_greater(atoms, kMaxAtoms)) {
    return InvalidArgument("the molecule has {} atoms; the limit is {}", atoms,
                           kMaxAtoms);
  }
  if (std::cmp_greater(rings, kMaxRings)) {
    return InvalidArgument("the molecule has {} rings; the limit is {}", rings,
                           kMaxRings);
  }
  return absl::OkStatus();
}

absl::StatusOr<bool> MoleculeParser::Parse(GraphDraft& draft) {
  GK_RETURN_IF_ERROR(At(input_.name(), CheckChemistry()));
  draft.header.directed = false;
  return ParseMolecule(draft);
}

std::vector<std::string> MoleculeParser::Warnings() const {
  if (not_perceived_ == 0) return {};
  return {fmt::format(
      "{}: no Kekulé form fits the aromatic atoms, so bonds are read as "
      "written ({} in all)",
      input_.Place(first_not_perceived_), Counted(not_perceived_, "molecule"))};
}

void MoleculeParser::Fill(const absl::StatusOr<Molecule>& molecule,
                          GraphDraft& draft) {
  if (!molecule.ok()) return draft.Reject(molecule.status());
  if (!molecule->perceived && not_perceived_++ == 0) {
    first_not_perceived_ = draft.line;
  }
  std::vector<std::string> ids(molecule->elements.size());  // Empty if dropped.
  for (size_t atom = 0; atom < ids.size(); ++atom) {
    const std::string_view element = molecule->elements[atom];
    if (drop_hydrogens_ && element == "H") continue;
    ids[atom] = std::to_string(atom + 1);
    draft.AddLabeledVertex(ids[atom], element);
  }
  for (const auto& [first, second, order] : molecule->bonds) {
    if (ids[first].empty() || ids[second].empty()) continue;
    draft.AddLabeledEdge(ids[first], ids[second], order);
  }
}

}  // namespace graphkin
