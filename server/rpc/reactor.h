#ifndef GRAPHKIN_SERVER_RPC_REACTOR_H_
#define GRAPHKIN_SERVER_RPC_REACTOR_H_

#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/server_callback.h"
#include "server/api/method.h"
#include "server/rpc/rpc_server.h"

namespace graphkin {

using RawReactor = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

// Carries one call of any method: the one place for admission, cancellation and
// metrics. gRPC's threads only move bytes. Each step runs on the pool, and no
// worker waits for the client. The reactor deletes itself.
RawReactor* StartReactor(const api::Method& method, const Backend& backend,
                         grpc::CallbackServerContext& context);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_RPC_REACTOR_H_
