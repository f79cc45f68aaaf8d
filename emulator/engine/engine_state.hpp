#pragma once

#include <array>
#include <bit>

#include "emulator/engine/instruction.hpp"

namespace ledemu {

inline constexpr int max_engines = 3;
inline constexpr int max_channels = 16;
inline constexpr int max_memory_words = 96;

/// Engine 1 is bit 0. Among triggers, the bit after the engines' is the external one.
using EngineMask = std::uint8_t;
inline constexpr EngineMask external_trigger = 1 << max_engines;

constexpr bool has_bit(unsigned mask, int position) {
    return ((mask >> position) & 1) != 0;
}

/// Calls `visit` with the position of each set bit, lowest first.
template <typename Visitor>
constexpr void for_each_bit(unsigned mask, Visitor visit) {
    for (; mask != 0; mask &= mask - 1) visit(std::countr_zero(mask));
}

/// The first four are the values of the mode field. Where that field's last value means direct
/// control, it is `direct`.
enum class EngineMode : std::uint8_t { disabled, load, run, halt, direct };

/// The values of the EXEC field.
enum class Execution : std::uint8_t { hold, step, run, once };

/// One engine. It holds no absolute time, so equal states have equal futures.
struct Engine {
    enum class Phase : std::uint8_t {
        stopped,    ///< Between instructions, with nothing to do.
        ready,      ///< Begins an instruction on the next tick.
        executing,  ///< Within an instruction whose length is known.
        ending,     ///< Within an `end`.
        waiting,    ///< For the triggers in `awaited`.
    };

    struct Ramp {
        std::int16_t change = 0;
        std::uint16_t steps_left = 0;  ///< Not counting the one under way.
        std::int32_t step_ticks = 0;

        bool operator==(const Ramp&) const = default;
    };

    struct Table {
        std::uint8_t start = 0;
        std::uint8_t end = 0;
        std::uint8_t index = 0;
        bool in_use = false;

        bool operator==(const Table&) const = default;
    };

    std::int32_t countdown = 0;  ///< Ticks to pass before the one on which it acts.
    Ramp ramp;
    Phase phase = Phase::stopped;
    EngineMode mode = EngineMode::disabled;
    Execution execution = Execution::hold;
    bool ended = false;  ///< It holds because of `end`.

    std::uint8_t start_address = 0;
    std::uint8_t pc = 0;  ///< Relative to the start address.
    std::uint8_t next_pc = 0;
    std::array<std::uint8_t, 2> variables{};  ///< A and B.

    EngineMask triggers = 0;  ///< Received and not yet used, by sender.
    EngineMask awaited = 0;

    ChannelMask mapping = 0;
    ChannelMask owned = 0;   ///< The part of `mapping` that no lower-numbered engine has.
    ChannelMask driven = 0;  ///< The overlaid channels that it has written since it mapped them.
    Table table;

    /// By the address of the branch: the jumps it has left, counting the last one made, or 0 if
    /// it is unarmed.
    std::array<std::uint8_t, max_memory_words> loop_counters{};

    int address() const { return start_address + pc; }
    EngineMask missing_triggers() const { return awaited & ~triggers; }

    /// True if only the host or a trigger can make it act again.
    bool parked() const { return phase == Phase::stopped || missing_triggers() != 0; }

    bool operator==(const Engine&) const = default;
};

/// All that a running program changes.
struct EngineBankState {
    std::array<Engine, max_engines> engines;
    std::array<std::uint8_t, max_channels> values{};
    std::uint8_t variable_c = 0;
    std::uint8_t variable_d = 0;

    bool operator==(const EngineBankState&) const = default;
};

}  // namespace ledemu
