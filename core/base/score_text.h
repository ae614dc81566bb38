#ifndef GRAPHKIN_CORE_BASE_SCORE_TEXT_H_
#define GRAPHKIN_CORE_BASE_SCORE_TEXT_H_

#include <algorithm>
#include <string>

#include "fmt/core.h"

namespace graphkin {

// A score for people. It reads 0 or 1 only if it is.
inline std::string ScoreText(double score) {
  if (score > 0 && score < 0.0001) return fmt::format("{:.0e}", score);
  return fmt::format("{:.4f}", score < 1 ? std::min(score, 0.9999) : score);
}

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_BASE_SCORE_TEXT_H_
