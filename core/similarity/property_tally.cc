#include "core/similarity/property_tally.h"

#include "core/base/status.h"

namespace graphkin {
namespace {

double Share(double shared, double unshared) {
  return unshared == 0 ? 1.0 : shared / (shared + unshared);
}

}  // namespace

Score PropertyTally::Result() const {
  const double least = Share(static_cast<double>(shared_.least),
                             static_cast<double>(unshared_.most) + unknown_);
  const double most = Share(static_cast<double>(shared_.most) + unknown_,
                            static_cast<double>(unshared_.least));
  return {least, most, least == most};
}

absl::StatusOr<Score> TallyUnion(
    const PropertySet& first, const PropertySet& second, Weight most,
    absl::FunctionRef<absl::Status(PropertyPositions, PropertyTally&)> add) {
  PropertyTally tally;
  const auto& a = first.properties;
  const auto& b = second.properties;
  for (size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    int order = i == a.size() ? 1 : -1;
    if (i < a.size() && j < b.size()) order = a[i].key.compare(b[j].key);
    const PropertyPositions positions = {order <= 0 ? i++ : kAbsent,
                                         order >= 0 ? j++ : kAbsent};
    GK_RETURN_IF_ERROR(add(positions, tally));
  }
  // Isomorphic graphs share even the properties that were not found.
  if (first.graph_key != second.graph_key) {
    tally.AddUnknown(first.unknown + second.unknown, most);
  }
  return tally.Result();
}

}  // namespace graphkin
