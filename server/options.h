#ifndef GRAPHKIN_SERVER_OPTIONS_H_
#define GRAPHKIN_SERVER_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/base/address.h"
#include "core/base/thread_pool.h"
#include "server/dispatch/access.h"
#include "server/dispatch/limits.h"
#include "server/dispatch/tls.h"

namespace graphkin {

// An ontology or a dataset to read at the start.
struct StartFile {
  std::string name;
  std::string path;
  std::string ontology = {};  // A dataset's, or empty.
};

// What a server starts from, in this order. The files fill in only what the
// data folder lacks, so that a restart replaces nothing.
struct StartData {
  std::string data_dir = {};  // Empty to keep nothing.
  std::string backup = {};
  std::vector<StartFile> ontologies = {};
  std::vector<StartFile> datasets = {};
};

// docs/operations.md describes these by their flags.
struct ServerOptions {
  Address rpc = {"127.0.0.1", 7470};
  Address http = {"127.0.0.1", 7471};
  uint64_t threads = AvailableCores();
  Limits limits = {};
  StartData data = {};
  TlsFiles tls = {};
  std::string write_token_file = {};
  std::string read_token_file = {};
  std::optional<Right> anonymous = {};
  std::vector<std::string> host_names = {};
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_OPTIONS_H_
