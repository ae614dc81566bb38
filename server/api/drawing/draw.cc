#include "server/api/method.h"

namespace graphkin::api {

Methods DrawingMethods() { return {}; }

}  // namespace graphkin::api
