#include "traces/pictures/picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/numbers.hpp"

namespace ledemu {
namespace {

std::string_view unit_of(const SignalInfo& signal) {
    if (signal.name.ends_with("_ma")) return "mA";
    if (signal.name.ends_with("_pct")) return "%";
    if (signal.name.ends_with("_v")) return "V";
    return "";
}

/// The least of 1, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten that reaches `value`.
Value round_up_for_scale(std::int64_t value) {
    if (value <= 0) return 0;
    for (std::int64_t power = 1;; power *= 10) {
        for (const int tenths : {10, 15, 20, 25, 30, 40, 50, 60, 80}) {
            const std::int64_t round = power * tenths / 10;
            if (round < value) continue;
            return static_cast<Value>(
                std::min<std::int64_t>(round, std::numeric_limits<Value>::max()));
        }
    }
}

Colour lane_colour(const Subject& subject, const SignalInfo& signal) {
    for (const Lamp& lamp : subject.lamps) {
        for (const Emitter& emitter : lamp.emitters) {
            if (!signal.name.starts_with(emitter.name + '.')) continue;
            return emitter.colour.towards(palette::white, 0.22);
        }
    }
    return Colour::of(0x7CC4E8);
}

void choose_scale(Lane& lane, std::span<const Lane> lanes, std::span<const SignalInfo> signals) {
    constexpr std::int64_t widest_ratio = 10;
    const SignalInfo& signal = signals[lane.signal];
    Value peak = lane.extent.high;
    for (const Lane& other : lanes) {
        if (signal.role == SignalRole::other || signals[other.signal].role != signal.role) continue;
        if (other.extent.high > widest_ratio * lane.extent.high) continue;
        peak = std::max(peak, other.extent.high);
    }
    lane.bottom = -round_up_for_scale(-std::int64_t{lane.extent.low});
    lane.top = round_up_for_scale(peak);
    if (lane.top == lane.bottom) lane.top = signal.type.one();
    if (!signal.type.is_real()) lane.top = std::min(lane.top, (1 << signal.type.bits) - 1);
}

}  // namespace

Selection Subject::needed() const {
    Selection selection = currents_of(lamps);
    selection.insert(selection.end(), plotted.begin(), plotted.end());
    return selection;
}

std::string Subject::caption(const History& history) const {
    return fmt::format("{} · {} to {}", chips, format_time(history.start()),
                       format_time(history.start() + history.duration()));
}

std::string part_numbers_of(const Board& board) {
    std::string text;
    std::set<std::string> seen;
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        const std::string number = board.chip(chip).info().part_number();
        if (seen.insert(number).second) text += (chip == 0 ? "" : ", ") + number;
    }
    return text;
}

Subject make_subject(const Board& board, std::string title, std::vector<Lamp> lamps,
                     const std::optional<Selection>& chosen) {
    const std::span<const SignalInfo> signals = board.signals().all();
    Selection currents;
    for (SignalId signal = 0; signal < std::ssize(signals); ++signal) {
        if (signals[signal].role == SignalRole::current) currents.push_back(signal);
    }
    return {.title = std::move(title),
            .chips = part_numbers_of(board),
            .signals = signals,
            .lamps = std::move(lamps),
            .plotted = chosen.value_or(currents),
            .hides_idle = !chosen};
}

std::vector<Lane> lay_out_lanes(const Subject& subject, const History& history) {
    std::vector<Lane> lanes;
    for (const SignalId id : subject.plotted) {
        const SignalInfo& signal = subject.signals[id];
        lanes.push_back({.signal = id,
                         .extent = history.of(id).extent(),
                         .colour = lane_colour(subject, signal),
                         .unit = unit_of(signal)});
    }
    const auto is_idle = [](const Lane& lane) {
        return lane.extent.low == 0 && lane.extent.high == 0;
    };
    if (subject.hides_idle && !std::all_of(lanes.begin(), lanes.end(), is_idle)) {
        std::erase_if(lanes, is_idle);
    }
    for (Lane& lane : lanes) choose_scale(lane, lanes, subject.signals);
    return lanes;
}

Colour state_colour(Value value) {
    constexpr std::array codes = {0x2A323F, 0x5B4A86, 0x34568A, 0x22694F,
                                  0x7D5F1E, 0x86404A, 0x1F6572, 0x4C5666};
    return Colour::of(codes[static_cast<std::size_t>(value) % codes.size()]);
}

}  // namespace ledemu
