graphkin_library(client
  SOURCES client.cc embedded.cc remote.cc
  PUBLIC absl::statusor graphkin::proto
  PRIVATE graphkin::api gRPC::grpc++)
target_include_directories(graphkin_client PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
