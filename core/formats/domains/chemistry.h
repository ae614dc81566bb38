// What the readers of molecules need from RDKit. All of it is thread-safe.

#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_CHEMISTRY_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_CHEMISTRY_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace graphkin {

// Finding rings takes more than linear time. Callers check these first.
inline constexpr size_t kMaxAtoms = 10'000;
inline constexpr size_t kMaxRings = 256;

struct Molecule {
  struct Bond {
    uint32_t first;
    uint32_t second;
    std::string_view order;  // "single", "aromatic" and so on; a literal.
  };

  std::vector<std::string> elements;  // By atom. "*" for one that is not fixed.
  std::vector<Bond> bonds;

  // If false, no Kekulé form fits, and the bonds are as they were written.
  bool perceived = true;
};

// Fails in a build without RDKit, as the other two then do.
absl::Status CheckChemistry();

// Atoms stay as written, whatever their valence. Errors name no place.
absl::StatusOr<Molecule> ParseSmiles(const std::string& smiles);
absl::StatusOr<Molecule> ParseMolBlock(const std::string& block);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_CHEMISTRY_H_
