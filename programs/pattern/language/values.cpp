#include "programs/pattern/language/values.hpp"

#include <fmt/format.h>

#include <cmath>

#include "emulator/names.hpp"
#include "programs/assembly/statement.hpp"
#include "programs/lexing.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

template <typename Meaning>
struct Named {
    std::string_view name;
    Meaning meaning;
};

// These are levels for three LEDs, so the primaries light one LED each.
constexpr auto colour_levels = std::to_array<Named<Components>>({
    {"off", {0, 0, 0}},
    {"black", {0, 0, 0}},
    {"red", {255, 0, 0}},
    {"orange", {255, 165, 0}},
    {"amber", {255, 191, 0}},
    {"yellow", {255, 255, 0}},
    {"green", {0, 255, 0}},
    {"lime", {0, 255, 0}},
    {"cyan", {0, 255, 255}},
    {"blue", {0, 0, 255}},
    {"violet", {238, 130, 238}},
    {"purple", {128, 0, 128}},
    {"magenta", {255, 0, 255}},
    {"pink", {255, 192, 203}},
    {"white", {255, 255, 255}},
    {"warm-white", {255, 220, 160}},
});

constexpr auto named_easings = std::to_array<Named<Easing>>({
    {"linear", {0, 0, 1, 1}},
    {"ease", {0.25, 0.1, 0.25, 1}},
    {"ease-in", {0.42, 0, 1, 1}},
    {"ease-out", {0, 0, 0.58, 1}},
    {"ease-in-out", {0.42, 0, 0.58, 1}},
});

template <typename Table>
auto look_up(const Table& table, std::string_view kind, std::string_view name,
             std::vector<std::string_view> names = {}) {
    for (const auto& entry : table) {
        if (same_name(entry.name, name)) return entry.meaning;
        names.push_back(entry.name);
    }
    refuse_name(kind, name, names);
}

int level_from(std::string_view text) {
    if (!text.ends_with('%')) {
        const std::optional<std::int64_t> level = to_integer(text);
        if (level && *level >= 0 && *level <= full_level) return static_cast<int>(*level);
        throw SourceFault(text, fmt::format("expected off, a level from 0 to 255 or a percentage, "
                                            "but found {}",
                                            quote(text)));
    }
    const std::optional<double> percent = to_real(trim(text.substr(0, text.size() - 1)));
    if (!percent || *percent < 0 || *percent > 100) {
        throw SourceFault(text, "a percentage must be from 0% to 100%, not " + quote(text));
    }
    return static_cast<int>(std::lround(*percent * full_level / 100));
}

Components colour_from(std::string_view text) {
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
    if (digits.size() != 6 || !is_hex_digits(digits)) return look_up(colour_levels, "colour", text);
    if (digits == text) throw SourceFault(text, fmt::format("write a colour as #{}", text));
    const auto component = [&](std::size_t at) { return *hex_pair(digits.substr(at, 2)); };
    return {component(0), component(2), component(4)};
}

double scan_coordinate(LineScanner& line, double least, double greatest) {
    const std::string_view text = line.word("a number");
    const std::optional<double> number = to_real(text);
    if (number && *number >= least && *number <= greatest) return *number;
    throw SourceFault(text, fmt::format("expected a number from {} to {}, but found {}", least,
                                        greatest, quote(text)));
}

}  // namespace

Components scan_value(LineScanner& line, bool takes_colours) {
    if (line.accept("off")) return {};
    const std::string_view text = line.quantity(
        takes_colours ? "a level, or a colour by name or as # and six hex digits" : "a level");
    if (!text.starts_with('#') && (!is_letter(text.front()) || to_integer(text))) {
        const int level = level_from(text);
        return {level, level, level};
    }
    const Components colour = colour_from(text);
    if (takes_colours) return colour;
    throw SourceFault(text,
                      "a colour is for an LED, but this track has a single output; give a "
                      "level from 0 to 255, or join three outputs with `led NAME = R,G,B`");
}

Easing scan_easing(LineScanner& line) {
    if (line.at_end()) return {};
    if (!line.accept("cubic-bezier")) {
        return look_up(named_easings, "easing", line.word("an easing"), {"cubic-bezier"});
    }
    constexpr double widest_overshoot = 100;
    const auto scan_point = [&](double& x, double& y, std::string_view next) {
        x = scan_coordinate(line, 0, 1);
        line.require(",");
        y = scan_coordinate(line, -widest_overshoot, widest_overshoot);
        line.require(next);
    };
    Easing easing;
    line.require("(");
    scan_point(easing.x1, easing.y1, ",");
    scan_point(easing.x2, easing.y2, ")");
    return easing;
}

void refuse_name(std::string_view kind, std::string_view name,
                 std::span<const std::string_view> known) {
    std::string cure = did_you_mean(name, known);
    if (cure.empty()) cure = "; choose from " + join(known, ", ");
    throw SourceFault(name, fmt::format("unknown {} {}{}", kind, quote(name), cure));
}

}  // namespace ledemu::patterns
