#ifndef GRAPHKIN_SERVER_DISPATCH_INEXACT_H_
#define GRAPHKIN_SERVER_DISPATCH_INEXACT_H_

#include <cstdint>

#include "server/api/call.h"

namespace graphkin {

// The answers in any method's `response` on which the budget ran out.
uint64_t CountInexact(const api::Message& response);

}  // namespace graphkin

#endif  // GRAPHKIN_SERVER_DISPATCH_INEXACT_H_
