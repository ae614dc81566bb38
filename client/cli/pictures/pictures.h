// Asking for pictures, and putting them in a file.

#ifndef GRAPHKIN_CLIENT_CLI_PICTURES_PICTURES_H_
#define GRAPHKIN_CLIENT_CLI_PICTURES_PICTURES_H_

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "client/cli/queries.h"

namespace graphkin::cli {

using Pictures = std::vector<v1::Picture>;

// One file holds at most this many.
inline constexpr size_t kMaxPicturesInFile = 24;

// A request for pictures of the graphs that `query` is aimed at.
template <typename Query>
v1::DrawRequest DrawRequestLike(const Query& query, const Options& options) {
  v1::DrawRequest request;
  request.set_dataset(query.dataset());
  request.set_ontology(query.ontology());
  request.set_max_nodes(options.max_nodes);
  return request;
}

// Adds the pictures of `columns`, which are fields of `request`, to `pictures`.
absl::Status AskPictures(Session& session, const v1::DrawRequest& request,
                         const std::vector<Column>& columns,
                         Pictures& pictures);

// Fails if writing `path`, which `flag` names, would destroy an input.
absl::Status CheckTarget(const Options& options, std::string_view flag,
                         const std::string& path);

// Where pictures go. Make it before any work, so that a wrong name wastes none.
class PictureFile {
 public:
  // The file of --draw; nothing without the flag.
  static absl::StatusOr<std::optional<PictureFile>> ForDrawFlag(
      const Options& options);

  // That of --output, or else standard output.
  static absl::StatusOr<PictureFile> ForOutputFlag(const Options& options);

  v1::PictureFormat format() const { return format_; }

  // `total` is how many there were to draw. With none, it only warns.
  absl::Status Write(Session& session, const Pictures& pictures,
                     size_t total) const;

 private:
  PictureFile(std::string path, v1::PictureFormat format)
      : path_(std::move(path)), format_(format) {}

  static absl::StatusOr<PictureFile> Named(const Options& options,
                                           std::string_view flag,
                                           const std::string& path);

  std::string path_;  // Empty for standard output.
  v1::PictureFormat format_;
};

// As many of `operands` as one file holds.
Operands FirstFew(const Operands& operands);

// For `compare --draw`, after `query` was answered for `sides`.
absl::Status DrawComparisons(Session& session, const v1::CompareRequest& query,
                             const std::array<Operands, 2>& sides,
                             const PictureFile& file);

// For `match --draw`: each of the first operands in the second.
absl::Status DrawMatches(Session& session, const v1::MatchRequest& query,
                         const std::array<Operands, 2>& sides,
                         const PictureFile& file);

}  // namespace graphkin::cli

#endif  // GRAPHKIN_CLIENT_CLI_PICTURES_PICTURES_H_
