#include "server/api/method.h"

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace graphkin::api {

Methods AllMethods() {
  Methods all;
  for (const Methods& some :
       {OntologyMethods(), DatasetMethods(), SubsumptionMethods(),
        SimilarityMethods(), SurveyMethods(), LearningMethods(),
        RefinementMethods(), LatticeMethods(), ShardMethods(),
        DrawingMethods()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

const google::protobuf::MethodDescriptor* MethodTaking(const Message& request) {
  const auto* type = request.GetDescriptor();
  for (int s = 0; s < type->file()->service_count(); ++s) {
    const auto* service = type->file()->service(s);
    for (int m = 0; m < service->method_count(); ++m) {
      if (service->method(m)->input_type() == type) return service->method(m);
    }
  }
  return nullptr;
}

std::string PathOf(const google::protobuf::MethodDescriptor& method) {
  return fmt::format("/{}/{}", method.service()->full_name(), method.name());
}

}  // namespace graphkin::api
