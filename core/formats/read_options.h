#ifndef GRAPHKIN_CORE_FORMATS_READ_OPTIONS_H_
#define GRAPHKIN_CORE_FORMATS_READ_OPTIONS_H_

#include <memory>
#include <string>

namespace graphkin {

class ClassTable;

// How to read graphs. Each field is a flag of the command line, and
// docs/formats.md says more. What is empty is chosen by the reader.
struct ReadOptions {
  std::string format = {};

  // Names of attributes.
  std::string vertex_label = {};
  std::string edge_label = {};
  std::string class_attribute = {};

  // Classes by id, in place of those that the graphs state.
  std::shared_ptr<const ClassTable> classes = {};

  // Reads every graph as undirected, whatever it says.
  bool undirected = false;

  // Passes over broken records, and lists them among the warnings.
  bool skip_invalid = false;

  bool drop_hydrogens = false;
  bool types_as_labels = false;

  // The choices above may be meant for a dataset beside these graphs, which
  // then need no class, and may have their labels under "label".
  bool is_query = false;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READ_OPTIONS_H_
