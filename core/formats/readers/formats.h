// The formats of plain graphs. Each is defined beside its parser.

#ifndef GRAPHKIN_CORE_FORMATS_READERS_FORMATS_H_
#define GRAPHKIN_CORE_FORMATS_READERS_FORMATS_H_

#include "core/formats/graph_parser.h"

namespace graphkin {

GraphFormat NodeLinkFormat();
GraphFormat GraphMlFormat();
GraphFormat GexfFormat();
GraphFormat GxlFormat();
GraphFormat GmlFormat();
GraphFormat DotFormat();
GraphFormat GspanFormat();
GraphFormat TgfFormat();
GraphFormat EdgeListFormat();

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_FORMATS_H_
