#ifndef GRAPHKIN_TESTS_SERVER_API_FIXTURE_H_
#define GRAPHKIN_TESTS_SERVER_API_FIXTURE_H_

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "google/protobuf/text_format.h"
#include "tests/server/fixtures.h"
#include "tests/support/status.h"

namespace graphkin {

// A message in protobuf's text format, of whatever type is wanted.
struct Text {
  template <typename Message>
  operator Message() const {  // NOLINT(google-explicit-constructor)
    Message message;
    if (google::protobuf::TextFormat::ParseFromString(text, &message)) {
      return message;
    }
    throw std::invalid_argument(text);
  }

  std::string text;
};

inline std::string Input(std::string_view graph, const std::string& id = "q") {
  return "{ graph { " + Proto(graph, id).ShortDebugString() + " } }";
}

// Runs each test embedded, and against a server over a socket. Both start with
// the ontology "animals" and the dataset "pets".
class ApiTest : public testing::TestWithParam<bool> {
 protected:
  void SetUp() override {
    ASSERT_OK(client.PutOntology(Text{R"(name: "animals"
      terms { label: "dog" parents: "mammal" name: "Dog" synonyms: "hound" }
      terms { label: "cat" parents: "mammal" }
      terms { label: "chases" parents: "meets" })"}));
    v1::PutDatasetRequest put = Text{R"(name: "pets" ontology: "animals")"};
    *put.add_graphs() = Proto("dog cat; 0>1:chases", "b", "fight");
    *put.add_graphs() = Proto("dog cat; 0>1:chases", "a", "play");
    *put.add_graphs() = Proto("cat cat dog; 0>1:meets 1>2:meets", "c", "play");
    *put.add_graphs() = Proto("dog", "d");
    ASSERT_OK(client.PutDataset(put));
  }

  template <typename List>
  static std::vector<std::string> Ids(const List& list) {
    std::vector<std::string> ids;
    ids.reserve(list.size());
    for (const auto& item : list) ids.push_back(item.id());
    return ids;
  }

  const std::unique_ptr<Server> server = GetParam() ? StartServer() : nullptr;
  const Client client = GetParam()
                            ? Client::Connect(server->rpc_address().ToString())
                            : Client::Embedded();
};

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SERVER_API_FIXTURE_H_
