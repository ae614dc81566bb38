graphkin_test(server
  SOURCES api_test.cc drawing_api_test.cc paper_api_test.cc random_requests.cc
          random_requests_test.cc server_test.cc
  LIBRARIES graphkin::client graphkin::server gRPC::grpc++ PkgConfig::httplib)
