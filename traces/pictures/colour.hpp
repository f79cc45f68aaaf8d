#pragma once

#include <array>
#include <compare>
#include <string>
#include <string_view>

namespace ledemu {

/// As a screen takes it, each part from 0 to 255.
struct Colour {
    int red = 0;
    int green = 0;
    int blue = 0;

    static constexpr Colour of(int code) { return {code >> 16, (code >> 8) & 0xFF, code & 0xFF}; }

    /// `#rrggbb`.
    std::string hex() const;

    /// The colour `share` of the way to `other`.
    Colour towards(Colour other, double share) const;

    auto operator<=>(const Colour&) const = default;
};

/// A name such as `amber`, or six or three hex digits with an optional `#`. Throws an Error.
Colour parse_colour(std::string_view text);

/// Light from several sources, which adds up where colours do not. A screen is taken to have a
/// gamma of 2, because a square root is the same on every machine.
class Light {
public:
    /// A `strength` of 1 looks like `colour`.
    void add(Colour colour, double strength);

    /// Light that is too bright for the screen keeps its hue.
    Colour colour() const;

private:
    std::array<double, 3> power_{};
};

/// What all the pictures are drawn in. The page's style sheet has the same values.
namespace palette {
inline constexpr Colour background = Colour::of(0x0E1218);
inline constexpr Colour unlit = Colour::of(0x1B212B);
inline constexpr Colour text = Colour::of(0xE6EBF2);
inline constexpr Colour faint_text = Colour::of(0x8E9AAB);
inline constexpr Colour white = Colour::of(0xFFFFFF);
}  // namespace palette

/// `light` on top of what is there without it, which fades so as not to tint a bright light.
Colour shine_on(Colour ground, Colour light);

}  // namespace ledemu
