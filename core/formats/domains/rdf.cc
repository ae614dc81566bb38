#include "core/formats/domains/rdf.h"

#include "core/base/status.h"
#include "core/base/text.h"
#include "serd/serd.h"

namespace graphkin {

absl::Status CheckRepeatable(std::string_view name) {
  constexpr size_t kMaxBytes = 2048;
  if (name.size() <= kMaxBytes) return absl::OkStatus();
  return InvalidArgument("{} is longer than {} bytes", Quote(name), kMaxBytes);
}

std::string ResolveIri(const std::string& base, const std::string& reference) {
  const auto bytes = [](const std::string& text) {
    return reinterpret_cast<const uint8_t*>(text.c_str());
  };
  if (base.empty() || serd_uri_string_has_scheme(bytes(reference))) {
    return reference;
  }
  if (reference.empty() || reference.starts_with('#')) {
    return base.substr(0, base.find('#')) + reference;
  }
  SerdURI parsed;
  serd_uri_parse(bytes(base), &parsed);
  SerdNode node =
      serd_node_new_uri_from_string(bytes(reference), &parsed, nullptr);
  std::string resolved(reinterpret_cast<const char*>(node.buf), node.n_bytes);
  serd_node_free(&node);
  return resolved;
}

}  // namespace graphkin
