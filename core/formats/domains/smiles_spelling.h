#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_SMILES_SPELLING_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_SMILES_SPELLING_H_

#include <string_view>

#include "absl/status/status.h"

namespace graphkin {

// Checks the characters, the brackets and the size of a SMILES string. RDKit
// does not say why it refuses one, and stops without a word at some characters.
absl::Status CheckSmilesSpelling(std::string_view smiles);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_SMILES_SPELLING_H_
