#ifndef GRAPHKIN_SERVER_API_SCOPE_H_
#define GRAPHKIN_SERVER_API_SCOPE_H_

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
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

// What one query works in: a revision of its dataset, if it has one, and the
// labels of that and of the request.
class Scope {
 public:
  enum class Dataset : uint8_t { kOptional, kRequired };

  static absl::StatusOr<Scope> Open(const Catalog& catalog,
                                    const std::string& dataset,
                                    const std::string& ontology, Dataset need);

  // Checks the graphs in a field of the request, and takes in their labels.
  // Read all fields before anything is computed.
  absl::StatusOr<std::vector<Input>> Read(std::string_view field,
                                          const GraphInputs& inputs,
                                          const Context& context);

  // Whether graphs that are used together, and with the dataset, are directed.
  absl::StatusOr<bool> Directed(std::span<const Input* const> inputs) const;

  // The graph to compute on, where `input` is used with no other.
  absl::StatusOr<Graph> GraphOf(const Input& input) const;

  const LabelTable& labels() const { return labels_; }

  // Null if the request named no dataset.
  const StoredDataset* dataset() const {
    return dataset_.corpus == nullptr ? nullptr : &dataset_;
  }

  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  // Fills in the revision and the warnings.
  template <typename Response>
  void Sign(Response& response) const {
    response.set_revision(dataset_.revision);
    for (std::string& text : Warnings()) response.add_warnings(std::move(text));
  }

 private:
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
