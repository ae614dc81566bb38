#include "server/api/scope.h"

#include <array>
#include <utility>

#include "core/base/text.h"
#include "server/api/convert.h"
#include "server/api/unknown_labels.h"

namespace graphkin::api {
namespace {

constexpr size_t kGraphsToARun = 64;

}  // namespace

bool HasFlatStar(const GraphRecord& graph, const LabelTable& labels) {
  bool found = false;
  graph.ForEachLabel(
      [&](std::string_view text, uint32_t) { found |= text == kTopText; });
  return found && !labels.ordered();
}

absl::StatusOr<Scope> Scope::Open(const Catalog& catalog,
                                  const std::string& dataset,
                                  const std::string& ontology, Dataset need) {
  const auto snapshot = catalog.Read();
  Scope scope;
  if (!ontology.empty()) {
    GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Ontology(ontology));
    scope.labels_ = LabelTable(stored->ontology);
  }
  if (dataset.empty() && need == Dataset::kOptional) return scope;
  GK_ASSIGN_OR_RETURN(const auto* stored, snapshot->Dataset(dataset));
  if (!ontology.empty() && ontology != stored->ontology) {
    return FailedPrecondition(
        "dataset {} was put with {}, not with ontology {}", Quote(dataset),
        stored->ontology.empty() ? "flat labels"
                                 : "ontology " + Quote(stored->ontology),
        Quote(ontology));
  }
  scope.dataset_ = *stored;
  scope.labels_ = stored->corpus->labels().Fork();
  return scope;
}

absl::StatusOr<Input> Scope::ReadOne(std::string_view field, size_t position,
                                     const v1::GraphInput& input) const {
  std::string place = PlaceOf(input.graph(), field, position);
  if (input.has_graph()) {
    auto record = FromProto(input.graph());
    if (!record.ok()) return At(place, record.status());
    return Input{*std::move(record), nullptr, std::move(place)};
  }
  if (!input.has_id()) {
    return InvalidArgument("{}: needs a graph or an id", place);
  }
  if (dataset() == nullptr) {
    return InvalidArgument("{}: a graph given by id needs a dataset", place);
  }
  GK_ASSIGN_OR_RETURN(const auto* stored, FindGraph(dataset_, input.id()));
  return Input{*stored, stored, std::move(place)};
}

absl::StatusOr<std::vector<Input>> Scope::Read(std::string_view field,
                                               const GraphInputs& inputs,
                                               const Context& context) {
  std::vector<Input> read(inputs.size());
  GK_RETURN_IF_ERROR(context.ForEachRun(
      read.size(), kGraphsToARun, [&](size_t i, size_t end) -> absl::Status {
        for (; i < end; ++i) {
          GK_ASSIGN_OR_RETURN(read[i], ReadOne(field, i, inputs[i]));
        }
        return absl::OkStatus();
      }));
  for (const Input& input : read) {
    if (input.stored != nullptr) continue;
    brought_.push_back(input.record);
    input.record.ForEachLabel(
        [&](std::string_view text, uint32_t) { labels_.Intern(text); });
  }
  return read;
}

absl::StatusOr<bool> Scope::Directed(
    std::span<const Input* const> inputs) const {
  CommonDirection direction;
  if (dataset() != nullptr) {
    GK_RETURN_IF_ERROR(AgreeOnDirection(dataset_, direction));
  }
  for (const Input* input : inputs) {
    GK_RETURN_IF_ERROR(direction.Agree(input->record.directed(), [&] {
      return DescribeGraph(input->record.id(), input->place);
    }));
  }
  return direction.directed();
}

absl::StatusOr<Graph> Scope::GraphOf(const Input& input) const {
  GK_ASSIGN_OR_RETURN(const bool directed, Directed(std::array{&input}));
  return input.record.ToGraph(labels_, directed);
}

std::vector<std::string> Scope::Warnings() const {
  std::vector<std::string> warnings = warnings_;
  if (auto text = UnknownLabelsWarning(labels_.ontology().get(), brought_)) {
    warnings.push_back(*std::move(text));
  }
  return warnings;
}

}  // namespace graphkin::api
