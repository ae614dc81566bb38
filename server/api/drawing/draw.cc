// Draw.

#include <atomic>
#include <optional>
#include <utility>
#include <vector>

#include "core/drawing/render.h"
#include "core/subsumption/matcher.h"
#include "graphkin/v1/drawing_service.pb.h"
#include "server/api/drawing/reasons.h"
#include "server/api/judge.h"
#include "server/api/method.h"
#include "server/api/pairs.h"

namespace graphkin::api {
namespace {

constexpr int kMaxPictures = 100;
constexpr uint32_t kDefaultDrawnNodes = 500;
constexpr uint32_t kMaxDrawnNodes = 1000;
constexpr size_t kMaxPictureMebibytes = 32;  // Of all in one answer.

absl::Status CheckPictureCount(int count) {
  if (count <= kMaxPictures) return absl::OkStatus();
  return InvalidArgument("one call draws at most {} pictures, not {}",
                         kMaxPictures, count);
}

// The only side to show, if not both.
absl::StatusOr<std::optional<size_t>> ReadSides(v1::PictureSides sides) {
  if (!v1::PictureSides_IsValid(sides))
    return InvalidArgument("sides has no value {}", static_cast<int>(sides));
  if (sides == v1::PICTURE_SIDES_FIRST) return 0;
  if (sides == v1::PICTURE_SIDES_SECOND) return 1;
  return std::nullopt;
}

std::array<drawing::Subject, 2> SubjectsOf(Operand first, Operand second) {
  return {{{first.record, first.graph}, {second.record, second.graph}}};
}

// Answers one request.
class Studio {
 public:
  Studio(const v1::DrawRequest& request, Scope& scope,
         v1::DrawResponse& response, const Context& context)
      : request_(request),
        scope_(scope),
        response_(response),
        context_(context),
        stage_(scope.labels(),
               OrDefault(request.max_nodes(), kDefaultDrawnNodes)) {}

  absl::Status DrawGraphs(const GraphInputs& graphs) {
    GK_RETURN_IF_ERROR(CheckPictureCount(graphs.size()));
    GK_ASSIGN_OR_RETURN(const auto inputs,
                        scope_.Read("graphs", graphs, context_));
    return DrawEach(inputs.size(), [&](size_t i, v1::Picture& picture) {
      const absl::StatusOr<Graph> graph = scope_.GraphOf(inputs[i]);
      if (!graph.ok()) return graph.status();
      return Render(stage_.OfGraph({inputs[i].record, *graph}), picture);
    });
  }

  absl::Status DrawComparisons(const v1::DrawRequest::Comparisons& subjects,
                               const Catalog& catalog) {
    GK_ASSIGN_OR_RETURN(const auto only, ReadSides(subjects.sides()));
    GK_ASSIGN_OR_RETURN(const auto measure,
                        ReadMeasure(subjects.similarity(), catalog, scope_));
    GK_ASSIGN_OR_RETURN(const Pairs pairs, ReadPairs(subjects));
    GK_ASSIGN_OR_RETURN(
        const Judge judge,
        Judge::Create(measure, ExplainLimitForPictures(measure.measure), scope_,
                      context_));
    return DrawPairs(
        pairs,
        [&](Operand first, Operand second,
            v1::Picture& picture) -> absl::Status {
          v1::CompareResult& result = *picture.mutable_comparison();
          result.mutable_first_id()->assign(first.record.id());
          result.mutable_second_id()->assign(second.record.id());
          GK_RETURN_IF_ERROR(judge.Compare(first, second, result, context_));
          const auto both = SubjectsOf(first, second);
          GK_ASSIGN_OR_RETURN(const auto coloring,
                              ColorComparison(both, scope_.labels(), measure,
                                              result, context_));
          result.clear_explanation();
          return Render(stage_.OfPair(both, coloring,
                                      ComparisonTitle(measure, result), only),
                        picture);
        });
  }

  absl::Status DrawMatches(const v1::DrawRequest::Matches& subjects) {
    GK_ASSIGN_OR_RETURN(const auto only, ReadSides(subjects.sides()));
    GK_ASSIGN_OR_RETURN(const Relation relation,
                        FromProto(subjects.relation()));
    GK_ASSIGN_OR_RETURN(const Pairs pairs, ReadPairs(subjects));
    return DrawPairs(
        pairs,
        [&](Operand first, Operand second,
            v1::Picture& picture) -> absl::Status {
          Budget budget(OrDefault(subjects.budget(), kDefaultSubsumptionBudget),
                        context_.cancellation);
          const LabelOrder order(scope_.labels(), LabelOrder::Star::kWildcard);
          GK_ASSIGN_OR_RETURN(
              const Subsumption found,
              Subsumes({first.graph, second.graph, order, relation}, budget));
          return RenderMatch(SubjectsOf(first, second), found, only, picture);
        });
  }

  absl::Status DrawOntologyParts(const v1::DrawRequest::OntologyParts& all) {
    GK_RETURN_IF_ERROR(CheckPictureCount(all.parts_size()));
    const auto& ontology = scope_.labels().ontology();
    if (ontology == nullptr) {
      return InvalidArgument(
          "ontology_parts needs an ontology, or a dataset that has one");
    }
    return DrawEach(
        all.parts_size(), [&](size_t i, v1::Picture& picture) -> absl::Status {
          const auto& part = all.parts(static_cast<int>(i));
          std::vector<LabelId> terms;
          for (const std::string& text : part.terms()) {
            const auto term = ontology->Find(ToNfc(text));
            if (!term)
              return NotFound("the ontology has no term {}", Quote(text));
            terms.push_back(*term);
          }
          std::optional<uint32_t> depth;
          if (part.has_depth()) depth = part.depth();
          return Render(stage_.OfTerms(terms, depth), picture);
        });
  }

 private:
  template <typename Subjects>
  absl::StatusOr<Pairs> ReadPairs(const Subjects& subjects) {
    GK_RETURN_IF_ERROR(CheckPictureCount(
        std::max(subjects.first_size(), subjects.second_size())));
    return Pairs::Read(scope_, subjects.first(), subjects.second(), context_);
  }

  // Each of these two calls `draw` in parallel, to fill in one picture.
  template <typename Draw>
  absl::Status DrawEach(size_t count, Draw draw) {
    for (size_t i = 0; i < count; ++i) response_.add_pictures();
    auto& pictures = *response_.mutable_pictures();
    return context_.ForEach(count,
                            [&](size_t i) { return draw(i, pictures[i]); });
  }

  template <typename Draw>
  absl::Status DrawPairs(const Pairs& pairs, Draw draw) {
    for (size_t i = 0; i < pairs.size(); ++i) response_.add_pictures();
    auto& pictures = *response_.mutable_pictures();
    return pairs.ForEach(context_,
                         [&](size_t i, Operand first, Operand second) {
                           return draw(first, second, pictures[i]);
                         });
  }

  absl::Status RenderMatch(std::array<drawing::Subject, 2> both,
                           const Subsumption& found, std::optional<size_t> only,
                           v1::Picture& picture) {
    const drawing::GraphPair graphs = {&both[0].graph, &both[1].graph};
    if (found.verdict == Verdict::kYes) {
      picture.set_verdict(v1::VERDICT_YES);
      return Render(
          stage_.OfPair(both, drawing::ColorMatch(graphs, found.witness),
                        "The pattern matches", only),
          picture);
    }
    const bool known = found.verdict == Verdict::kNo;
    picture.set_verdict(known ? v1::VERDICT_NO : v1::VERDICT_UNKNOWN);
    return Render(stage_.OfPair(both, drawing::Coloring(graphs),
                                known ? "The pattern does not match"
                                      : "The budget ran out before a match",
                                only),
                  picture);
  }

  absl::Status Render(drawing::Scene scene, v1::Picture& picture) {
    for (const drawing::Key& key : scene.legend) {
      v1::Picture::Key& out = *picture.add_legend();
      out.mutable_fill()->assign(drawing::LookOf(key.tone).fill);
      out.mutable_stroke()->assign(drawing::LookOf(key.tone).stroke);
      out.set_text(key.text);
    }
    for (const drawing::Panel& panel : scene.panels) {
      picture.set_omitted_node_count(picture.omitted_node_count() +
                                     panel.omitted_vertices);
      picture.set_omitted_edge_count(picture.omitted_edge_count() +
                                     panel.omitted_edges);
      if (const std::string omission = panel.Omission(); !omission.empty())
        scene.description += " " + omission + ".";
    }
    picture.set_description(scene.description);
    if (request_.compact()) scene.Compact();
    if (request_.format() == v1::PICTURE_FORMAT_DOT)
      return SetContent(drawing::ToDot(scene), picture);
    GK_ASSIGN_OR_RETURN(drawing::Svg svg, drawing::ToSvg(scene, context_));
    picture.set_width(svg.width);
    picture.set_height(svg.height);
    return SetContent(std::move(svg.text), picture);
  }

  // A small request can name many large graphs.
  absl::Status SetContent(std::string content, v1::Picture& picture) {
    if ((bytes_ += content.size()) > kMaxPictureMebibytes << 20) {
      return absl::ResourceExhaustedError(
          fmt::format("the pictures take more than {} MiB; ask for fewer, or "
                      "lower max_nodes",
                      kMaxPictureMebibytes));
    }
    picture.set_content(std::move(content));
    return absl::OkStatus();
  }

  const v1::DrawRequest& request_;
  Scope& scope_;
  v1::DrawResponse& response_;
  const Context& context_;
  const drawing::Stage stage_;
  std::atomic<size_t> bytes_ = 0;
};

absl::Status DrawSubjects(const v1::DrawRequest& request,
                          const Catalog& catalog, Studio studio) {
  if (request.has_graphs()) return studio.DrawGraphs(request.graphs().graphs());
  if (request.has_comparisons())
    return studio.DrawComparisons(request.comparisons(), catalog);
  if (request.has_matches()) return studio.DrawMatches(request.matches());
  if (request.has_ontology_parts())
    return studio.DrawOntologyParts(request.ontology_parts());
  return InvalidArgument(
      "give one of graphs, comparisons, matches and ontology_parts");
}

absl::Status AnswerDraw(Catalog& catalog, const v1::DrawRequest& request,
                        v1::DrawResponse& response, const Context& context) {
  if (!v1::PictureFormat_IsValid(request.format())) {
    return InvalidArgument("format has no value {}",
                           static_cast<int>(request.format()));
  }
  if (request.max_nodes() > kMaxDrawnNodes) {
    return InvalidArgument("max_nodes must be at most {}, not {}",
                           kMaxDrawnNodes, request.max_nodes());
  }
  GK_ASSIGN_OR_RETURN(Scope scope, Scope::Open(catalog, request));
  GK_RETURN_IF_ERROR(
      DrawSubjects(request, catalog, {request, scope, response, context}));
  scope.Sign(response);
  return absl::OkStatus();
}

}  // namespace

Methods DrawingMethods() { return {UnaryMethod(AnswerDraw)}; }

}  // namespace graphkin::api
