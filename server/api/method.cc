#include "server/api/method.h"

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace graphkin::api {
namespace {

// In the services that keep things, a method writes unless its name says that
// it reads, so a new one is guarded from the start.
bool Writes(const google::protobuf::MethodDescriptor& method) {
  const std::string& service = method.service()->name();
  const std::string& name = method.name();
  if (service != "OntologyService" && service != "DatasetService" &&
      service != "BackupService") {
    return name.starts_with("Put");
  }
  return !name.starts_with("Get") && !name.starts_with("List") &&
         !name.starts_with("Export") && name != "Backup";
}

}  // namespace

Methods AllMethods() {
  Methods all;
  for (const Methods& some :
       {OntologyMethods(), DatasetMethods(), SubsumptionMethods(),
        SimilarityMethods(), SurveyMethods(), LearningMethods(),
        RefinementMethods(), LatticeMethods(), BrowsingMethods(),
        BackupMethods(), FormatMethods(), ShardMethods(), DrawingMethods()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  for (Method& method : all) method.writes = Writes(*method.descriptor);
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
