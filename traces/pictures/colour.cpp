#include "traces/pictures/colour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

struct NamedColour {
    std::string_view name;
    int code;
};

// Close to the primaries, but light enough to see on black. Red, green and blue add up to white.
constexpr auto named_colours = std::to_array<NamedColour>({
    {"red", 0xFF2820},
    {"orange", 0xFF7A14},
    {"amber", 0xFFB020},
    {"yellow", 0xFFE628},
    {"green", 0x20F040},
    {"cyan", 0x20E6FF},
    {"blue", 0x2850FF},
    {"violet", 0x9646FF},
    {"magenta", 0xFF32E6},
    {"pink", 0xFF82B4},
    {"white", 0xFFFFFF},
    {"warm-white", 0xFFDCA0},
});

std::optional<Colour> colour_from_digits(std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    std::string digits;
    for (const char digit : text) digits.append(text.size() == 3 ? 2 : 1, digit);
    unsigned code = 0;
    const char* const end = digits.data() + digits.size();
    if (digits.size() != 6 || std::from_chars(digits.data(), end, code, 16).ptr != end) return {};
    return Colour::of(static_cast<int>(code));
}

int nearest_part(double part) {
    return static_cast<int>(std::lround(part));
}

}  // namespace

std::string Colour::hex() const {
    return fmt::format("#{:02x}{:02x}{:02x}", red, green, blue);
}

Colour Colour::towards(Colour other, double share) const {
    const auto part = [&](int from, int to) { return nearest_part(from + (to - from) * share); };
    return {part(red, other.red), part(green, other.green), part(blue, other.blue)};
}

Colour parse_colour(std::string_view text) {
    std::vector<std::string_view> names;
    for (const NamedColour& named : named_colours) {
        if (same_name(named.name, text)) return Colour::of(named.code);
        names.push_back(named.name);
    }
    if (const std::optional<Colour> colour = colour_from_digits(text)) return *colour;
    std::string cure = did_you_mean(text, names);
    if (cure.empty()) cure = "; use hex digits such as ff8000, or one of " + join(names, ", ");
    throw Error(fmt::format("{} is not a colour{}", quote(text), cure));
}

void Light::add(Colour colour, double strength) {
    strength = std::max(strength, 0.0);
    power_[0] += colour.red * colour.red * strength;
    power_[1] += colour.green * colour.green * strength;
    power_[2] += colour.blue * colour.blue * strength;
}

Colour Light::colour() const {
    constexpr double full = 255 * 255;
    const double dimming = full / std::max({full, power_[0], power_[1], power_[2]});
    const auto part = [&](double power) { return nearest_part(std::sqrt(power * dimming)); };
    return {part(power_[0]), part(power_[1]), part(power_[2])};
}

Colour shine_on(Colour ground, Colour light) {
    Light sum;
    const double darkness = 1 - std::max({light.red, light.green, light.blue}) / 255.0;
    sum.add(ground, darkness * darkness);
    sum.add(light, 1);
    return sum.colour();
}

}  // namespace ledemu
