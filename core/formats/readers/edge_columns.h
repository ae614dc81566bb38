#ifndef GRAPHKIN_CORE_FORMATS_READERS_EDGE_COLUMNS_H_
#define GRAPHKIN_CORE_FORMATS_READERS_EDGE_COLUMNS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/formats/table_reader.h"

namespace graphkin {

// What the columns of an edge list hold.
struct EdgeColumns {
  struct Named {
    size_t column;
    std::string name;
  };
  struct OfEnds {
    size_t source;
    size_t target;
    std::string name;
  };

  // A header whose names say nothing has the ends in its first two columns.
  // `class_column` may be empty.
  EdgeColumns(const TableCells& header, std::string_view class_column);

  // Whether `cells` name a source and a target.
  static bool IsHeader(const TableCells& cells);

  size_t source = 0;
  size_t target = 1;
  std::optional<size_t> graph;
  std::optional<size_t> type;  // Gephi's direction; it is among `of_edge` too.
  std::optional<size_t> unnamed_last;  // May hold a dictionary of attributes.
  std::vector<Named> of_graph;
  std::vector<OfEnds> of_vertices;
  std::vector<Named> of_edge;
};

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_EDGE_COLUMNS_H_
