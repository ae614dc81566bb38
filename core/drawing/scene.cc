#include "core/drawing/scene.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "core/base/text.h"
#include "core/drawing/excerpt.h"
#include "core/drawing/typography.h"
#include "fmt/core.h"

namespace graphkin::drawing {
namespace {

constexpr size_t kMaxNotes = 16;
constexpr size_t kMaxNumbersInMark = 3;
constexpr size_t kMaxTextOfPanel = 256 << 10;

// Where AMR corpora keep the text that a graph is the meaning of.
constexpr std::string_view kSentenceKey = "snt";

std::string CountsText(uint64_t vertices, uint64_t edges) {
  return fmt::format("{} and {}", Counted(vertices, "vertex", "vertices"),
                     Counted(edges, "edge"));
}

std::string NameOf(const GraphRecord& record) {
  return record.id().empty() ? "A graph" : "Graph " + Phrase(record.id());
}

// Only the first few.
std::string NumbersText(std::span<const size_t> numbers, const char* comma) {
  if (numbers.size() <= kMaxNumbersInMark) return absl::StrJoin(numbers, comma);
  return absl::StrJoin(numbers.first(kMaxNumbersInMark), comma) + "…";
}

// Where `v` is among the vertices that are drawn, or kNoVertex.
VertexId Drawn(std::span<const VertexId> kept, VertexId v) {
  const auto found = std::ranges::lower_bound(kept, v);
  return found != kept.end() && *found == v ? found - kept.begin() : kNoVertex;
}

void MarkPairs(const Coloring& coloring, size_t side,
               std::span<const VertexId> kept, Panel& panel) {
  std::map<VertexId, std::vector<size_t>> numbers;
  for (size_t i = 0; i < coloring.pairs.size(); ++i)
    numbers[Drawn(kept, coloring.pairs[i][side])].push_back(i + 1);
  numbers.erase(kNoVertex);
  for (const auto& [v, own] : numbers)
    panel.vertices[v].mark = NumbersText(own, ",");
}

// For each vertex of one side, where it first comes among the pairs.
std::vector<size_t> PairOrder(const Coloring& coloring, size_t side) {
  const auto& pairs = coloring.pairs;
  std::vector<size_t> order(coloring.sides[side].vertices.size(), pairs.size());
  for (size_t i = pairs.size(); i-- > 0;) order[pairs[i][side]] = i;
  return order;
}

bool Uses(const Scene& scene, Tone tone) {
  return std::ranges::any_of(scene.panels, [&](const Panel& panel) {
    return std::ranges::count(panel.vertices, tone, &Item::tone) > 0 ||
           std::ranges::count(panel.edges, tone, &Item::tone) > 0;
  });
}

std::string ColoredText(const Subject& subject, const Paints& paints) {
  const auto colored = [](const Paint& paint) {
    return paint.tone > Tone::kApart;
  };
  return fmt::format(" {} has {}, of which {} and {} are colored.",
                     NameOf(subject.record),
                     CountsText(paints.vertices.size(), paints.edges.size()),
                     std::ranges::count_if(paints.vertices, colored),
                     std::ranges::count_if(paints.edges, colored));
}

}  // namespace

std::string Panel::Omission() const {
  if (omitted_vertices + omitted_edges == 0) return "";
  return "Not drawn: " + CountsText(omitted_vertices, omitted_edges);
}

void Panel::LimitText() {
  std::vector<std::string*> texts;
  texts.reserve(ids.size());
  for (std::string& id : ids) texts.push_back(&id);
  for (std::vector<Item>* items : {&vertices, &edges}) {
    for (Item& item : *items)
      texts.insert(texts.end(), {&item.text, &item.detail});
  }
  std::ranges::stable_sort(
      texts, {}, [](const std::string* text) { return text->size(); });
  // What the short ones do not need goes evenly to the others.
  size_t room = kMaxTextOfPanel;
  for (size_t i = 0; i < texts.size(); ++i) {
    const size_t share = room / (texts.size() - i);
    room -= std::min(share, texts[i]->size());
    *texts[i] = Shortened(*texts[i], share);
  }
}

void Scene::Compact() {
  room = {360, 270};
  title.clear();
  legend.clear();
  notes.clear();
  for (Panel& panel : panels) {
    panel.heading.clear();
    panel.sentence.clear();
    for (Item& vertex : panel.vertices) vertex.mark.clear();
  }
}

std::string Stage::LabelText(LabelId label) const {
  return labels_.Name(label).empty() ? Visible(labels_.Text(label))
                                     : LabelPhrase(label);
}

std::string Stage::LabelPhrase(LabelId label) const {
  std::string text = Phrase(labels_.Text(label));
  if (labels_.Name(label).empty()) return text.empty() ? "\"\"" : text;
  return fmt::format("{} ({})", Phrase(labels_.Name(label)), text);
}

Item Stage::ItemOf(LabelId label, Paint paint) const {
  const bool raised = paint.tone == Tone::kGeneral && paint.common != label &&
                      IsWorthShowing(paint.common);
  return {LabelText(label), paint.tone,
          raised ? "→ " + LabelPhrase(paint.common) : ""};
}

Panel Stage::PanelOf(const Graph& graph, const Paints& paints,
                     std::span<const size_t> order,
                     std::vector<VertexId>& kept) const {
  Excerpt excerpt = ChooseExcerpt(graph, paints, max_vertices_);
  kept = std::move(excerpt.vertices);
  if (!order.empty()) {
    std::ranges::stable_sort(excerpt.edges, {}, [&](EdgeId e) {
      return order[graph.edges()[e].target];
    });
  }
  Panel panel;
  std::vector<LabelId> labels;
  for (const VertexId v : kept) {
    labels.push_back(graph.label(v));
    panel.vertices.push_back(ItemOf(graph.label(v), paints.vertices[v]));
  }
  std::vector<Edge> edges;
  for (const EdgeId e : excerpt.edges) {
    const auto [source, target, label] = graph.edges()[e];
    edges.push_back({Drawn(kept, source), Drawn(kept, target), label});
    panel.edges.push_back(ItemOf(label, paints.edges[e]));
  }
  panel.omitted_vertices = graph.vertex_count() - labels.size();
  panel.omitted_edges = graph.edge_count() - edges.size();
  panel.graph = Graph(graph.directed(), std::move(labels), std::move(edges));
  return panel;
}

Panel Stage::PanelOf(Subject subject, const Paints& paints,
                     std::span<const size_t> order,
                     std::vector<VertexId>& kept) const {
  Panel panel = PanelOf(subject.graph, paints, order, kept);
  const auto ids = subject.record.Unpack().vertex_ids;
  for (const VertexId v : kept) panel.ids.push_back(Visible(ids[v]));
  panel.heading = Phrase(subject.record.id());
  if (!subject.record.class_name().empty())
    panel.heading += " · class " + Phrase(subject.record.class_name());
  for (const auto& [key, value] : subject.record.Metadata()) {
    if (key == kSentenceKey) panel.sentence = Phrase(value);
  }
  panel.LimitText();
  return panel;
}

std::vector<std::string> Stage::NotesOn(const Coloring& coloring) const {
  std::vector<std::string> steps;
  std::map<std::string, std::vector<size_t>> numbers;
  for (const Lift& step : coloring.lifts) {
    if (!IsWorthShowing(step.common)) continue;
    std::vector<std::string> labels;
    labels.reserve(step.labels.size());
    for (const LabelId label : step.labels)
      labels.push_back(LabelPhrase(label));
    const auto [entry, is_new] = numbers.try_emplace(
        absl::StrJoin(labels, ", ") + " → " + LabelPhrase(step.common));
    if (is_new) steps.push_back(entry->first);
    if (step.number > 0) entry->second.push_back(step.number);
  }
  std::vector<std::string> notes;
  if (!coloring.remark.empty()) notes.push_back(coloring.remark);
  for (size_t i = 0; i < std::min(steps.size(), kMaxNotes); ++i) {
    const std::string own = NumbersText(numbers[steps[i]], ", ");
    notes.push_back(own.empty() ? steps[i] : own + ": " + steps[i]);
  }
  if (steps.size() > kMaxNotes)
    notes.push_back(fmt::format("and {} more", steps.size() - kMaxNotes));
  return notes;
}

Scene Stage::OfGraph(Subject subject) const {
  const Graph& graph = subject.graph;
  Scene scene;
  std::vector<VertexId> kept;
  scene.panels.push_back(
      PanelOf(subject, Paints(graph, Tone::kPlain), {}, kept));
  scene.description =
      fmt::format("{}, with {}.", NameOf(subject.record),
                  CountsText(graph.vertex_count(), graph.edge_count()));
  return scene;
}

Scene Stage::OfPair(std::array<Subject, 2> subjects, const Coloring& coloring,
                    std::string title, std::optional<size_t> only) const {
  Scene scene;
  scene.description = title + ".";
  scene.title = std::move(title);
  std::array<std::vector<VertexId>, 2> kept;
  for (const size_t side : {0, 1}) {
    if (only && side != *only) continue;
    const Paints& paints = coloring.sides[side];
    Panel& panel = scene.panels.emplace_back(
        PanelOf(subjects[side], paints, PairOrder(coloring, side), kept[side]));
    if (coloring.numbered) MarkPairs(coloring, side, kept[side], panel);
    scene.description += ColoredText(subjects[side], paints);
  }
  for (const auto& [v, w] : coloring.pairs) {
    const std::array pair = {Drawn(kept[0], v), Drawn(kept[1], w)};
    if (pair[0] != kNoVertex && pair[1] != kNoVertex)
      scene.pairs.push_back(pair);
  }
  for (const Key& key : coloring.legend) {
    if (Uses(scene, key.tone)) scene.legend.push_back(key);
  }
  scene.notes = NotesOn(coloring);
  return scene;
}

}  // namespace graphkin::drawing
