#include "client/cli/hits.h"

#include "client/cli/explanations.h"
#include "core/base/text.h"

namespace graphkin::cli {

Json HitJson(const v1::Hit& hit) {
  Json json = {{"id", hit.id()},
               {"score", hit.score()},
               {"class", OrNull(hit.class_name())},
               {"upper_bound", hit.upper_bound()},
               {"exact", hit.exact()}};
  if (hit.has_explanation()) {
    json["explanation"] = ExplanationJson(hit.explanation());
  }
  return json;
}

std::string HitsText(const google::protobuf::RepeatedPtrField<v1::Hit>& hits) {
  Table table({">rank", ">score", "id", "class", ""});
  std::string reasons;
  int rank = 0;
  for (const v1::Hit& hit : hits) {
    table.Add({std::to_string(++rank), ScoreText(hit.score()), hit.id(),
               hit.class_name(), InexactText(hit)});
    if (!hit.has_explanation()) continue;
    reasons += fmt::format("\nWhy {} scores {}:\n{}", Printable(hit.id()),
                           ScoreText(hit.score()),
                           ExplanationText(hit.explanation(), "query", "hit"));
  }
  return table.Render("  ") + reasons;
}

}  // namespace graphkin::cli
