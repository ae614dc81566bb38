#ifndef GRAPHKIN_CORE_FORMATS_DOMAINS_MOLECULE_H_
#define GRAPHKIN_CORE_FORMATS_DOMAINS_MOLECULE_H_

#include <cstdint>
#include <string>
#include <vector>

#include "core/formats/domains/chemistry.h"
#include "core/formats/graph_parser.h"

namespace graphkin {

// Refuses a molecule that has more than kMaxAtoms or kMaxRings.
absl::Status CheckMoleculeSize(int64_t atoms, int64_t rings);

// What SMILES and SDF share: how a molecule becomes a graph.
class MoleculeParser : public GraphParser {
 public:
  MoleculeParser(TextInput& input, const ReadOptions& options)
      : input_(input), drop_hydrogens_(options.drop_hydrogens) {}

  absl::StatusOr<bool> Parse(GraphDraft& draft) final;
  std::vector<std::string> Warnings() const override;

 protected:
  TextInput& input() const { return input_; }

  // Vertices are numbered from 1 in the order written, as chemists do.
  void Fill(const absl::StatusOr<Molecule>& molecule, GraphDraft& draft);

 private:
  // As Parse.
  virtual absl::StatusOr<bool> ParseMolecule(GraphDraft& draft) = 0;

  TextInput& input_;
  bool drop_hydrogens_;
  uint64_t not_perceived_ = 0;
  uint64_t first_not_perceived_ = 0;  // Its line.
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_DOMAINS_MOLECULE_H_
