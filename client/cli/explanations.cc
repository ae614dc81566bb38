#include "client/cli/explanations.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "client/cli/table.h"
#include "fmt/core.h"

namespace graphkin::cli {
namespace {

constexpr int kPlacesShown = 2;

const char* KindName(v1::Fragment::Kind kind) {
  switch (kind) {
    case v1::Fragment::KIND_NODE:
      return "vertex";
    case v1::Fragment::KIND_EDGE:
      return "edge";
    case v1::Fragment::KIND_PATH:
      return "path";
    default:
      return "neighborhood";
  }
}

Json CopiesJson(const v1::Fragment::Copies& copies) {
  return {{"count", copies.count()},
          {"places", Array(copies.places(), [](const auto& place) {
             return Array(place.nodes());
           })}};
}

Json FragmentJson(const v1::Fragment& fragment) {
  return {{"kind", KindName(fragment.kind())},
          {"text", fragment.text()},
          {"weight", fragment.weight()},
          {"first", CopiesJson(fragment.first())},
          {"second", CopiesJson(fragment.second())}};
}

std::string PlacesText(const v1::Fragment::Copies& copies) {
  if (copies.count() == 0) return "-";
  const int shown = std::min(kPlacesShown, copies.places_size());
  std::string text;
  for (int i = 0; i < shown; ++i) {
    text += (i > 0 ? "; " : "") + absl::StrJoin(copies.places(i).nodes(), ", ");
  }
  const uint64_t hidden = copies.count() - shown;
  return hidden == 0 ? text : fmt::format("{}; {} more", text, hidden);
}

std::string FragmentsText(const v1::FragmentExplanation& fragments,
                          const std::string& first, const std::string& second) {
  Table table({"", ">weight", "fragment", "in " + first, "in " + second});
  const auto add = [&](std::string heading, const auto& list) {
    for (const v1::Fragment& fragment : list) {
      table.Add({std::exchange(heading, ""), WeightText(fragment.weight()),
                 fragment.text(), PlacesText(fragment.first()),
                 PlacesText(fragment.second())});
    }
  };
  add("shared", fragments.shared());
  add(first + " only", fragments.first_only());
  add(second + " only", fragments.second_only());
  return fmt::format("  Weights: {} shared, {} {} only, {} {} only.\n{}",
                     WeightText(fragments.shared_weight()),
                     WeightText(fragments.first_only_weight()), first,
                     WeightText(fragments.second_only_weight()), second,
                     table.empty() ? "" : table.Render("  "));
}

Json FragmentsJson(const v1::FragmentExplanation& fragments) {
  return {{"shared_weight", fragments.shared_weight()},
          {"first_only_weight", fragments.first_only_weight()},
          {"second_only_weight", fragments.second_only_weight()},
          {"shared", Array(fragments.shared(), FragmentJson)},
          {"first_only", Array(fragments.first_only(), FragmentJson)},
          {"second_only", Array(fragments.second_only(), FragmentJson)}};
}

using PropertyList = v1::PropertyExplanation::List;

Json PropertyJson(const v1::PropertyExplanation::Property& property) {
  return {{"text", property.text()},
          {"weight", property.weight()},
          {"graph", GraphJson(property.graph())},
          {"first", Array(property.first())},
          {"second", Array(property.second())}};
}

Json PropertiesJson(const v1::PropertyExplanation& properties) {
  Json json;
  const auto add = [&](const std::string& key, const PropertyList& list) {
    json[key + "_count"] = list.count();
    json[key + "_weight"] = list.weight();
    json[key] = Array(list.top(), PropertyJson);
  };
  add("shared", properties.shared());
  add("first_only", properties.first_only());
  add("second_only", properties.second_only());
  add("undecided", properties.undecided());
  return json;
}

std::string PropertiesText(const v1::PropertyExplanation& properties,
                           const std::string& first,
                           const std::string& second) {
  Table table({"", ">weight", "property", "in " + first, "in " + second});
  std::string counts;
  const auto place = [](const auto& nodes) {
    return nodes.empty() ? "-" : absl::StrJoin(nodes, ", ");
  };
  const auto add = [&](std::string heading, const PropertyList& list) {
    counts += fmt::format("{} {} {}", counts.empty() ? "" : ",", list.count(),
                          heading);
    for (const auto& property : list.top()) {
      table.Add({std::exchange(heading, ""), WeightText(property.weight()),
                 property.text(), place(property.first()),
                 place(property.second())});
    }
  };
  add("shared", properties.shared());
  add(first + " only", properties.first_only());
  add(second + " only", properties.second_only());
  if (properties.undecided().count() > 0)
    add("undecided", properties.undecided());
  return fmt::format("  Properties:{}.\n{}", counts,
                     table.empty() ? "" : table.Render("  "));
}

Json CorrespondenceJson(const v1::Correspondence& same) {
  Json pairs = Json::array();
  for (int v = 0; v < same.common().nodes_size(); ++v) {
    pairs.push_back({{"first", same.first_nodes(v).id()},
                     {"second", same.second_nodes(v).id()},
                     {"label", same.common().nodes(v).label()}});
  }
  const auto rest = [](const v1::Correspondence::Rest& left) {
    return Json{{"nodes", Array(left.nodes(), NodeJson)},
                {"edges", Array(left.edges(), EdgeJson)}};
  };
  return {{"common", GraphJson(same.common())},
          {"pairs", pairs},
          {"first_only", rest(same.first_only())},
          {"second_only", rest(same.second_only())}};
}

std::string CorrespondenceText(const v1::Correspondence& same,
                               const LabelNames& names,
                               const std::string& first,
                               const std::string& second) {
  Table table({"common", "in " + first, "in " + second});
  for (int v = 0; v < same.common().nodes_size(); ++v) {
    table.Add({NodeText(same.common().nodes(v), names),
               NodeText(same.first_nodes(v), names),
               NodeText(same.second_nodes(v), names)});
  }
  const auto rest = [&](const v1::Correspondence::Rest& left) {
    v1::Graph part;
    part.set_directed(same.common().directed());
    *part.mutable_nodes() = left.nodes();
    *part.mutable_edges() = left.edges();
    return GraphText(part, names);
  };
  return fmt::format("  Common: {}\n{}  Only in {}: {}\n  Only in {}: {}\n",
                     GraphText(same.common(), names),
                     table.empty() ? "" : table.Render("    "), first,
                     rest(same.first_only()), second, rest(same.second_only()));
}

const v1::Correspondence& CorrespondenceOf(const v1::Explanation& explanation) {
  return explanation.has_alignment() ? explanation.alignment()
                                     : explanation.anti_unification();
}

Json ExplainedPartsJson(const v1::Explanation& explanation) {
  if (explanation.has_fragments())
    return FragmentsJson(explanation.fragments());
  if (explanation.has_properties())
    return PropertiesJson(explanation.properties());
  return CorrespondenceJson(CorrespondenceOf(explanation));
}

}  // namespace

Json WithNames(Json answer, const LabelNames& names) {
  if (names.empty()) return answer;
  Json& sorted = answer["label_names"] = Json::object();
  for (const auto& [label, name] :
       std::map<std::string, std::string>(names.begin(), names.end())) {
    Append(sorted, label, name);
  }
  return answer;
}

Json ExplanationJson(const v1::Explanation& explanation) {
  return WithNames(ExplainedPartsJson(explanation), explanation.label_names());
}

std::string ExplanationText(const v1::Explanation& explanation,
                            const std::string& first,
                            const std::string& second) {
  if (explanation.has_fragments())
    return FragmentsText(explanation.fragments(), first, second);
  if (explanation.has_properties())
    return PropertiesText(explanation.properties(), first, second);
  return CorrespondenceText(CorrespondenceOf(explanation),
                            explanation.label_names(), first, second);
}

}  // namespace graphkin::cli
