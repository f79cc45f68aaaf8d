#pragma once

#include <functional>
#include <span>
#include <vector>

#include "emulator/engine/instruction.hpp"
#include "emulator/time.hpp"

namespace ledemu::patterns {

/// The search counts time in the 16 ticks of one instruction.
using CycleCount = std::int32_t;
inline constexpr Time cycle_time = nominal_tick * instruction_ticks;
inline constexpr CycleCount endless = 1 << 30;

inline double in_cycles(Time time) {
    return static_cast<double>(time.count()) / static_cast<double>(cycle_time.count());
}

/// A lane is a waveform and the outputs that share it. A mask has a bit for each of an engine's.
using LaneMask = std::uint16_t;
inline constexpr int most_lanes = 11;

inline constexpr int most_passes = 64;

/// One word of an engine's program, before it has an address or names outputs.
struct Action {
    enum class Kind : std::uint8_t {
        set,          ///< To the level `amount`.
        wait,         ///< For `step`.
        ramp,         ///< `count` times by `amount`, each for `step`.
        map,          ///< The `lanes`, which may be none.
        loop,         ///< Plays the `amount` actions before it `count` times in all.
        table_end,    ///< Comes right before `table_start`.
        table_start,  ///< Maps the first of the `count` rows that follow it.
        row,          ///< Of `lanes`. It takes no time.
        table_step,   ///< Maps the row `amount` further on, which is 1 or -1.
    };

    Kind kind = Kind::wait;
    LaneMask lanes = 0;
    std::int16_t amount = 0;
    std::int16_t count = 1;
    std::int16_t step = 1;
    bool is_hold = false;  ///< A ramp that only passes time, since the level is at its limit.

    static Action set(int level) { return make(Kind::set, level); }
    static Action wait(CycleCount time) { return make(Kind::wait, 0, 1, time); }
    static Action ramp(int change, int steps, CycleCount time) {
        return make(Kind::ramp, change, steps, time);
    }
    static Action map(LaneMask mask) { return {Kind::map, mask}; }
    static Action loop(std::size_t length, int passes) {
        return make(Kind::loop, static_cast<int>(length), passes);
    }
    static Action table_start(std::size_t rows) {
        return make(Kind::table_start, 0, static_cast<int>(rows));
    }
    static Action table_step(int direction) { return make(Kind::table_step, direction); }

    bool changes_level() const { return kind == Kind::set || kind == Kind::ramp; }

    /// Of one execution.
    CycleCount duration() const {
        if (kind == Kind::row) return 0;
        return kind == Kind::ramp ? count * step : step;
    }

    bool operator==(const Action&) const = default;

private:
    static Action make(Kind what, int amount, int count = 1, CycleCount step = 1) {
        return {what, 0, static_cast<std::int16_t>(amount), static_cast<std::int16_t>(count),
                static_cast<std::int16_t>(step)};
    }
};

using Code = std::vector<Action>;
using CodeView = std::span<const Action>;

/// With every pass of every loop.
CycleCount duration_of(CodeView code);

/// The rows that the code needs in memory. Tables share theirs where they can, and so does a `map`
/// of a mask that `needs_row`.
std::vector<LaneMask> rows_of(CodeView code, const std::function<bool(LaneMask)>& needs_row);

/// Where among `rows` the table of the `table_start` at that index begins; past them if nowhere.
std::size_t find_table(std::span<const LaneMask> rows, CodeView code, std::size_t index);

/// The waits and ramps that a chip has.
struct Repertoire {
    Repertoire(const InstructionSet& set, int value_tolerance);

    /// The longest step of at most `time`, or 0.
    CycleCount step_within(CycleCount time) const;

    std::vector<CycleCount> steps;  ///< Of a wait or a ramp, from the shortest up.

    /// Those whose ramps differ by more than the tolerance.
    std::vector<CycleCount> distinct_steps;

    int fewest_ramp_steps;
    int most_ramp_steps;
    int most_fast_ramp_steps = 0;  ///< 0 without the LM8502's fast ramp.
};

}  // namespace ledemu::patterns
