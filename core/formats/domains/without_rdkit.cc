#include "core/formats/domains/chemistry.h"

namespace graphkin {

absl::Status CheckChemistry() {
  return absl::FailedPreconditionError(
      "this build reads no molecules; configure it with "
      "-DGRAPHKIN_WITH_RDKIT=ON");
}

absl::StatusOr<Molecule> ParseSmiles(const std::string& /*smiles*/) {
  return CheckChemistry();
}

absl::StatusOr<Molecule> ParseMolBlock(const std::string& /*block*/) {
  return CheckChemistry();
}

}  // namespace graphkin
