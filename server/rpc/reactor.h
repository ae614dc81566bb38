#ifndef GRAPHKIN_SERVER_RPC_REACTOR_H_
#define GRAPHKIN_SERVER_RPC_REACTOR_H_

#include "grpcpp/server_context.h"
#include "grpcpp/support/byte_buffer.h"
#include "grpcpp/support/server_callback.h"
#include "server/dispatch/dispatcher.h"

namespace graphkin {

using RawReactor = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

// Carries one call of any method. gRPC's threads only move bytes. Each step
// runs on the pool, and no worker waits for the client. The reactor deletes
// itself.
RawReactor* StartReactor(Dispatcher& dispatcher, const api::Method& method,
                         grpc::CallbackServerContext& context);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_RPC_REACTOR_H_
