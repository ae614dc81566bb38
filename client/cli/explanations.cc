#include "client/cli/explanations.h"

#include <algorithm>
#include <cmath>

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

std::string WeightText(double weight) {
  if (weight >= 100 || weight == std::floor(weight)) {
    return fmt::format("{:.0f}", weight);
  }
  return fmt::format("{:.3g}", weight);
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

}  // namespace

Json ExplanationJson(const v1::Explanation& explanation) {
  const v1::FragmentExplanation& fragments = explanation.fragments();
  return {{"shared_weight", fragments.shared_weight()},
          {"first_only_weight", fragments.first_only_weight()},
          {"second_only_weight", fragments.second_only_weight()},
          {"shared", Array(fragments.shared(), FragmentJson)},
          {"first_only", Array(fragments.first_only(), FragmentJson)},
          {"second_only", Array(fragments.second_only(), FragmentJson)}};
}

std::string ExplanationText(const v1::Explanation& explanation,
                            const std::string& first,
                            const std::string& second) {
  return FragmentsText(explanation.fragments(), first, second);
}

}  // namespace graphkin::cli
