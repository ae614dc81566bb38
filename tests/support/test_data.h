// Public data sets, which are not part of the project. GRAPHKIN_TEST_DATA names
// a folder with sets/NAME.jsonl and sets/NAME.ontology.tsv.

#ifndef GRAPHKIN_TESTS_SUPPORT_TEST_DATA_H_
#define GRAPHKIN_TESTS_SUPPORT_TEST_DATA_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/ontology.h"
#include "core/graph/record.h"

#define SKIP_WITHOUT_TEST_DATA() \
  if (!graphkin::HasTestData()) GTEST_SKIP() << "no GRAPHKIN_TEST_DATA"

namespace graphkin {

bool HasTestData();

// `relative` is a path within the folder.
std::string TestDataPath(std::string_view relative);

// These throw if the file cannot be read.
std::vector<GraphRecord> LoadGraphs(std::string_view name);
std::shared_ptr<const Ontology> LoadOntology(std::string_view name);

}  // namespace graphkin

#endif  // GRAPHKIN_TESTS_SUPPORT_TEST_DATA_H_
