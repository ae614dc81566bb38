// SMILES: a molecule on each line, alone or in a table.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/domains/domain_formats.h"
#include "core/formats/domains/molecule.h"
#include "core/formats/domains/smiles_spelling.h"
#include "core/formats/table_reader.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

constexpr int kSmilesLinesSniffed = 10;

absl::StatusOr<Molecule> MoleculeOfSmiles(std::string_view smiles) {
  const absl::Status spelling = CheckSmilesSpelling(smiles);
  auto molecule = spelling.ok() ? ParseSmiles(std::string(smiles)) : spelling;
  if (molecule.ok()) return molecule;
  return At("SMILES " + Quote(smiles), molecule.status());
}

std::optional<size_t> SmilesColumn(const TableCells& header) {
  if (const auto usual = FindColumn(
          header, {"smiles", "canonicalsmiles", "isomericsmiles", "cxsmiles"}))
    return usual;
  const auto is_named_so = [](const std::string& name) {
    return absl::EndsWithIgnoreCase(name, "_smiles");
  };
  // With two, the rows may be the edges of a network of molecules.
  if (std::ranges::count_if(header, is_named_so) != 1) return std::nullopt;
  return std::ranges::find_if(header, is_named_so) - header.begin();
}

bool IsSmilesHeader(const TableCells& cells) {
  return SmilesColumn(cells).has_value();
}

bool IsSmilesComment(std::string_view trimmed_line) {
  return trimmed_line.empty() || trimmed_line.starts_with('#');
}

// Removes the first word of `text`, and the extension in bars that may follow
// it. That holds coordinates and the like, and no atom or bond.
std::string_view TakeSmiles(std::string_view& text) {
  const std::string_view smiles = TakeWord(text);
  text = Trimmed(text);
  if (const size_t end = text.find('|', 1);
      text.starts_with('|') && end != std::string_view::npos) {
    text = Trimmed(text.substr(end + 1));
  }
  return smiles;
}

// Tabs part the cells after the first if there are any. Otherwise spaces do,
// and the last of `columns` cells takes the rest of the line.
TableCells SplitSmilesLine(std::string_view line, size_t columns) {
  TableCells cells = {std::string(TakeSmiles(line))};
  const bool by_tabs = line.find('\t') != std::string_view::npos;
  while (!line.empty()) {
    size_t end = by_tabs ? line.find('\t') : std::string_view::npos;
    if (!by_tabs && cells.size() + 1 < columns) end = WordSize(line);
    cells.emplace_back(Trimmed(line.substr(0, end)));
    line.remove_prefix(std::min(end, line.size()));
    if (!by_tabs) SkipBlanks(line);
    if (line.starts_with('\t')) line.remove_prefix(1);
  }
  return cells;
}

// Spreadsheets write these, and no SMILES has one.
constexpr std::string_view kSpreadsheetMarks = ",;\"";

// What the top of a file shows.
struct SmilesTop {
  explicit SmilesTop(std::string_view head) {
    for (uint64_t at = 1, rows = 0; rows < kSmilesLinesSniffed && !head.empty();
         ++at) {
      std::string_view line = Trimmed(TakeLine(head));
      if (IsSmilesComment(line)) continue;
      ++rows;
      std::string_view word = TakeWord(line);
      if (molecules == 0 && IsSmilesHeader({std::string(word)})) {
        header_line = at;
        return;
      }
      if (word.starts_with('"')) word.remove_prefix(1);
      const std::string_view smiles =
          word.substr(0, word.find_first_of(kSpreadsheetMarks));
      if (!CheckSmilesSpelling(smiles).ok()) {
        ++others;
        continue;
      }
      ++molecules;
      if (smiles.size() < word.size()) {
        ++from_spreadsheet;
      } else if (smiles.size() > 2 || line.empty()) {
        evident = true;  // "C N" could be an edge.
      }
    }
  }

  uint64_t header_line = 0;  // Of a header whose first word names the SMILES.
  int molecules = 0;
  int from_spreadsheet = 0;
  int others = 0;
  bool evident = false;
};

class SmilesParser : public MoleculeParser {
 public:
  using MoleculeParser::MoleculeParser;

  std::vector<std::string> Warnings() const override {
    std::vector<std::string> all = MoleculeParser::Warnings();
    if (table_) {
      all.insert(all.end(), table_->warnings().begin(),
                 table_->warnings().end());
    }
    return all;
  }

 private:
  absl::StatusOr<bool> ParseMolecule(GraphDraft& draft) override {
    if (header_.empty()) GK_RETURN_IF_ERROR(Start());
    TableRow row;
    GK_ASSIGN_OR_RETURN(const bool found,
                        table_ ? table_->Next(row) : NextPlainRow(row));
    if (!found) return false;
    draft.line = row.line;
    draft.Reject(ReadCells(row.cells, draft));
    return true;
  }

  absl::Status ReadCells(TableCells& cells, GraphDraft& draft) {
    if (table_ && !table_->header().empty() &&
        FilledWidth(cells) > header_.size()) {
      return InvalidArgument("has more cells than the header's {}",
                             header_.size());
    }
    cells.resize(std::max(cells.size(), header_.size()));
    std::string_view rest = cells[smiles_column_];
    const std::string_view smiles = TakeSmiles(rest);
    if (!rest.empty() && FilledWidth(cells) > 1) {
      return InvalidArgument("SMILES {} has a space in it",
                             Quote(cells[smiles_column_]));
    }
    Fill(MoleculeOfSmiles(smiles), draft);
    SetAttributes(cells, draft);
    draft.name = name_column_ && rest.empty() ? cells[*name_column_] : rest;
    return absl::OkStatus();
  }

  // Lines that start with the SMILES and a space are cut here, since their
  // names may have spaces too. All else is a table.
  absl::Status Start() {
    using enum TableReader::Spaces;
    const std::string_view head = input().Peek();
    const SmilesTop top(head);
    const bool mostly_molecules = top.molecules > top.others;
    const auto spaces =
        mostly_molecules || top.header_line > 0 ? kAreText : kMayDelimit;
    UseHeader({"smiles", "name"});
    if (!TableReader::HasHeader(head, IsSmilesHeader, spaces) &&
        (!mostly_molecules || top.from_spreadsheet != top.molecules)) {
      while (input().line() + 1 < top.header_line) {
        GK_RETURN_IF_ERROR(input().NextLine().status());
      }
      return absl::OkStatus();
    }
    GK_ASSIGN_OR_RETURN(table_,
                        TableReader::Open(input(), IsSmilesHeader, spaces));
    if (!table_->header().empty()) UseHeader(table_->header());
    return absl::OkStatus();
  }

  void UseHeader(TableCells header) {
    header_ = std::move(header);
    smiles_column_ = SmilesColumn(header_).value_or(0);
    name_column_ = FindColumn(
        header_, {"id", "name", "title", "molid", "moleculeid", "compoundid",
                  "cid", "chemblid", "moleculechemblid", "zincid"});
  }

  absl::StatusOr<bool> NextPlainRow(TableRow& row) {
    while (true) {
      GK_ASSIGN_OR_RETURN(const auto line, input().NextLine());
      if (!line) return false;
      const std::string_view text = Trimmed(*line);
      if (IsSmilesComment(text)) continue;
      row = {input().line(), SplitSmilesLine(text, header_.size())};
      std::string& first = row.cells[0];
      if (first.size() > 2 && first.starts_with('"') && first.ends_with('"')) {
        first = first.substr(1, first.size() - 2);
      }
      if (!IsSmilesHeader({first})) return true;
      UseHeader(SplitSmilesLine(text, text.size()));
    }
  }

  void SetAttributes(const TableCells& cells, GraphDraft& draft) const {
    for (size_t i = 0; i < cells.size(); ++i) {
      if (i == smiles_column_ || i == name_column_ || cells[i].empty()) {
        continue;
      }
      const bool named = i < header_.size() && !header_[i].empty();
      draft.SetAttribute(named ? header_[i] : fmt::format("column{}", i + 1),
                         cells[i]);
    }
  }

  std::optional<TableReader> table_;
  TableCells header_;
  size_t smiles_column_ = 0;
  std::optional<size_t> name_column_;
};

// A broken line among good ones should be refused as SMILES, with its cause.
bool LooksLikeSmiles(std::string_view head) {
  const SmilesTop top(head);
  return (top.evident && top.molecules > 2 * top.others) ||
         IsTableOfSmiles(head);
}

}  // namespace

bool IsTableOfSmiles(std::string_view head) {
  return SmilesTop(head).header_line > 0 ||
         TableReader::HasHeader(head, IsSmilesHeader,
                                TableReader::Spaces::kMayDelimit);
}

GraphFormat SmilesFormat() {
  return {"smiles",
          {"smi", "smiles", "ism", "cxsmiles"},
          LooksLikeSmiles,
          OpenParser<SmilesParser>,
          /*is_guess=*/true};
}

}  // namespace graphkin
