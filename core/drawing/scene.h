// What a picture shows, before it has a layout or a format.

#ifndef GRAPHKIN_CORE_DRAWING_SCENE_H_
#define GRAPHKIN_CORE_DRAWING_SCENE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/drawing/coloring.h"
#include "core/drawing/layout.h"
#include "core/drawing/tone.h"
#include "core/graph/record.h"

namespace graphkin::drawing {

// A vertex or an edge. All text in a scene is Visible.
struct Item {
  std::string text;
  Tone tone = Tone::kPlain;
  std::string detail = {};  // A second, smaller line.
  std::string mark = {};    // The same on its partner.
};

// One graph, or as much of it as is drawn.
struct Panel {
  // Says what was left out; empty if nothing was.
  std::string Omission() const;

  // Shortens the longest texts, if all together would make a huge picture.
  void LimitText();

  std::string heading;
  std::string sentence;  // That the graph stands for, if it says.
  Graph graph;
  std::vector<std::string> ids;
  std::vector<Item> vertices;
  std::vector<Item> edges;
  bool upward = false;  // Edges point toward what should come first.
  uint64_t omitted_vertices = 0;
  uint64_t omitted_edges = 0;
};

struct Scene {
  // Leaves only what a thumbnail has room for.
  void Compact();

  std::string title;
  std::vector<Panel> panels;
  // Vertices of the first panel and of the second that should lie alike.
  std::vector<std::array<VertexId, 2>> pairs;
  std::vector<Key> legend;
  std::vector<std::string> notes;
  std::string description;
  Size room = kComfortableRoom;  // That the panels should be laid out to fit.
};

// A graph in both of its forms.
struct Subject {
  const GraphRecord& record;
  const Graph& graph;
};

// Makes scenes. `labels` must outlive it. Thread-safe.
class Stage {
 public:
  // Graphs are cut down to `max_vertices`, which must not be 0.
  Stage(const LabelTable& labels, uint32_t max_vertices)
      : labels_(labels), max_vertices_(max_vertices) {}

  Scene OfGraph(Subject subject) const;

  // Shows both `subjects`, or `only` one. `title` says what was found.
  Scene OfPair(std::array<Subject, 2> subjects, const Coloring& coloring,
               std::string title, std::optional<size_t> only = {}) const;

  // Shows `terms` of the ontology, their ancestors, and their descendants down
  // to `depth`. Without one that is 1, or from top as many as make a small
  // picture.
  Scene OfTerms(std::span<const LabelId> terms,
                std::optional<uint32_t> depth) const;

 private:
  // "Seizure (HP:0001250)", to stand alone and to stand among other words.
  std::string LabelText(LabelId label) const;
  std::string LabelPhrase(LabelId label) const;

  // A few terms by name, and many by their number.
  std::string TermsPhrase(std::span<const LabelId> terms) const;

  // With flat labels there is only "*", which tells nothing that the color does
  // not.
  bool IsWorthShowing(LabelId common) const {
    return common != kTop || labels_.ordered();
  }

  Item ItemOf(LabelId label, Paint paint) const;

  // `order` sorts edges by their targets; `kept` gets the vertices that are
  // drawn.
  Panel PanelOf(const Graph& graph, const Paints& paints,
                std::span<const size_t> order,
                std::vector<VertexId>& kept) const;
  Panel PanelOf(Subject subject, const Paints& paints,
                std::span<const size_t> order,
                std::vector<VertexId>& kept) const;

  std::vector<std::string> NotesOn(const Coloring& coloring) const;

  const LabelTable& labels_;
  const uint32_t max_vertices_;
};

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_SCENE_H_
