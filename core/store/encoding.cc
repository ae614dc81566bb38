#include "core/store/encoding.h"

#include "core/base/status.h"
#include "core/base/varint.h"

namespace graphkin {
namespace {

template <typename Texts>
void PutTexts(const Texts& texts, std::string& out) {
  PutNumber(texts.size(), out);
  for (const auto& text : texts) PutText(text, out);
}

template <typename Text>
std::vector<Text> ReadTexts(Decoder& in) {
  std::vector<Text> texts(in.Count());
  for (Text& text : texts) text = in.Text();
  return texts;
}

}  // namespace

uint64_t Decoder::Number() {
  uint64_t number = 0;
  for (int shift = 0; shift < 64 && !rest_.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    if (shift == 63 && byte > 1) break;  // More than 64 bits.
    number |= uint64_t{byte & 0x7fU} << shift;
    if (byte < 0x80) return number;
  }
  Fail();
  return 0;
}

size_t Decoder::Count() {
  const uint64_t count = Number();
  if (count <= rest_.size()) return count;
  Fail();
  return 0;
}

std::string_view Decoder::Text() {
  const size_t size = Count();
  const std::string_view text = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return text;
}

std::string_view Decoder::OneOf(std::span<const std::string_view> list) {
  const uint64_t position = Number();
  if (position < list.size()) return list[position];
  Fail();
  return {};
}

void Decoder::Fail() {
  failed_ = true;
  rest_ = {};
}

absl::Status Decoder::Finish() const {
  if (!failed_ && rest_.empty()) return absl::OkStatus();
  return absl::DataLossError("its bytes do not have the right layout");
}

std::string EncodeGraph(const GraphRecord& graph) {
  const GraphRecord::Contents contents = graph.Unpack();
  std::string out;
  out.reserve(128 + 4 * (contents.vertex_ids.size() + contents.edges.size()));
  PutText(graph.id(), out);
  PutText(graph.class_name(), out);
  PutNumber(graph.directed() ? 1 + size_t{*graph.directed()} : 0, out);
  const auto metadata = graph.Metadata();
  PutNumber(metadata.size(), out);
  for (const auto& [key, value] : metadata) {
    PutText(key, out);
    PutText(value, out);
  }
  PutTexts(contents.labels, out);
  PutTexts(contents.vertex_ids, out);
  for (const LabelId label : contents.vertex_labels) PutNumber(label, out);
  PutNumber(contents.edges.size(), out);
  for (const auto [source, target, label] : contents.edges) {
    for (const size_t number : {source, target, label}) PutNumber(number, out);
  }
  return out;
}

absl::StatusOr<GraphRecord> DecodeGraph(std::string_view bytes) {
  Decoder in(bytes);
  RecordHeader header{std::string(in.Text()), std::string(in.Text())};
  if (const uint64_t direction = in.Number()) header.directed = direction == 2;
  for (size_t left = in.Count(); left > 0; --left) {
    const std::string key(in.Text());
    header.metadata[key] = in.Text();
  }
  const auto labels = ReadTexts<std::string_view>(in);
  const auto ids = ReadTexts<std::string_view>(in);
  RecordBuilder builder;
  for (const std::string_view id : ids) {
    GK_RETURN_IF_ERROR(builder.AddVertex(id, in.OneOf(labels)));
  }
  for (size_t left = in.Count(); left > 0; --left) {
    const std::string_view source = in.OneOf(ids);
    const std::string_view target = in.OneOf(ids);
    GK_RETURN_IF_ERROR(builder.AddEdge(source, target, in.OneOf(labels)));
  }
  GK_RETURN_IF_ERROR(in.Finish());
  return builder.Build(header);
}

std::string EncodeTerms(std::span<const Term> terms) {
  std::string out;
  PutNumber(terms.size(), out);
  for (const Term& term : terms) {
    PutText(term.label, out);
    PutTexts(term.parents, out);
    PutText(term.name, out);
    PutTexts(term.synonyms, out);
  }
  return out;
}

absl::StatusOr<std::vector<Term>> DecodeTerms(std::string_view bytes) {
  Decoder in(bytes);
  std::vector<Term> terms;
  for (size_t left = in.Count(); left > 0 && !in.failed(); --left) {
    terms.push_back({std::string(in.Text()), ReadTexts<std::string>(in),
                     std::string(in.Text()), ReadTexts<std::string>(in)});
  }
  GK_RETURN_IF_ERROR(in.Finish());
  return terms;
}

}  // namespace graphkin
