#include "tests/server/random_requests.h"

#include <chrono>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <memory>
#include <utility>

#include "core/base/text.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"
#include "graphkin/v1/dataset_service.pb.h"
#include "graphkin/v1/ontology_service.pb.h"
#include "server/api/method.h"
#include "server/dispatch/limits.h"
#include "server/rpc/wire.h"

namespace graphkin {
namespace {

using Field = google::protobuf::FieldDescriptor;

// Fills messages by reflection, so a new field is tried as soon as it exists.
// Most values are sensible, or few requests would get past the first check.
class RequestMaker {
 public:
  explicit RequestMaker(std::string_view choices) : choices_(choices) {}

  // 0 once the choices have run out.
  uint32_t Below(size_t limit) {
    if (choices_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(choices_.front());
    choices_.remove_prefix(1);
    return byte % limit;
  }

  bool Seldom() { return Below(32) == 31; }

  void FillGraph(v1::Graph& graph) {
    graph.set_id(Text("id"));
    graph.set_class_name(Text("class_name"));
    (*graph.mutable_metadata())["key"] = Text("value");
    const uint32_t nodes = Below(7);
    for (uint32_t v = 0; v < nodes; ++v) {
      v1::Node& node = *graph.add_nodes();
      node.set_id(std::to_string(v));
      node.set_label(Text("label"));
    }
    for (uint32_t left = Below(2 * nodes + 1); left > 0; --left) {
      v1::Edge& edge = *graph.add_edges();
      edge.set_source(std::to_string(Below(nodes)));
      edge.set_target(std::to_string(Below(nodes)));
      edge.set_label(Text("label"));
    }
  }

  // NOLINTBEGIN(misc-no-recursion): no message of the API contains itself.
  void Fill(api::Message& message) {
    const auto& type = *message.GetDescriptor();
    if (&type == v1::Graph::descriptor()) {
      FillGraph(static_cast<v1::Graph&>(message));
      if (!Seldom()) return;
    }
    for (int i = 0; i < type.field_count(); ++i) {
      const Field& field = *type.field(i);
      if (IsNeeded(field) ? Seldom() : Below(5) != 4) continue;
      const uint32_t more = field.is_repeated() ? Below(6) / 4 : 0;
      for (uint32_t n = 0; n <= more; ++n) Put(message, field);
    }
  }

 private:
  void Put(api::Message& message, const Field& field) {
    using Fields = google::protobuf::Reflection;
    const Fields& fields = *message.GetReflection();
    const auto put = [&](auto set, auto add, auto value) {
      (fields.*(field.is_repeated() ? add : set))(&message, &field,
                                                  std::move(value));
    };
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    switch (field.cpp_type()) {
      case Field::CPPTYPE_MESSAGE:
        return Fill(field.is_repeated()
                        ? *fields.AddMessage(&message, &field)
                        : *fields.MutableMessage(&message, &field));
      case Field::CPPTYPE_STRING:
        return put(&Fields::SetString, &Fields::AddString, Text(field.name()));
      case Field::CPPTYPE_BOOL:
        return put(&Fields::SetBool, &Fields::AddBool, true);
      case Field::CPPTYPE_ENUM:
        return put(&Fields::SetEnumValue, &Fields::AddEnumValue,
                   static_cast<int>(Seldom() ? Whole() : Below(5)));
      case Field::CPPTYPE_INT32:
        return put(&Fields::SetInt32, &Fields::AddInt32, Whole());
      case Field::CPPTYPE_UINT32:
        return put(&Fields::SetUInt32, &Fields::AddUInt32, Whole());
      case Field::CPPTYPE_UINT64:
        return put(&Fields::SetUInt64, &Fields::AddUInt64, Whole());
      case Field::CPPTYPE_DOUBLE:
        return put(&Fields::SetDouble, &Fields::AddDouble,
                   OneOf({0.5, 0.1, 1.0, -1.0, kInfinity,
                          std::numeric_limits<double>::quiet_NaN()}));
      default:
        return;
    }
  }
  // NOLINTEND(misc-no-recursion)

  static bool IsNeeded(const Field& field) {
    for (const char* name : {"dataset", "name", "graph", "graphs", "first",
                             "second", "queries", "patterns", "match", "terms",
                             "label", "similarity", "direction", "weights"}) {
      if (field.name() == name) return true;
    }
    return false;
  }

  template <typename T>
  T OneOf(std::initializer_list<T> values) {
    return values.begin()[Below(values.size())];
  }

  uint64_t Whole() {
    return OneOf<uint64_t>(
        {1, 2, 3, 0, 5, 64, 1000, 1U << 31, ~0U, ~uint64_t{0}});
  }

  std::string Text(const std::string& field) {
    if (Seldom()) {
      return OneOf<std::string>({"", "e\u0301", "<a href=\"\\N\">\n", "../x",
                                 std::string(300, 'x'), std::string(1, '\0')});
    }
    if (field == "dataset" || field == "name" || field == "ontology") {
      return "main";
    }
    if (field == "text") {
      return OneOf({"c1ccccc1O", "(a / b :c (d / e))", "digraph { a -> b }",
                    R"({"nodes": [{"id": 1}], "edges": []})"});
    }
    if (field == "id" || field == "ids") return std::to_string(Below(8));
    if (field == "key" || field == "group_by") return "key";
    return OneOf({"a", "b", "c", "d", ""});
  }

  std::string_view choices_;
};

const api::Methods& ServedMethods() {
  static const auto* const methods = new api::Methods(api::AllMethods());
  return *methods;
}

// As the server takes a call, with the answers read back as a client would.
absl::Status Serve(const api::Method& method, std::string_view bytes,
                   Catalog& catalog) {
  constexpr int kMostResponses = 20;
  Limits limits;
  limits.max_budget = 5000;
  const Cancellation deadline(Cancellation::Clock::now() +
                              std::chrono::seconds(1));
  const Context context{nullptr, &deadline};
  const std::unique_ptr<api::Message> request(method.request->New());
  GK_RETURN_IF_ERROR(ParseRequest(bytes, *request));
  GK_RETURN_IF_ERROR(
      ApplyLimits(limits, method.descriptor->client_streaming(), *request));
  const auto call = method.start(catalog);
  GK_RETURN_IF_ERROR(call->Receive(*request, context));
  bool more = true;
  for (int i = 0; more && i < kMostResponses; ++i) {
    const std::unique_ptr<api::Message> response(method.response->New());
    GK_ASSIGN_OR_RETURN(more, call->Respond(*response, context));
    if (!response->ParseFromString(response->SerializeAsString())) {
      return absl::InternalError("a client cannot read the answer");
    }
  }
  return absl::OkStatus();
}

// An ontology and a dataset, both named "main". Either may come out broken.
void Furnish(RequestMaker& maker, Catalog& catalog) {
  const auto serve = [&](const api::Message& request) {
    for (const api::Method& method : ServedMethods()) {
      if (method.descriptor != api::MethodTaking(request)) continue;
      Serve(method, request.SerializeAsString(), catalog).IgnoreError();
    }
  };
  v1::PutOntologyRequest ontology;
  ontology.set_name("main");
  for (const char* label : {"b", "c"}) {
    v1::Term& term = *ontology.add_terms();
    term.set_label(label);
    term.add_parents("a");
  }
  if (maker.Below(2) == 0) ontology.mutable_terms(1)->add_parents("d");
  serve(ontology);
  v1::PutDatasetRequest dataset;
  dataset.set_name("main");
  if (maker.Below(2) == 0) dataset.set_ontology("main");
  const bool directed = maker.Below(2) == 0;
  for (uint32_t i = maker.Below(12); i-- > 0;) {
    v1::Graph& graph = *dataset.add_graphs();
    maker.FillGraph(graph);
    graph.set_id(std::to_string(i));
    graph.set_directed(directed);
  }
  serve(dataset);
}

const char* BrokenPromise(const api::Method& method, const absl::Status& status,
                          bool changed) {
  if (absl::IsInternal(status) || absl::IsUnknown(status)) {
    return "the fault is the server's";
  }
  if (changed && !(status.ok() && method.writes)) return "the catalog changed";
  const std::string message = WireMessage(status);
  if (!status.ok() && (message.empty() || !IsUtf8(message))) {
    return "the error cannot be read";
  }
  return nullptr;
}

}  // namespace

absl::Status TryRequests(std::string_view choices,
                         std::map<std::string, int>& answered) {
  constexpr int kCalls = 4;
  RequestMaker maker(choices);
  Catalog catalog;
  Furnish(maker, catalog);
  for (int i = 0; i < kCalls; ++i) {
    const api::Method& method =
        ServedMethods()[maker.Below(ServedMethods().size())];
    const std::unique_ptr<api::Message> request(method.request->New());
    maker.Fill(*request);
    std::string bytes = request->SerializeAsString();
    if (maker.Seldom() && !bytes.empty()) {
      char& byte = bytes[maker.Below(bytes.size())];
      byte = static_cast<char>(maker.Below(256));
    }
    const Revision before = catalog.Read()->revision;
    const absl::Status status =
        CatchExceptions([&] { return Serve(method, bytes, catalog); });
    if (const char* broken =
            BrokenPromise(method, status, catalog.Read()->revision != before)) {
      return absl::InternalError(
          fmt::format("{}: {} after {} {{ {} }}", broken, status.ToString(),
                      method.descriptor->name(), request->ShortDebugString()));
    }
    answered[method.descriptor->name()] += status.ok() ? 1 : 0;
  }
  return absl::OkStatus();
}

}  // namespace graphkin
