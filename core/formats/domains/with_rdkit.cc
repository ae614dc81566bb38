// The only file that includes RDKit. Its logs stay silent, since nothing here
// sets them up.

#include <algorithm>
#include <exception>
#include <memory>

#include "GraphMol/FileParsers/FileParsers.h"
#include "GraphMol/MolOps.h"
#include "GraphMol/RWMol.h"
#include "GraphMol/SmilesParse/SmilesParse.h"
#include "core/base/disjoint_sets.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/chemistry.h"

namespace graphkin {
namespace {

// RDKit tries every set of up to six rings in a fused system, which takes
// minutes for a sheet of a hundred. Past this, each ring is judged alone.
constexpr size_t kMaxFusedRings = 14;

std::string_view OrderOf(const RDKit::Bond& bond) {
  switch (bond.getBondType()) {
    case RDKit::Bond::SINGLE:
      return "single";
    case RDKit::Bond::DOUBLE:
      return "double";
    case RDKit::Bond::TRIPLE:
      return "triple";
    case RDKit::Bond::QUADRUPLE:
      return "quadruple";
    case RDKit::Bond::AROMATIC:
      return "aromatic";
    case RDKit::Bond::DATIVE:
      return "dative";
    case RDKit::Bond::HYDROGEN:
      return "hydrogen";
    case RDKit::Bond::ZERO:
      return "zero";
    default:
      return "*";
  }
}

// The most rings that are joined by shared bonds and could be aromatic.
size_t LargestFusedSystem(const RDKit::RWMol& mol) {
  const RDKit::RingInfo& rings = *mol.getRingInfo();
  const size_t count = rings.numRings();
  if (count <= kMaxFusedRings) return count;
  DisjointSets systems(count);
  const auto saturated = [&](int atom) {
    return mol.getAtomWithIdx(atom)->getTotalDegree() > 3;
  };
  std::vector<size_t> ring_of_bond(mol.getNumBonds(), count);
  for (size_t ring = 0; ring < count; ++ring) {
    if (std::ranges::any_of(rings.atomRings()[ring], saturated)) continue;
    for (const int bond : rings.bondRings()[ring]) {
      const size_t other = std::exchange(ring_of_bond[bond], ring);
      if (other != count) systems.Join(ring, other);
    }
  }
  std::vector<size_t> sizes(count);
  for (size_t ring = 0; ring < count; ++ring) ++sizes[systems.Leader(ring)];
  return std::ranges::max(sizes);
}

// The steps of RDKit's sanitizing that bond orders depend on, without its check
// of valences, which real files fail.
bool PerceiveBonds(RDKit::RWMol& mol) {
  namespace ops = RDKit::MolOps;
  ops::cleanUp(mol);
  mol.updatePropertyCache(/*strict=*/false);
  ops::symmetrizeSSSR(mol);
  if (!ops::KekulizeIfPossible(mol)) return false;
  ops::assignRadicals(mol);
  ops::setAromaticity(mol, LargestFusedSystem(mol) > kMaxFusedRings
                               ? ops::AROMATICITY_SIMPLE
                               : ops::AROMATICITY_RDKIT);
  return true;
}

Molecule ToMolecule(RDKit::RWMol& mol) {
  Molecule molecule;
  molecule.elements.reserve(mol.getNumAtoms());
  for (const RDKit::Atom* atom : mol.atoms()) {
    molecule.elements.push_back(atom->getAtomicNum() == 0 ? "*"
                                                          : atom->getSymbol());
  }
  molecule.bonds.reserve(mol.getNumBonds());
  for (const RDKit::Bond* bond : mol.bonds()) {
    molecule.bonds.push_back(
        {bond->getBeginAtomIdx(), bond->getEndAtomIdx(), OrderOf(*bond)});
  }
  try {
    molecule.perceived = PerceiveBonds(mol);
  } catch (const RDKit::MolSanitizeException&) {
    molecule.perceived = false;
  }
  if (!molecule.perceived) return molecule;
  auto out = molecule.bonds.begin();
  for (const RDKit::Bond* bond : mol.bonds()) (out++)->order = OrderOf(*bond);
  return molecule;
}

// `parse` gives null or throws where the text is wrong.
template <typename Parse>
absl::StatusOr<Molecule> MoleculeFrom(Parse parse) {
  try {
    const std::unique_ptr<RDKit::RWMol> mol(parse());
    if (mol != nullptr) return ToMolecule(*mol);
    return InvalidArgument("an atom or a bond is malformed or misplaced");
  } catch (const std::exception& error) {
    return InvalidArgument("{}", Printable(error.what()));
  }
}

}  // namespace

absl::Status CheckChemistry() { return absl::OkStatus(); }

absl::StatusOr<Molecule> ParseSmiles(const std::string& smiles) {
  RDKit::SmilesParserParams params;
  params.sanitize = false;
  params.removeHs = false;
  params.allowCXSMILES = false;
  params.parseName = false;
  return MoleculeFrom([&] { return RDKit::SmilesToMol(smiles, params); });
}

absl::StatusOr<Molecule> ParseMolBlock(const std::string& block) {
  return MoleculeFrom([&] {
    return RDKit::MolBlockToMol(block, /*sanitize=*/false, /*removeHs=*/false);
  });
}

}  // namespace graphkin
