#ifndef GRAPHKIN_SERVER_API_METHOD_H_
#define GRAPHKIN_SERVER_API_METHOD_H_

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/base/status.h"
#include "core/store/catalog.h"
#include "server/api/call.h"

namespace google::protobuf {
class MethodDescriptor;
}  // namespace google::protobuf

namespace graphkin::api {

// One RPC, whatever carries it.
struct Method {
  const google::protobuf::MethodDescriptor* descriptor;
  const Message* request;  // Prototypes.
  const Message* response;
  std::function<std::unique_ptr<Call>(Catalog&)> start;
  bool writes = false;  // Whether it can change the catalog.
};

using Methods = std::vector<Method>;

// Every method of every service. All checks of requests and all defaults lie
// behind these, so that each way of calling gives the same answers.
Methods AllMethods();

// The method that takes `request`; each has a type of its own.
const google::protobuf::MethodDescriptor* MethodTaking(const Message& request);

// "/graphkin.v1.QueryService/Search".
std::string PathOf(const google::protobuf::MethodDescriptor& method);

// The method of a TypedCall that is made from a Catalog&.
template <typename Streaming>
Method StreamingMethod() {
  const Message& request = Streaming::Request::default_instance();
  return {
      MethodTaking(request), &request, &Streaming::Response::default_instance(),
      [](Catalog& catalog) { return std::make_unique<Streaming>(catalog); }};
}

template <typename Request, typename Response>
using Handler = absl::Status (*)(Catalog&, const Request&, Response&,
                                 const Context&);

template <typename Request, typename Response>
class UnaryCall : public TypedCall<Request, Response> {
 public:
  UnaryCall(Catalog& catalog, Handler<Request, Response> handler)
      : catalog_(catalog), handler_(handler) {}

 private:
  absl::Status Take(const Request& request,
                    const Context& /*context*/) override {
    request_ = &request;
    return absl::OkStatus();
  }

  absl::StatusOr<bool> Give(Response& response,
                            const Context& context) override {
    GK_RETURN_IF_ERROR(handler_(catalog_, *request_, response, context));
    return false;
  }

  Catalog& catalog_;
  Handler<Request, Response> handler_;
  const Request* request_ = nullptr;
};

template <typename Request, typename Response>
Method UnaryMethod(Handler<Request, Response> handler) {
  const Message& request = Request::default_instance();
  return {MethodTaking(request), &request, &Response::default_instance(),
          [handler](Catalog& catalog) {
            return std::make_unique<UnaryCall<Request, Response>>(catalog,
                                                                  handler);
          }};
}

// Each is defined beside its handlers.
Methods OntologyMethods();
Methods DatasetMethods();
Methods SubsumptionMethods();
Methods SimilarityMethods();
Methods SurveyMethods();
Methods LearningMethods();
Methods RefinementMethods();
Methods LatticeMethods();
Methods BrowsingMethods();
Methods BackupMethods();
Methods FormatMethods();
Methods ShardMethods();
Methods DrawingMethods();

}  // namespace graphkin::api

#endif  // GRAPHKIN_SERVER_API_METHOD_H_
