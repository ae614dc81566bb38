#ifndef GRAPHKIN_CORE_DRAWING_TONE_H_
#define GRAPHKIN_CORE_DRAWING_TONE_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace graphkin::drawing {

// How a vertex or an edge is colored, from the faintest to the strongest.
enum class Tone : uint8_t {
  kPlain,    // Nothing is being compared.
  kApart,    // Not in the shared part.
  kPartly,   // Shared in some weaker sense.
  kGeneral,  // Shared under a more general label.
  kShared,
};

// Blue and amber stay apart in the common kinds of color blindness, and the
// width of lines tells what is shared in black and white.
struct Look {
  std::string_view fill;
  std::string_view stroke;
  std::string_view ink;
  double line_width;
  std::string_view name = {};  // Of the color, where no sample can be shown.
};

inline const Look& LookOf(Tone tone) {
  static constexpr std::array<Look, 5> kLooks = {{
      {"#f1f5f9", "#64748b", "#0f172a", 1.3, "Gray"},
      {"#ffffff", "#a3adbb", "#586474", 1.1, "White"},
      {"#eaf3ff", "#6ea3f0", "#1e3a68", 1.6, "Pale blue"},
      {"#fdebc0", "#c2690a", "#5c2f04", 2.1, "Amber"},
      {"#bcd9fd", "#1d56d8", "#0c2158", 2.1, "Blue"},
  }};
  return kLooks[static_cast<size_t>(tone)];
}

// What a tone means in one picture.
struct Key {
  Tone tone;
  std::string text;
};

}  // namespace graphkin::drawing

#endif  // GRAPHKIN_CORE_DRAWING_TONE_H_
