graphkin_library(rpc
  SOURCES reactor.cc rpc_server.cc wire.cc
  PUBLIC graphkin::api graphkin::metrics
  PRIVATE gRPC::grpc++ gRPC::grpc++_reflection spdlog::spdlog)
