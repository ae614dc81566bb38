#ifndef GRAPHKIN_CORE_FORMATS_READERS_ENTITIES_H_
#define GRAPHKIN_CORE_FORMATS_READERS_ENTITIES_H_

#include <string>
#include <string_view>

namespace graphkin {

// `text` with "&amp;", "&#233;", "&eacute;" and the like as their characters.
// It knows the names of XML and of Latin-1, and leaves all else as it is.
std::string DecodeEntities(std::string_view text);

}  // namespace graphkin

#endif  // GRAPHKIN_CORE_FORMATS_READERS_ENTITIES_H_
