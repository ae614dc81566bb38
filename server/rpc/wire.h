#ifndef GRAPHKIN_SERVER_RPC_WIRE_H_
#define GRAPHKIN_SERVER_RPC_WIRE_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "server/api/call.h"

namespace graphkin {

// Parses a request. Where protobuf only refuses, this names the field that is
// not UTF-8.
absl::Status ParseRequest(std::string_view bytes, api::Message& request);

// The message of `status`, short enough for gRPC's limit on metadata.
std::string WireMessage(const absl::Status& status);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_RPC_WIRE_H_
