graphkin_library(rpc
  SOURCES reactor.cc rpc_server.cc wire.cc
  PUBLIC graphkin::dispatch
  PRIVATE gRPC::grpc++ gRPC::grpc++_reflection)
