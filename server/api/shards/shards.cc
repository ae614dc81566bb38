#include "server/api/method.h"

namespace graphkin::api {

Methods ShardMethods() { return {}; }

}  // namespace graphkin::api
