#include "client/cli/pictures/pictures.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/drawing/render.h"

namespace graphkin::cli {
namespace {

// A picture of two large graphs takes half a megabyte.
constexpr size_t kPicturesInBatch = 4;

std::string Joined(const Pictures& pictures, v1::PictureFormat format) {
  if (format == v1::PICTURE_FORMAT_DOT) {
    std::string text;
    for (const v1::Picture& picture : pictures) text += picture.content();
    return text;
  }
  std::vector<drawing::Svg> all;
  all.reserve(pictures.size());
  for (const v1::Picture& picture : pictures)
    all.push_back({picture.content(), picture.width(), picture.height()});
  return drawing::Sheet(all).text;
}

// `subjects` is the part of `request` that has the fields `first` and `second`.
template <typename Subjects>
absl::Status DrawPairs(Session& session, v1::DrawRequest& request,
                       Subjects& subjects, const std::array<Operands, 2>& sides,
                       const PictureFile& file) {
  request.set_format(file.format());
  const Operands first = FirstFew(sides[0]);
  const Operands second = FirstFew(sides[1]);
  Pictures pictures;
  GK_RETURN_IF_ERROR(AskPictures(session, request,
                                 {{first, *subjects.mutable_first()},
                                  {second, *subjects.mutable_second()}},
                                 pictures));
  return file.Write(session, pictures,
                    std::max(sides[0].size(), sides[1].size()));
}

}  // namespace

absl::Status AskPictures(Session& session, const v1::DrawRequest& request,
                         const std::vector<Column>& columns,
                         Pictures& pictures) {
  const auto send = [&]() -> absl::Status {
    GK_ASSIGN_OR_RETURN(v1::DrawResponse response,
                        session.Ask(&Client::Draw, request));
    for (v1::Picture& picture : *response.mutable_pictures()) {
      if (picture.omitted_node_count() + picture.omitted_edge_count() > 0) {
        session.console().Warn(
            "a graph is too large to draw whole; its picture says how much is "
            "left out");
      }
      pictures.push_back(std::move(picture));
    }
    return absl::OkStatus();
  };
  return InBatches(session, columns, send, kPicturesInBatch);
}

absl::Status CheckTarget(const Options& options, std::string_view flag,
                         const std::string& path) {
  if (path == "-") {
    return UsageError(fmt::format(
        "{} needs a file, since the answer goes to standard output", flag));
  }
  std::vector<std::string> inputs = options.arguments;
  inputs.insert(inputs.end(), {options.ontology, options.dataset});
  for (const std::string& input : inputs) {
    if (std::error_code unused;
        std::filesystem::equivalent(input, path, unused)) {
      return UsageError(
          fmt::format("{} would overwrite the input {}", flag, Quote(input)));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<PictureFile> PictureFile::Named(const Options& options,
                                               std::string_view flag,
                                               const std::string& path) {
  GK_RETURN_IF_ERROR(CheckTarget(options, flag, path));
  const std::string ending =
      absl::AsciiStrToLower(std::filesystem::path(path).extension().string());
  if (ending == ".svg" && options.dot)
    return UsageError("--dot cannot go into an .svg file");
  if (ending == ".svg") return PictureFile(path, v1::PICTURE_FORMAT_SVG);
  if (ending == ".dot" || ending == ".gv" || options.dot)
    return PictureFile(path, v1::PICTURE_FORMAT_DOT);
  return UsageError(fmt::format(
      "{} needs a name that ends in .svg or .dot, not {}", flag, Quote(path)));
}

absl::StatusOr<std::optional<PictureFile>> PictureFile::ForDrawFlag(
    const Options& options) {
  if (options.draw.empty()) return std::nullopt;
  return Named(options, "--draw", options.draw);
}

absl::StatusOr<PictureFile> PictureFile::ForOutputFlag(const Options& options) {
  if (!options.output.empty() && options.output != "-")
    return Named(options, "--output", options.output);
  return PictureFile(
      "", options.dot ? v1::PICTURE_FORMAT_DOT : v1::PICTURE_FORMAT_SVG);
}

absl::Status PictureFile::Write(Session& session, const Pictures& pictures,
                                size_t total) const {
  Console& console = session.console();
  if (pictures.empty()) {
    console.Warn(path_.empty() ? "there is nothing to draw"
                               : fmt::format("there is nothing to draw, so {} "
                                             "is not written",
                                             Printable(path_)));
    return absl::OkStatus();
  }
  if (total > pictures.size()) {
    console.Warn(fmt::format("only the first {} of {} pictures are drawn",
                             pictures.size(), total));
  }
  const std::string text = Joined(pictures, format_);
  if (!path_.empty()) return WriteWholeFile(path_, text);
  console.Print(text);
  return absl::OkStatus();
}

Operands FirstFew(const Operands& operands) {
  const auto few =
      std::span(operands).first(std::min(operands.size(), kMaxPicturesInFile));
  return {few.begin(), few.end()};
}

absl::Status DrawComparisons(Session& session, const v1::CompareRequest& query,
                             const std::array<Operands, 2>& sides,
                             const PictureFile& file) {
  v1::DrawRequest request = DrawRequestLike(query, session.options());
  v1::DrawRequest::Comparisons& subjects = *request.mutable_comparisons();
  *subjects.mutable_similarity() = query.similarity();
  return DrawPairs(session, request, subjects, sides, file);
}

absl::Status DrawMatches(Session& session, const v1::MatchRequest& query,
                         const std::array<Operands, 2>& sides,
                         const PictureFile& file) {
  v1::DrawRequest request = DrawRequestLike(query, session.options());
  v1::DrawRequest::Matches& subjects = *request.mutable_matches();
  *subjects.mutable_relation() = query.relation();
  subjects.set_budget(query.budget());
  return DrawPairs(session, request, subjects, sides, file);
}

}  // namespace graphkin::cli
