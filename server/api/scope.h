#ifndef GRAPHKIN_SERVER_API_SCOPE_H_
#define GRAPHKIN_SERVER_API_SCOPE_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/text.h"
#include "core/store/catalog.h"
#include "graphkin/v1/graph.pb.h"

namespace graphkin::api {

using GraphInputs = google::protobuf::RepeatedPtrField<v1::GraphInput>;

// A graph that a request is about.
struct Input {
  GraphRecord record;
  const GraphRecord* stored;  // Null unless it was given by id.
  std::string place;          // For errors.
};

// A graph in both of its forms.
struct Operand {
  const GraphRecord& record;
  const Graph& graph;
};

// Only `subsumes` and `match` take a flat "*" for a wildcard, which is worth
// telling where it may explain an answer.
inline constexpr const char* kPlainStarNote =
    "without an ontology, \"*\" is a plain label here, not a wildcard";
bool HasFlatStar(const GraphRecord& graph, const LabelTable& labels);

// What one query works in: a revision of its dataset, if it has one, and the
// labels of that and of the request.
class Scope {
 public:
  enum class Dataset : uint8_t { kOptional, kRequired };

  // For a request with the fields `dataset` and `ontology`.
  template <typename Request>
  static absl::StatusOr<Scope> Open(const Catalog& catalog,
                                    const Request& request,
                                    Dataset need = Dataset::kOptional) {
    return Open(catalog, request.dataset(), request.ontology(), need);
  }

  // Checks the graphs in a field of the request, and takes in their labels.
  // Read all fields before anything is computed.
  absl::StatusOr<std::vector<Input>> Read(std::string_view field,
                                          const GraphInputs& inputs,
                                          const Context& context);

  // Takes in a label that the request names outside its graphs.
  LabelId AddLabel(std::string_view text) {
    return labels_.Intern(ToNfc(text));
  }

  // Whether graphs that are used together, and with the dataset, are directed.
  absl::StatusOr<bool> Directed(std::span<const Input* const> inputs) const;

  // The graph to compute on, where `input` is used with no other.
  absl::StatusOr<Graph> GraphOf(const Input& input) const;

  const LabelTable& labels() const { return labels_; }

  // Of the dataset; 0 if there is none.
  Revision revision() const { return dataset_.revision; }

  // Null if the request named no dataset.
  const StoredDataset* dataset() const {
    return dataset_.corpus == nullptr ? nullptr : &dataset_;
  }

  // The dataset's defaults, or the usual ones if it has them for another
  // measure.
  DatasetDefaults DefaultsFor(std::optional<Measure> measure) const {
    if (!measure || *measure == dataset_.defaults.measure)
      return dataset_.defaults;
    return {*measure};
  }

  // Names the dataset in an error that is about what it holds.
  template <typename T>
  absl::StatusOr<T> OnDataset(absl::StatusOr<T> result) const {
    if (!absl::IsFailedPrecondition(result.status())) return result;
    return At("dataset " + Quote(dataset_.name), result.status());
  }

  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  // Adds a result for each of `inputs` to `response`, and calls `answer(input,
  // graph, result)` in parallel to fill in all but its id.
  template <typename Response, typename Answer>
  absl::Status AnswerEach(std::span<const Input> inputs, Response& response,
                          const Context& context, Answer answer) const {
    Sign(response);
    for (const Input& input : inputs) {
      response.add_results()->mutable_id()->assign(input.record.id());
    }
    auto& results = *response.mutable_results();
    return context.ForEach(inputs.size(), [&](size_t i) -> absl::Status {
      GK_ASSIGN_OR_RETURN(const Graph graph, GraphOf(inputs[i]));
      return answer(inputs[i], graph, results[i]);
    });
  }

  // Fills in the revision and the warnings.
  template <typename Response>
  void Sign(Response& response) const {
    response.set_revision(dataset_.revision);
    for (std::string& text : Warnings()) response.add_warnings(std::move(text));
  }

 private:
  static absl::StatusOr<Scope> Open(const Catalog& catalog,
                                    const std::string& dataset,
                                    const std::string& ontology, Dataset need);

  absl::StatusOr<Input> ReadOne(std::string_view field, size_t position,
                                const v1::GraphInput& input) const;
  std::vector<std::string> Warnings() const;

  StoredDataset dataset_;
  LabelTable labels_;
  std::vector<GraphRecord> brought_;  // The graphs that the request spells out.
  std::vector<std::string> warnings_;
};

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_SCOPE_H_
