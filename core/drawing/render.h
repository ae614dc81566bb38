// Scenes in the formats that users get. Repeatable and thread-safe.

#ifndef GRAPHKIN_CORE_DRAWING_RENDER_H_
#define GRAPHKIN_CORE_DRAWING_RENDER_H_

#include <cstdint>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/context.h"
#include "core/drawing/scene.h"

namespace graphkin::drawing {

// One <svg> element, with no ids, styles, scripts or references.
struct Svg {
  std::string text;
  uint32_t width;
  uint32_t height;
};

absl::StatusOr<Svg> ToSvg(const Scene& scene, const Context& context);

// One picture that holds all `pictures`, in rows.
Svg Sheet(std::span<const Svg> pictures);

// Leaves the layout to whoever reads it.
std::string ToDot(const Scene& scene);

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_RENDER_H_
