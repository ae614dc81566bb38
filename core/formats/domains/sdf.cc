// MOL files, V2000 and V3000, and SDF: a run of them with data fields.

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/domain_formats.h"
#include "core/formats/domains/molecule.h"
#include "core/formats/limits.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

using MolLines = std::span<const std::string_view>;

// The title, the program and a comment stand above the counts.
constexpr size_t kMolHeaderLines = 3;
constexpr size_t kMolLinesSniffed = 8;
constexpr std::string_view kMolEnd = "M  END";

bool StatesMolVersion(std::string_view line) {
  line = Trimmed(line);
  return (line.ends_with("V2000") || line.ends_with("V3000")) &&
         line.find_first_not_of(" 0123456789V") == std::string_view::npos;
}

// Pasting often adds or loses the blank lines at the top, so the version tells
// best where the counts are. Old files state none.
size_t FindMolCounts(MolLines lines) {
  const auto found = std::ranges::find_if(lines, StatesMolVersion);
  return found == lines.end() ? kMolHeaderLines : found - lines.begin();
}

absl::Status CheckMolCounts(std::optional<int64_t> atoms,
                            std::optional<int64_t> bonds,
                            std::string_view line) {
  if (!atoms || !bonds || *atoms < 0 || *bonds < 0) {
    return InvalidArgument(
        "expected the numbers of atoms and bonds, but found {}", Quote(line));
  }
  return CheckMoleculeSize(*atoms, *bonds - std::max<int64_t>(*atoms - 1, 0));
}

void AppendMolLine(std::string_view line, std::string& block) {
  block.append(line).push_back('\n');
}

// The number in three columns of a V2000 line.
std::optional<int64_t> MolField(std::string_view line, size_t at) {
  return WholeNumber(Trimmed(line.substr(std::min(at, line.size()), 3)));
}

// RDKit would fail an assertion on such a bond, and leak the molecule.
absl::Status CheckMolBond(std::string_view line, int64_t atoms) {
  const int64_t first = MolField(line, 0).value_or(0);
  const int64_t second = MolField(line, 3).value_or(0);
  if (first != second && std::min(first, second) >= 1 &&
      std::max(first, second) <= atoms) {
    return absl::OkStatus();
  }
  return InvalidArgument("the bond {} does not join two of the {}", Quote(line),
                         Counted(atoms, "atom"));
}

// The two that follow keep only what decides atoms and bonds. RDKit refuses
// real files for flaws in the rest, and trusts the numbers that it finds there.

absl::Status AppendV2000(MolLines table, std::string& block) {
  const std::string_view counts = table[0];
  const std::optional<int64_t> atoms = MolField(counts, 0);
  const std::optional<int64_t> bonds = MolField(counts, 3);
  GK_RETURN_IF_ERROR(CheckMolCounts(atoms, bonds, counts));
  const size_t size = *atoms + *bonds;
  if (table.size() <= size) {
    return InvalidArgument(
        "{} and {} are announced, but only {} before {}",
        Counted(*atoms, "atom"), Counted(*bonds, "bond"),
        Counted(table.size() - 1, "line follows", "lines follow"),
        Quote(kMolEnd));
  }
  for (const std::string_view bond : table.subspan(1 + *atoms, *bonds)) {
    GK_RETURN_IF_ERROR(CheckMolBond(bond, *atoms));
  }
  block += fmt::format("{:3}{:3}  0  0  0  0  0  0  0  0999 V2000\n", *atoms,
                       *bonds);
  for (const auto line : table.subspan(1, size)) AppendMolLine(line, block);
  const MolLines rest = table.subspan(1 + size);
  if (!rest.empty() && rest[0].size() >= 9 &&
      rest[0].find_first_not_of(" 0123456789") == std::string_view::npos) {
    return InvalidArgument("has more bonds than the {} announced", *bonds);
  }
  for (const std::string_view line : rest) {
    for (const char* kept : {"M  CHG", "M  RAD", "M  ZBO"}) {
      if (line.starts_with(kept)) AppendMolLine(line, block);
    }
  }
  return absl::OkStatus();
}

absl::Status AppendV3000(MolLines table, std::string& block) {
  constexpr std::string_view kCounts = "M  V30 COUNTS";
  if (table.size() < 3 || !table[2].starts_with(kCounts)) {
    return InvalidArgument("the V3000 table has no line {}", Quote(kCounts));
  }
  std::string_view numbers = table[2].substr(kCounts.size());
  const std::optional<int64_t> atoms = WholeNumber(TakeWord(numbers));
  const std::optional<int64_t> bonds = WholeNumber(TakeWord(numbers));
  GK_RETURN_IF_ERROR(CheckMolCounts(atoms, bonds, table[2]));
  block += fmt::format(
      "  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\n"
      "{} {} {} 0 0 0\n",
      kCounts, *atoms, *bonds);
  bool kept = false;
  for (const std::string_view line : table.subspan(3)) {
    const std::string_view text = Trimmed(line);
    if (text == "M  V30 END CTAB") break;
    kept |= (*atoms > 0 && text == "M  V30 BEGIN ATOM") ||
            (*bonds > 0 && text == "M  V30 BEGIN BOND");
    if (kept) AppendMolLine(text, block);
    if (text.starts_with("M  V30 END")) kept = false;
  }
  AppendMolLine("M  V30 END CTAB", block);
  return absl::OkStatus();
}

// `table` runs from the counts to just before kMolEnd.
absl::StatusOr<Molecule> MoleculeOfTable(MolLines table) {
  std::string block(kMolHeaderLines, '\n');
  GK_RETURN_IF_ERROR(Trimmed(table[0]).ends_with("V3000")
                         ? AppendV3000(table, block)
                         : AppendV2000(table, block));
  AppendMolLine(kMolEnd, block);
  auto molecule = ParseMolBlock(block);
  if (molecule.ok()) return molecule;
  return At("in the molecule that starts here", molecule.status());
}

// Of "> 25 <melting point> (7)", it is "melting point".
std::string_view SdfFieldName(std::string_view line) {
  const size_t open = line.find('<');
  const size_t close = line.rfind('>');
  if (open == std::string_view::npos || close < open) {
    return Trimmed(line.substr(1));
  }
  return Trimmed(line.substr(open + 1, close - open - 1));
}

// A value may hold blank lines, and lines that start with ">", but no field
// starts without a blank line above it.
void ReadSdfFields(MolLines lines, uint64_t first_line, GraphDraft& draft) {
  std::optional<std::string_view> name;
  std::string value;
  const auto finish = [&] {
    if (name && !name->empty()) draft.SetAttribute(*name, Trimmed(value));
    value.clear();
  };
  bool after_blank = true;
  for (size_t i = 0; i < lines.size(); ++i) {
    const std::string_view text = Trimmed(lines[i]);
    if (after_blank && text.starts_with('>')) {
      finish();
      name = SdfFieldName(text);
    } else if (text == kMolEnd || (!name && !text.empty())) {
      return draft.Reject(
          InvalidArgument("expected a data field or \"$$$$\", but found {}",
                          Quote(text)),
          first_line + i);
    } else {
      AppendMolLine(text, value);
    }
    after_blank = text.empty();
  }
  finish();
}

// Databases often leave the title blank.
std::string_view TitleInFields(const RecordHeader& header) {
  for (const std::string_view wanted : {"id", "name"}) {
    for (const auto& [key, value] : header.metadata) {
      if (SameWord(key, wanted)) return value;
    }
  }
  return {};
}

class SdfParser : public MoleculeParser {
 public:
  using MoleculeParser::MoleculeParser;

 private:
  absl::StatusOr<bool> ParseMolecule(GraphDraft& draft) override {
    bool more = true;
    do {
      if (!more) return false;
      draft.line = input().line() + 1;
      GK_ASSIGN_OR_RETURN(more, ReadRecord());
    } while (Trimmed(record_).empty());
    std::vector<std::string_view> lines;
    for (std::string_view rest = record_; !rest.empty();) {
      lines.push_back(TakeLine(rest));
    }
    ParseLines(lines, draft);
    return true;
  }

  // False if the end of the file came before "$$$$".
  absl::StatusOr<bool> ReadRecord() {
    record_.clear();
    while (record_.size() <= kMaxMolBytes) {
      GK_ASSIGN_OR_RETURN(const auto line, input().NextLine());
      if (!line || Trimmed(*line) == "$$$$") return line.has_value();
      AppendMolLine(*line, record_);
    }
    return InvalidArgument("{}: no \"$$$$\" ends the record within {} MiB",
                           input().Place(), kMaxMolBytes / kMebibyte);
  }

  void ParseLines(MolLines lines, GraphDraft& draft) {
    const size_t end =
        std::ranges::find(lines, kMolEnd, Trimmed) - lines.begin();
    if (end == lines.size()) {
      return draft.Reject(InvalidArgument(
          "the molecule has no line {}; is it cut short?", Quote(kMolEnd)));
    }
    const size_t counts = FindMolCounts(lines.first(end));
    if (counts >= end) {
      return draft.Reject(InvalidArgument("the molecule has no counts line"));
    }
    const size_t title = counts - std::min(counts, kMolHeaderLines);
    for (size_t i = 0; i < title; ++i) {
      if (Trimmed(lines[i]).empty()) continue;
      return draft.Reject(
          InvalidArgument("{} stands above the molecule's {} header lines",
                          Quote(lines[i]), kMolHeaderLines),
          draft.line + i);
    }
    ReadSdfFields(lines.subspan(end + 1), draft.line + end + 1, draft);
    draft.line += title;
    Fill(MoleculeOfTable(lines.subspan(counts, end - counts)), draft);
    const std::string_view stated =
        counts < kMolHeaderLines ? "" : Trimmed(lines[title]);
    draft.name = stated.empty() ? TitleInFields(draft.header) : stated;
  }

  static constexpr size_t kMaxMolBytes = 16 * kMebibyte;

  std::string record_;
};

bool LooksLikeSdf(std::string_view head) {
  for (size_t i = 0; i < kMolLinesSniffed; ++i) {
    if (StatesMolVersion(TakeLine(head))) return true;
  }
  return false;
}

}  // namespace

GraphFormat SdfFormat() {
  return {"sdf", {"sdf", "sd", "mol"}, LooksLikeSdf, OpenParser<SdfParser>};
}

}  // namespace graphkin
