#ifndef GRAPHKIN_CORE_SIMILARITY_SCORE_H_
#define GRAPHKIN_CORE_SIMILARITY_SCORE_H_

namespace graphkin {

// How alike two graphs are, from 0 to 1. If a budget ran out, `value` is the
// best that was found, and the true score is at most `upper_bound`.
struct Score {
  static constexpr Score Exactly(double score) { return {score, score, true}; }

  friend bool operator==(const Score&, const Score&) = default;

  double value = 0;
  double upper_bound = 1;
  bool exact = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_SIMILARITY_SCORE_H_
