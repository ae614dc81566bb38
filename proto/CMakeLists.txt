set(protos
  graphkin/v1/backup_service.proto
  graphkin/v1/calculus_service.proto
  graphkin/v1/dataset_service.proto
  graphkin/v1/drawing_service.proto
  graphkin/v1/explanation.proto
  graphkin/v1/format_service.proto
  graphkin/v1/graph.proto
  graphkin/v1/learning_service.proto
  graphkin/v1/ontology_service.proto
  graphkin/v1/options.proto
  graphkin/v1/query_service.proto
  graphkin/v1/shard_service.proto)
list(TRANSFORM protos PREPEND "${CMAKE_CURRENT_BINARY_DIR}/" OUTPUT_VARIABLE made)
list(TRANSFORM made REPLACE "\\.proto$" ".pb.cc" OUTPUT_VARIABLE sources)
list(TRANSFORM made REPLACE "\\.proto$" ".pb.h" OUTPUT_VARIABLE headers)

# Only messages are generated. The server and the client find the methods
# through descriptors, which keeps gRPC's slow headers out of most files.
add_custom_command(
  OUTPUT ${sources} ${headers}
  COMMAND protobuf::protoc --cpp_out "${CMAKE_CURRENT_BINARY_DIR}" ${protos}
  DEPENDS ${protos}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  COMMENT "Generating the API's messages"
  VERBATIM)

add_library(graphkin_proto STATIC ${sources} ${headers})
add_library(graphkin::proto ALIAS graphkin_proto)
target_compile_features(graphkin_proto PUBLIC cxx_std_20)
target_include_directories(graphkin_proto SYSTEM PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>")
target_link_libraries(graphkin_proto PUBLIC protobuf::libprotobuf)
