// What only a server has, as seen by clients other than our own.

#include <chrono>
#include <stop_token>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "grpcpp/generic/generic_stub.h"
#include "grpcpp/grpcpp.h"
#include "httplib.h"
#include "tests/server/fixtures.h"
#include "tests/support/status.h"

namespace graphkin {
namespace {

using absl::StatusCode;
using testing::HasSubstr;

class ServerTest : public testing::Test {
 protected:
  // With one worker and no room for long requests, one of them holds up the
  // queue.
  explicit ServerTest(uint64_t max_queue = Limits().max_queue)
      : server(StartServer({.threads = 1,
                            .limits = {.max_message_bytes = 100'000,
                                       .max_queue = max_queue,
                                       .max_long_requests = 0}})) {}

  // Sends one message, and returns the first of the answer.
  absl::StatusOr<std::string> Call(const std::string& path,
                                   const std::string& bytes) {
    grpc::ChannelArguments arguments;
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    grpc::GenericStub stub(grpc::CreateCustomChannel(
        server->rpc_address().ToString(), grpc::InsecureChannelCredentials(),
        arguments));
    grpc::CompletionQueue queue;
    grpc::ClientContext context;
    const grpc::Slice slice(bytes);
    grpc::ByteBuffer answer;
    grpc::Status status;
    const auto call =
        stub.PrepareUnaryCall(&context, path, {&slice, 1}, &queue);
    call->StartCall();
    call->Finish(&answer, &status, this);
    void* tag = nullptr;
    bool ok = false;
    queue.Next(&tag, &ok);
    if (!status.ok()) {
      return absl::Status(static_cast<StatusCode>(status.error_code()),
                          status.error_message());
    }
    grpc::Slice whole;
    EXPECT_TRUE(answer.DumpToSingleSlice(&whole).ok());
    return std::string(whole.begin(), whole.end());
  }

  // The status code, a space and the body.
  std::string Get(const std::string& path) const {
    const auto reply =
        httplib::Client("127.0.0.1", server->http_address().port).Get(path);
    return reply ? fmt::format("{} {}", reply->status, reply->body)
                 : "no answer";
  }

  // Gives up only after far longer than any machine needs.
  void AwaitMetric(const std::string& line) const {
    std::string metrics;
    for (int i = 0; i < 6000; ++i) {
      metrics = Get("/metrics");
      if (metrics.find(line + "\n") != std::string::npos) return;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    FAIL() << "never saw " << line << " in\n" << metrics;
  }

  std::jthread StartHopelessCall() const {
    return std::jthread([this](const std::stop_token& stop) {
      EXPECT_FALSE(client.Subsumes(Hopeless(), {.stop = stop}).ok());
    });
  }

  const std::unique_ptr<Server> server;
  const Client client = Client::Connect(server->rpc_address().ToString());
};

// The steps of a stream wait in the queue too, so no other test can use this.
class ShortQueueTest : public ServerTest {
 protected:
  ShortQueueTest() : ServerTest(1) {}
};

TEST_F(ServerTest, ServesHealthAndReflection) {
  // In these messages, field 1 with value 1 is SERVING, and field 7 asks for
  // the list of services.
  EXPECT_EQ(Call("/grpc.health.v1.Health/Check", "").value(), "\x08\x01");
  EXPECT_THAT(
      Call("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
           "\x3a\x01*")
          .value(),
      HasSubstr("graphkin.v1.QueryService"));
  EXPECT_EQ(Get("/healthz"), "200 ok\n");
  EXPECT_EQ(Get("/readyz"), "200 ready\n");
  EXPECT_THAT(Get("/other"), HasSubstr("404"));
  server->Stop({});
  EXPECT_EQ(Get("/readyz"), "503 not ready\n");
}

TEST_F(ServerTest, CountsCallsAndDatasets) {
  v1::PutDatasetRequest put;
  put.set_name("set");
  *put.add_graphs() = Proto("a");
  ASSERT_OK(client.PutDataset(put));
  EXPECT_FALSE(client.Search({}).ok());
  AwaitMetric(
      R"(graphkin_requests_total{code="INVALID_ARGUMENT",method="Search"} 1)");
  AwaitMetric(R"(graphkin_dataset_graphs{dataset="set"} 1)");
}

TEST_F(ServerTest, NamesTheFieldThatIsNotUtf8) {
  v1::SearchRequest request;
  request.add_queries();
  *request.add_queries()->mutable_graph() = Proto("a b?");
  std::string bytes = request.SerializeAsString();
  bytes[bytes.find("b?") + 1] = '\xff';
  const std::string path = "/graphkin.v1.QueryService/Search";
  EXPECT_TRUE(IsInvalid(
      Call(path, bytes),
      R"(queries[1].graph.nodes[1].label: "b\xff" is not valid UTF-8)"));
  EXPECT_TRUE(
      IsInvalid(Call(path, "\xff\xff"), "not a graphkin.v1.SearchRequest"));
  EXPECT_TRUE(Fails(Call(path, std::string(200'000, 'x')),
                    StatusCode::kResourceExhausted, "--max-message-bytes"));
}

TEST_F(ServerTest, DropsAnUploadThatPromisedMore) {
  v1::PutDatasetRequest put;
  put.set_name("set");
  put.set_more(true);
  EXPECT_TRUE(Fails(
      Call("/graphkin.v1.DatasetService/PutDataset", put.SerializeAsString()),
      StatusCode::kAborted));
  EXPECT_EQ(client.ListDatasets({})->datasets_size(), 0);
}

TEST_F(ShortQueueTest, ShedsLoadAndFreesTheWorkerOfAClientThatLeaves) {
  {
    const std::jthread running = StartHopelessCall();
    AwaitMetric("graphkin_busy_workers 1");
    const std::jthread waiting = StartHopelessCall();
    AwaitMetric("graphkin_queued_requests 1");
    EXPECT_TRUE(Fails(client.ListDatasets({}), StatusCode::kResourceExhausted,
                      "--max-queue"));
    EXPECT_OK(Call("/grpc.health.v1.Health/Check", ""));
  }
  AwaitMetric(
      R"(graphkin_requests_total{code="CANCELLED",method="Subsumes"} 2)");
  EXPECT_OK(client.ListDatasets({}));
}

TEST_F(ServerTest, FreesTheWorkerOfAClientThatStopsReading) {
  constexpr int kGraphs = 600;  // 30 MB, far more than gRPC will buffer.
  for (int i = 0; i < kGraphs; ++i) {
    v1::PutDatasetRequest put;
    put.set_name(fmt::format("set-{}", i));
    *put.add_graphs() = Proto("a");
    put.mutable_graphs(0)->set_class_name(std::string(50'000, 'x'));
    ASSERT_OK(client.PutDataset(put));
  }
  const auto stall = [&](const v1::BackupResponse& piece) {
    EXPECT_FALSE(piece.has_contents());
    EXPECT_OK(client.ListOntologies({}));
    AwaitMetric("graphkin_busy_workers 0");
    return absl::AbortedError("enough");
  };
  EXPECT_TRUE(Fails(client.Backup({}, stall), StatusCode::kAborted));
  AwaitMetric(R"(graphkin_requests_total{code="CANCELLED",method="Backup"} 1)");
}

TEST_F(ServerTest, StopsWhileACallIsRunning) {
  const std::jthread running = StartHopelessCall();
  AwaitMetric("graphkin_busy_workers 1");
  server->Stop(std::chrono::milliseconds(10));
  AwaitMetric("graphkin_busy_workers 0");
  EXPECT_TRUE(
      Fails(client.ListDatasets({}), StatusCode::kUnavailable, "cannot reach"));
}

TEST_F(ServerTest, RefusesToShareAPort) {
  const Address any = {"127.0.0.1", 0};
  EXPECT_TRUE(Fails(Server::Listen({server->rpc_address(), any}),
                    StatusCode::kUnavailable, "gRPC"));
  EXPECT_TRUE(Fails(Server::Listen({any, server->http_address()}),
                    StatusCode::kUnavailable, "HTTP"));
}

}  // namespace
}  // namespace graphkin
