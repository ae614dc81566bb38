#include "core/lattice/propagating_retractor.h"

namespace graphkin {

Verdict PropagatingRetractor::Remove(VertexId v, Budget& budget) {
  if (images_.count(v) == 1) return Verdict::kNo;
  const size_t start = images_.Mark();
  images_.Forbid(v, v);
  const bool found = images_.Propagate(budget) && Search(budget);
  std::vector<VertexId> moved;
  for (VertexId u = 0; found && u < vertex_count_; ++u) {
    if (Moves(u)) moved.push_back(u);
  }
  images_.UndoTo(start);
  for (const VertexId u : moved) images_.Remove(u);
  if (found) return Verdict::kYes;
  return budget.exhausted() ? Verdict::kUnknown : Verdict::kNo;
}

// Once each vertex that has to move has one image, all others can stay.
bool PropagatingRetractor::Search(Budget& budget) {
  std::vector<Choice> choices;
  while (budget.Spend(vertex_count_)) {
    const VertexId mover = MostConstrainedMover();
    if (mover == kNoVertex) return true;
    choices.push_back({mover, images_.Mark()});
    while (!TryNextImage(choices.back(), budget)) {
      choices.pop_back();
      if (choices.empty()) return false;
    }
  }
  return false;
}

bool PropagatingRetractor::TryNextImage(Choice& choice, Budget& budget) {
  images_.UndoTo(choice.mark);
  while (choice.next_image < vertex_count_ && budget.Spend()) {
    const VertexId image = choice.next_image++;
    if (!images_.of(choice.vertex).Has(image)) continue;
    images_.Fix(choice.vertex, image);
    if (images_.Propagate(budget)) return true;
    images_.UndoTo(choice.mark);
  }
  return false;
}

VertexId PropagatingRetractor::MostConstrainedMover() const {
  VertexId best = kNoVertex;
  for (VertexId v = 0; v < vertex_count_; ++v) {
    if (images_.count(v) > 1 && Moves(v) &&
        (best == kNoVertex || images_.count(v) < images_.count(best))) {
      best = v;
    }
  }
  return best;
}

}  // namespace graphkin
