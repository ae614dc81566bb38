#ifndef GRAPHKIN_TESTS_SERVER_RANDOM_REQUESTS_H_
#define GRAPHKIN_TESTS_SERVER_RANDOM_REQUESTS_H_

#include <map>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace graphkin {

// Makes a few calls of any method on a small catalog, with `choices` deciding
// every field. Fails if the API breaks a promise that holds for all requests.
// `answered` counts the calls that succeeded, by method.
absl::Status TryRequests(std::string_view choices,
                         std::map<std::string, int>& answered);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SERVER_RANDOM_REQUESTS_H_
