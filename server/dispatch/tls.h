#ifndef GRAPHKIN_SERVER_DISPATCH_TLS_H_
#define GRAPHKIN_SERVER_DISPATCH_TLS_H_

#include <string>

namespace graphkin {

// The PEM files that both ports use. Without a certificate there is no TLS.
struct TlsFiles {
  std::string certificate;
  std::string key;
  std::string client_authority;  // If set, clients need a certificate from it.
};

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_TLS_H_
