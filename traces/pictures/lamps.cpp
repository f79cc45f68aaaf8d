#include "traces/pictures/lamps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

struct UsualLed {
    std::string_view output;  ///< A glob.
    std::string_view colour;  ///< Empty for an output that drives no LED.
    double full_milliamps = 25.5;
};

// The first match counts.
constexpr auto usual_leds = std::to_array<UsualLed>({
    {"R", "red"},
    {"G", "green"},
    {"B", "blue"},
    {"W", "white"},
    {"FLASH?", "white", 300},
    {"LEDI", "red", 8.2},
    {"HAPTIC", ""},
    {"*", "warm-white"},
});

constexpr auto rgb_parts = std::to_array<std::string_view>({"red", "green", "blue", "white"});
constexpr auto rgb_outputs = std::to_array<std::string_view>({"R", "G", "B"});

const UsualLed& usual_led(const std::string& output) {
    return *std::find_if(usual_leds.begin(), usual_leds.end(),
                         [&](const UsualLed& led) { return matches_glob(led.output, output); });
}

}  // namespace

std::vector<SignalId> currents_of(std::span<const Lamp> lamps) {
    std::vector<SignalId> currents;
    for (const Lamp& lamp : lamps) {
        for (const Emitter& emitter : lamp.emitters) currents.push_back(emitter.current);
    }
    return currents;
}

LampPlan::LampPlan(const Board& board) : board_(&board) {
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        const ChipInfo& info = board.chip(chip).info();
        for (const std::string& output : info.outputs) {
            const UsualLed& led = usual_led(output);
            const std::optional<SignalId> current = board.find_signal(chip, output + ".current_ma");
            if (!current || led.colour.empty()) continue;
            emitters_.push_back({chip, output, prefix_of(chip) + output, *current,
                                 parse_colour(led.colour),
                                 led.full_milliamps * signal_type::milliamps.one()});
        }
    }
}

void LampPlan::join(std::string_view text) {
    if (same_name(text, "none")) {
        joins_by_name_ = false;
        return;
    }
    const std::size_t equals = text.rfind('=');
    const std::string_view name = equals == std::string::npos ? "" : trim(text.substr(0, equals));
    const std::vector<std::string_view> outputs = split(text.substr(equals + 1), ',');
    if (outputs.size() < 3 || outputs.size() > rgb_parts.size()) {
        throw Error(fmt::format("expected the red, green and blue outputs, as in D7,D1,D2, not {}",
                                quote(text)));
    }

    const std::size_t groups_before = groups_.size();
    for (int chip = 0; chip < board_->chip_count(); ++chip) {
        std::optional<Group> found = find_group(chip, outputs);
        if (!found) continue;
        Group& group = groups_.emplace_back();
        group.name = name.empty() ? found->name : prefix_of(chip) + std::string(name);
        for (const std::size_t member : found->members) {
            if (group_of(groups_, member) != nullptr) {
                throw Error(fmt::format("{} is named twice; an output drives one colour of one LED",
                                        quote(emitters_[member].name)));
            }
            emitters_[member].colour = parse_colour(rgb_parts[group.members.size()]);
            group.members.push_back(member);
        }
    }
    if (groups_.size() > groups_before) return;

    for (const std::string_view output : outputs) {
        const bool known = std::any_of(emitters_.begin(), emitters_.end(), [&](const Emitter& led) {
            return same_name(led.name, output) || same_name(led.output, output);
        });
        if (!known) refuse_output(output);
    }
    throw Error(
        fmt::format("no chip has all of {}; put each output's chip in front of it", quote(text)));
}

void LampPlan::paint(std::string_view text) {
    for (const std::string_view item : split(text, ',')) {
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2) {
            throw Error("expected an output and its colour, as in D1=red, not " + quote(item));
        }
        const Colour colour = parse_colour(sides[1]);
        bool matched = false;
        for (Emitter& led : emitters_) {
            if (!matches_glob(sides[0], led.name) && !matches_glob(sides[0], led.output)) continue;
            led.colour = colour;
            matched = true;
        }
        if (!matched) refuse_output(sides[0]);
    }
}

std::vector<Lamp> LampPlan::lamps() const {
    std::vector<Group> groups = groups_;
    for (int chip = 0; joins_by_name_ && chip < board_->chip_count(); ++chip) {
        const std::optional<Group> group = find_group(chip, rgb_outputs);
        const auto is_free = [&](std::size_t member) { return !group_of(groups_, member); };
        if (group && std::all_of(group->members.begin(), group->members.end(), is_free)) {
            groups.push_back({prefix_of(chip) + "RGB", group->members});
        }
    }

    std::vector<Lamp> lamps;
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        const Group* const group = group_of(groups, index);
        if (group == nullptr) {
            lamps.push_back({emitters_[index].name, {emitters_[index]}});
        } else if (index == *std::min_element(group->members.begin(), group->members.end())) {
            Lamp& lamp = lamps.emplace_back(Lamp{group->name});
            for (const std::size_t member : group->members) {
                lamp.emitters.push_back(emitters_[member]);
            }
        }
    }
    return lamps;
}

// A name without a chip is looked for on `chip`, and the group belongs to the chip of its first.
std::optional<LampPlan::Group> LampPlan::find_group(int chip,
                                                    std::span<const std::string_view> names) const {
    Group group;
    for (const std::string_view name : names) {
        const auto led = std::find_if(emitters_.begin(), emitters_.end(), [&](const Emitter& each) {
            return same_name(each.name, name) ||
                   (each.chip == chip && same_name(each.output, name));
        });
        if (led == emitters_.end() || (group.members.empty() && led->chip != chip)) return {};
        group.name +=
            group.members.empty() ? led->name : '+' + (led->chip == chip ? led->output : led->name);
        group.members.push_back(led - emitters_.begin());
    }
    return group;
}

const LampPlan::Group* LampPlan::group_of(std::span<const Group> groups, std::size_t emitter) {
    for (const Group& group : groups) {
        if (std::count(group.members.begin(), group.members.end(), emitter) > 0) return &group;
    }
    return nullptr;
}

std::string LampPlan::prefix_of(int chip) const {
    return board_->chip_count() > 1 ? board_->chip_name(chip) + '.' : "";
}

void LampPlan::refuse_output(std::string_view name) const {
    std::vector<std::string_view> known;
    for (const Emitter& led : emitters_) {
        if (std::count(known.begin(), known.end(), led.output) == 0) known.emplace_back(led.output);
    }
    throw Error(fmt::format("no LED is on an output {}; choose from {}", quote(name),
                            ledemu::join(known, ", ")));
}

}  // namespace ledemu
