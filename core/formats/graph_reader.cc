#include "core/formats/graph_reader.h"

#include <filesystem>
#include <system_error>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/class_table.h"
#include "core/formats/folder.h"
#include "core/formats/format_table.h"
#include "core/formats/record_maker.h"
#include "core/formats/words.h"

namespace graphkin {
namespace {

constexpr uint64_t kMaxSkipsListed = 10'000;

// Reads one input, or each file of a folder.
class FormatReader : public GraphReader {
 public:
  FormatReader(TextInput input, ReadOptions options)
      : options_(std::move(options)),
        name_(input.name()),
        input_(std::move(input)) {}

  FormatReader(std::string folder, std::vector<std::string> files,
               ReadOptions options)
      : options_(std::move(options)),
        name_(Printable(folder)),
        folder_(std::move(folder)),
        files_(std::move(files)) {}

  absl::StatusOr<std::optional<SourcedGraph>> Next() override {
    while (!finished_) {
      if (parser_ == nullptr) {
        GK_RETURN_IF_ERROR(Advance());
        continue;
      }
      GK_ASSIGN_OR_RETURN(auto graph, NextOfFile());
      if (graph) return graph;
    }
    return std::nullopt;
  }

  const std::string& name() const override { return name_; }

  std::optional<double> progress() const override {
    if (files_.size() <= 1) return input_ ? input_->progress() : std::nullopt;
    return static_cast<double>(next_file_) / static_cast<double>(files_.size());
  }

  std::vector<std::string> Warnings() const override { return warnings_; }

 private:
  bool in_folder() const { return !folder_.empty(); }

  // Starts on the next file, or finishes.
  absl::Status Advance() {
    if (input_) return StartFile("");
    if (next_file_ == files_.size()) return Finish();
    const std::string& file = files_[next_file_++];
    auto input = TextInput::Open(std::filesystem::path(folder_) / file);
    if (!input.ok()) return Skip(input.status());
    input_ = *std::move(input);
    return StartFile(file);
  }

  absl::Status StartFile(const std::string& path_in_folder) {
    if (options_.skip_invalid) input_->TolerateInvalidBytes();
    GK_ASSIGN_OR_RETURN(const GraphFormat* format, ChooseFormat());
    if (format == nullptr) {
      input_.reset();
      return absl::OkStatus();
    }
    drafted_bytes_ = 0;
    parser_ = format->open(*input_, options_);
    maker_.StartFile(*input_, path_in_folder);
    return absl::OkStatus();
  }

  // Null if the file is to be passed over.
  absl::StatusOr<const GraphFormat*> ChooseFormat() {
    if (!options_.format.empty()) return NamedFormat();
    if (const GraphFormat* format = DetectGraphFormat(*input_)) return format;
    if (in_folder()) {
      if (passed_over_++ == 0) first_passed_over_ = input_->name();
      return nullptr;
    }
    // Empty text has no format, and a fault in the text is the likelier cause.
    GK_ASSIGN_OR_RETURN(const std::string_view first, input_->NextBlock());
    std::string_view head = Trimmed(first);
    const std::string start = Quote(TakeLine(head).substr(0, 40));
    const bool is_blank = Trimmed(first).empty();
    GK_ASSIGN_OR_RETURN(const std::string_view second, input_->NextBlock());
    if (is_blank && second.empty()) return nullptr;
    return InvalidArgument(
        "{}: cannot tell the format of text that starts with {}; name it with "
        "--format: {}; an ontology goes after --ontology",
        name_, start, GraphFormatNames());
  }

  // The option may be meant for a dataset beside a query in another format.
  absl::StatusOr<const GraphFormat*> NamedFormat() {
    GK_ASSIGN_OR_RETURN(const GraphFormat* named,
                        FindGraphFormat(options_.format));
    if (!options_.is_query || named->looks_like(input_->Peek())) return named;
    const GraphFormat* own = DetectGraphFormat(*input_);
    const bool is_evident =
        own != nullptr && !own->is_guess && own->looks_like(input_->Peek());
    return is_evident ? own : named;
  }

  // Nothing if a record was skipped, or the file has ended.
  absl::StatusOr<std::optional<SourcedGraph>> NextOfFile() {
    draft_.Clear();
    const absl::StatusOr<bool> has_more = parser_->Parse(draft_);
    if (!has_more.value_or(false)) {
      EndFile();
      if (has_more.ok()) return std::nullopt;
      // Nobody could say how many graphs the rest of a lone file holds.
      if (!in_folder()) return has_more.status();
      GK_RETURN_IF_ERROR(Skip(has_more.status(), "the rest of "));
      return std::nullopt;
    }
    drafted_bytes_ += draft_.bytes();
    if (const absl::Status fault = input_->CheckGrowth(drafted_bytes_);
        !fault.ok()) {
      return At(input_->Place(draft_.line), fault);
    }
    auto record = maker_.Make(draft_);
    if (!record.ok()) {
      GK_RETURN_IF_ERROR(Skip(record.status()));
      return std::nullopt;
    }
    ++read_;
    return SourcedGraph{*std::move(record), input_->Place(draft_.line),
                        maker_.id_is_position()};
  }

  void EndFile() {
    if (auto text = input_->EncodingWarning()) warnings_.push_back(*text);
    for (const std::string& text : parser_->Warnings()) {
      warnings_.push_back(text);
    }
    parser_.reset();
    input_.reset();
  }

  absl::Status Skip(const absl::Status& fault, std::string_view what = "") {
    if (!options_.skip_invalid) return fault;
    if (skipped_ == 0) first_skipped_ = fault;
    if (++skipped_ <= kMaxSkipsListed) {
      warnings_.push_back(fmt::format("skipped {}{}", what, MessageOf(fault)));
    }
    return absl::OkStatus();
  }

  absl::Status Finish() {
    finished_ = true;
    if (read_ == 0 && skipped_ > 0) {
      return InvalidArgument("{}: has no valid graph; the first fault is {}",
                             name_, MessageOf(first_skipped_));
    }
    std::vector<std::string> notes;
    if (passed_over_ > 0) {
      notes.push_back(
          fmt::format("passed over {} in no known format, such as {}",
                      Counted(passed_over_, "file"), first_passed_over_));
    }
    GK_RETURN_IF_ERROR(At(name_, maker_.Finish(notes)));
    if (skipped_ > 0) {
      notes.push_back(fmt::format(
          "read {} and skipped {}{}", Counted(read_, "graph"), skipped_,
          skipped_ > kMaxSkipsListed ? ", not all of which are listed" : ""));
    }
    for (const std::string& note : notes) {
      warnings_.push_back(fmt::format("{}: {}", name_, note));
    }
    return absl::OkStatus();
  }

  const ReadOptions options_;
  const std::string name_;
  const std::string folder_;
  const std::vector<std::string> files_;
  size_t next_file_ = 0;

  std::optional<TextInput> input_;
  std::unique_ptr<GraphParser> parser_;
  GraphDraft draft_;
  uint64_t drafted_bytes_ = 0;  // Of the current file.
  RecordMaker maker_{options_};

  bool finished_ = false;
  uint64_t read_ = 0;
  uint64_t skipped_ = 0;
  absl::Status first_skipped_;
  uint64_t passed_over_ = 0;
  std::string first_passed_over_;
  std::vector<std::string> warnings_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<GraphReader>> OpenGraphs(
    const std::string& path, const ReadOptions& options) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_directory(path, ignored)) {
    GK_ASSIGN_OR_RETURN(TextInput input, TextInput::Open(path));
    return ReadGraphs(std::move(input), options);
  }
  GK_ASSIGN_OR_RETURN(
      std::vector<std::string> files,
      ListGraphFiles(path, options.classes ? options.classes->path() : ""));
  return std::make_unique<FormatReader>(path, std::move(files), options);
}

std::unique_ptr<GraphReader> ReadGraphs(TextInput input,
                                        const ReadOptions& options) {
  return std::make_unique<FormatReader>(std::move(input), options);
}

absl::StatusOr<GraphFile> ReadAllGraphs(GraphReader& reader) {
  GraphFile file;
  while (true) {
    GK_ASSIGN_OR_RETURN(auto graph, reader.Next());
    if (!graph) break;
    file.graphs.push_back(*std::move(graph));
  }
  file.warnings = reader.Warnings();
  return file;
}

absl::StatusOr<GraphFile> ParseGraphs(std::string name, std::string bytes,
                                      const ReadOptions& options) {
  return ReadAllGraphs(*ReadGraphs(
      TextInput::FromText(std::move(name), std::move(bytes)), options));
}

}  // namespace graphkin
