// draw.

#include "client/cli/pictures/pictures.h"

namespace graphkin::cli {
namespace {

absl::Status CheckDrawing(const Options& options, bool of_ontology) {
  if (options.json && !options.output.empty())
    return UsageError("--json prints the pictures, so give no --output");
  if (!of_ontology && (!options.terms.empty() || options.depth))
    return UsageError("--term and --depth draw an ontology, so give no graph");
  if (of_ontology && options.ontology.empty() &&
      (options.terms.empty() || options.dataset.empty())) {
    return UsageError("give a file of graphs, --id ID, or --ontology");
  }
  return absl::OkStatus();
}

void PrintPictureLines(Session& session, const Pictures& pictures) {
  for (const v1::Picture& picture : pictures) {
    const Json json = {{"description", picture.description()},
                       {"width", picture.width()},
                       {"height", picture.height()},
                       {"omitted_vertices", picture.omitted_node_count()},
                       {"omitted_edges", picture.omitted_edge_count()},
                       {"content", picture.content()}};
    session.console().Print(Line(json));
  }
}

absl::Status DrawCommand(Session& session) {
  const Options& options = session.options();
  const bool of_ontology = options.arguments.empty() && options.ids.empty();
  GK_RETURN_IF_ERROR(CheckDrawing(options, of_ontology));
  GK_ASSIGN_OR_RETURN(const auto file, PictureFile::ForOutputFlag(options));
  Operands graphs;
  if (!of_ontology) {
    GK_ASSIGN_OR_RETURN(graphs, ReadSubjects(session, options.dataset));
  }
  v1::DrawRequest request;
  GK_RETURN_IF_ERROR(session.Aim(request, options.dataset));
  request.set_format(file.format());
  request.set_max_nodes(options.max_nodes);
  const Operands drawn = options.json ? graphs : FirstFew(graphs);
  std::vector<Column> columns;
  if (of_ontology) {
    auto& part = *request.mutable_ontology_parts()->add_parts();
    part.mutable_terms()->Assign(options.terms.begin(), options.terms.end());
    if (options.depth) part.set_depth(*options.depth);
  } else {
    columns.push_back({drawn, *request.mutable_graphs()->mutable_graphs()});
  }
  Pictures pictures;
  GK_RETURN_IF_ERROR(AskPictures(session, request, columns, pictures));
  if (!options.json) return file.Write(session, pictures, graphs.size());
  PrintPictureLines(session, pictures);
  return absl::OkStatus();
}

}  // namespace

Commands DrawCommands() {
  using enum Flag;
  return {
      {"draw",
       "(GRAPHS | --id ID | --ontology ONTOLOGY)",
       0,
       1,
       "Draw graphs, or part of an ontology, as SVG or DOT",
       "graphkin draw query.json --ontology terms.tsv --output query.svg",
       {kPicture, kOntology, kDataset, kId, kReading},
       DrawCommand},
  };
}

}  // namespace graphkin::cli
