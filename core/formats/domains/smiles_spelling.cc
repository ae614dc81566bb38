#include "core/formats/domains/smiles_spelling.h"

#include <algorithm>
#include <optional>
#include <set>

#include "absl/strings/ascii.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/molecule.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

class SmilesChecker {
 public:
  explicit SmilesChecker(std::string_view smiles) : rest_(smiles) {}

  absl::Status Check() && {
    while (!rest_.empty()) GK_RETURN_IF_ERROR(TakeToken());
    if (depth_ > 0) return InvalidArgument("a \"(\" is never closed");
    if (!open_rings_.empty()) {
      return InvalidArgument("ring {} is never closed", *open_rings_.begin());
    }
    if (atoms_ == 0) return InvalidArgument("it has no atom");
    return CheckMoleculeSize(atoms_, rings_);
  }

 private:
  static bool IsAmong(char c, std::string_view set) {
    return set.find(c) != std::string_view::npos;
  }

  std::string_view Take(size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  absl::Status TakeToken() {
    const char c = rest_[0];
    if (c == '[') return TakeBracketAtom();
    if (c == '%' || absl::ascii_isdigit(c)) return TakeRingBond();
    if (IsAmong(c, "BCNOPSFIbcnops*")) {
      ++atoms_;
      Take(rest_.starts_with("Cl") || rest_.starts_with("Br") ? 2 : 1);
      return absl::OkStatus();
    }
    if (!IsAmong(c, "()-=#$:/\\.~<>") || (c == ')' && depth_ == 0)) {
      return InvalidArgument("did not expect {}", Quote(rest_));
    }
    if (c == '(') ++depth_;
    if (c == ')') --depth_;
    Take(1);
    return absl::OkStatus();
  }

  absl::Status TakeBracketAtom() {
    const size_t end = rest_.find(']');
    if (end == std::string_view::npos) {
      return InvalidArgument("a \"[\" is never closed");
    }
    ++atoms_;
    const std::string_view atom = Take(end + 1);
    if (std::ranges::all_of(atom, absl::ascii_isgraph)) return absl::OkStatus();
    return InvalidArgument("{} is no atom", Quote(atom));
  }

  // "7", "%12" or "%(123)".
  absl::Status TakeRingBond() {
    std::string_view digits = Take(1);
    if (digits == "%" && rest_.starts_with('(')) {
      digits = Take(rest_.find(')')).substr(1);
      Take(1);
    } else if (digits == "%") {
      digits = Take(2);
    }
    const std::optional<int64_t> ring = WholeNumber(digits);
    if (!ring) return InvalidArgument("{} is no ring number", Quote(digits));
    if (open_rings_.erase(*ring) == 0) {
      open_rings_.insert(*ring);
      ++rings_;
    }
    return absl::OkStatus();
  }

  std::string_view rest_;
  int64_t atoms_ = 0;
  int64_t rings_ = 0;
  int64_t depth_ = 0;
  std::set<int64_t> open_rings_;
};

}  // namespace

absl::Status CheckSmilesSpelling(std::string_view smiles) {
  return SmilesChecker(smiles).Check();
}

}  // namespace graphkin
