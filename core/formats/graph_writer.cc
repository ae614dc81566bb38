#include "core/formats/graph_writer.h"

#include <new>
#include <utility>

#include "core/base/status.h"
#include "core/base/text.h"
#include "core/formats/words.h"
#include "core/formats/writers/text_writer.h"

#define ZLIB_CONST
#include "zlib.h"

namespace graphkin {

absl::StatusOr<std::unique_ptr<GraphWriter>> GraphWriter::Create(
    std::string_view format, Sink sink) {
  for (const auto& [name, make] :
       {std::pair("json", &WriteJson), std::pair("jsonl", &WriteJsonLines),
        std::pair("graphml", &WriteGraphMl), std::pair("gml", &WriteGml),
        std::pair("dot", &WriteDot), std::pair("gv", &WriteDot),
        std::pair("gxl", &WriteGxl), std::pair("tgf", &WriteTgf)}) {
    if (SameWord(format, name)) return make(std::move(sink));
  }
  return InvalidArgument(
      "cannot write the format {}, only json, jsonl, graphml, gml, dot, gxl "
      "and tgf",
      Quote(format));
}

std::string Gzip(std::string_view text) {
  z_stream stream = {};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16,
                   MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream,
                                                               &deflateEnd);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

}  // namespace graphkin
