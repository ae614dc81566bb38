#include "client/cli/connection.h"

#include <cstdlib>

#include "client/cli/command.h"
#include "core/base/files.h"
#include "core/base/status.h"

namespace graphkin::cli {

absl::StatusOr<Client> OpenClient(const Options& options) {
  if (options.server.empty()) return Client::Embedded({options.threads});
  if (options.tls_cert.empty() != options.tls_key.empty()) {
    return UsageError("give --tls-cert and --tls-key together");
  }
  ConnectOptions connect;
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets the environment.
  if (const char* token = std::getenv("GRAPHKIN_TOKEN")) connect.token = token;
  if (options.tls || !options.tls_ca.empty() || !options.tls_cert.empty()) {
    TlsOptions& tls = connect.tls.emplace();
    GK_ASSIGN_OR_RETURN(tls.authority, ReadPemFile("--tls-ca", options.tls_ca));
    GK_ASSIGN_OR_RETURN(tls.certificate,
                        ReadPemFile("--tls-cert", options.tls_cert));
    GK_ASSIGN_OR_RETURN(tls.key, ReadPemFile("--tls-key", options.tls_key));
  }
  return Client::Connect(options.server, connect);
}

}  // namespace graphkin::cli
