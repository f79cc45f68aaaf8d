#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "emulator/engine/engine_state.hpp"
#include "emulator/time.hpp"

namespace ledemu {

/// A likely mistake in a program. The engine carries on as the chip would.
struct EngineFault {
    enum class Kind : std::uint8_t {
        none,
        undefined_word,
        started_on_row,
        ran_into_table,
        ran_into_other_program,
        branch_out_of_program,
        nothing_mapped,
        channel_taken,
    };

    Kind kind = Kind::none;
    std::uint8_t address = 0;
};

/// What the engines did besides changing values, for the chip around them to act on.
struct EngineEvents {
    bool any = false;  ///< Also set by a change of mapping or phase, which has no member here.
    bool sent_external_trigger = false;
    EngineMask interrupts = 0;
    EngineMask ended_with_reset = 0;
    EngineMask triggered = 0;  ///< Engines whose wait came to an end.
    ChannelMask zeroed = 0;    ///< By an `end` with reset.

    /// By receiver: the senders whose trigger came while their last was still unused.
    std::array<EngineMask, max_engines> lost_triggers{};
    std::array<EngineFault, max_engines> faults;
};

/// The steps that one engine's ramp takes within some ticks.
struct RampSteps {
    ChannelMask channels = 0;
    int change = 0;  ///< Of each channel's value in each step.
    int count = 0;
    Ticks delay;  ///< Before the first.
    Ticks spacing;

    /// A ramp saturates at both ends.
    int value_after(int steps, int value) const {
        return std::clamp(value + steps * change, 0, 255);
    }
};

/// A chip's program memory and engines: the one place that knows what instructions do.
///
/// `tick` defines the behaviour. `quiet_ticks` and `skip` are a shortcut through ticks in which it
/// would only count down. `ticks_before_instruction` and `skip_steps` also pass the steps of ramps.
class EngineBank {
public:
    explicit EngineBank(const InstructionSet& set);

    const InstructionSet& instruction_set() const { return *set_; }
    const EngineBankState& state() const { return state_; }
    const Engine& engine(int index) const { return state_.engines[index]; }
    int value(int channel) const { return state_.values[channel]; }
    ChannelMask mapped_channels() const;

    /// An overlaid channel's output has a register of its own. An engine takes the output over by
    /// writing the channel, and gives it back by unmapping it.
    void set_overlaid_channels(ChannelMask channels);
    ChannelMask driven_channels() const;

    /// Where a PC leads that may be past the end of the engine's memory.
    int wrap_pc(const Engine& engine, int pc) const;

    /// If the words from `address` on are rows of a mapping table, the address after them.
    std::optional<int> end_of_rows_from(int address) const;

    /// Addresses past the end of memory read 0.
    Word word(int address) const { return words_[std::min(address, max_memory_words)]; }
    const Instruction& instruction(int address) const {
        return decoded_[std::min(address, max_memory_words)];
    }

    /// How many instructions the engine has begun.
    std::uint64_t instructions_begun(int index) const { return instructions_begun_[index]; }

    /// True while some engine is in load mode, which freezes them all.
    bool loading() const { return loading_; }

    void write_word(int address, Word word);
    void set_mode(int index, EngineMode mode);
    void set_execution(int index, Execution execution);
    void set_pc(int index, int pc);
    void set_start_address(int index, int address);
    void set_value(int channel, int value) {
        state_.values[channel] = value;
        set_by_program_ &= ~(1 << channel);
        set_by_earlier_program_ &= ~(1 << channel);
    }
    void set_variable_d(int value) { state_.variable_d = value; }

    /// Returns the engines that still had the last one.
    EngineMask receive_external_trigger();

    /// `state` must come from a bank with the same memory and modes.
    void restore(const EngineBankState& state) { state_ = state; }

    /// Runs one clock cycle. Returns whether any engine acted, which testing for triggers in vain
    /// is not: `quiet_ticks` passes over that.
    bool tick() {
        if (loading_) return false;
        bool acted = false;
#pragma GCC unroll 3
        for (int index = 0; index < max_engines; ++index) {
            Engine& engine = state_.engines[index];
            if (engine.countdown > 0) {
                --engine.countdown;
            } else if (engine.ramp.steps_left > 0) {
                step_ramp(engine);
                acted = true;
            } else if (is_active(engine)) {
                next_instruction(engine, index);
                acted = true;
            } else if (engine.phase == Engine::Phase::waiting) {
                engine.countdown = instruction_ticks - 1;
            }
        }
        if (triggers_in_flight_) latch_triggers();
        return acted;
    }

    /// How many ticks would change nothing but countdowns; `Ticks::max()` if all would.
    Ticks quiet_ticks() const {
        Ticks quiet = Ticks::max();
        if (loading_) return quiet;
        for (const Engine& engine : state_.engines) {
            if (is_active(engine)) quiet = std::min(quiet, Ticks(engine.countdown));
        }
        return quiet;
    }

    /// Passes at most `quiet_ticks()`.
    void skip(Ticks ticks) {
        if (loading_) return;
        for (Engine& engine : state_.engines) {
            std::int64_t left = engine.countdown - ticks.count();
            // Only a parked engine gets below 0. One that waits tests for triggers every 16 ticks.
            if (left < 0) [[unlikely]] {
                left = engine.phase == Engine::Phase::waiting ? left & (instruction_ticks - 1) : 0;
            }
            engine.countdown = static_cast<std::int32_t>(left);
        }
    }

    /// How many ticks would only count down and step ramps; `Ticks::max()` if all would.
    Ticks ticks_before_instruction() const {
        Ticks ticks = Ticks::max();
        if (loading_) return ticks;
        for (const Engine& engine : state_.engines) {
            if (!is_active(engine)) continue;
            const Engine::Ramp& ramp = engine.ramp;
            ticks = std::min(ticks, Ticks(engine.countdown + ramp.steps_left * ramp.step_ticks));
        }
        return ticks;
    }

    /// Whether some ramp takes two steps or more before any engine's next instruction.
    bool has_steps_to_skip() const {
        Ticks second_step = Ticks::max();
        for (const Engine& engine : state_.engines) {
            if (engine.ramp.steps_left < 2) continue;
            second_step = std::min(second_step, Ticks(engine.countdown + engine.ramp.step_ticks));
        }
        return second_step != Ticks::max() && !loading_ && second_step < ticks_before_instruction();
    }

    /// These need `has_steps_to_skip()`, and at most `ticks_before_instruction()`.
    RampSteps steps_within(int index, Ticks ticks) const;
    void skip_steps(Ticks ticks);

    /// The channels that engines have written since the last call.
    ChannelMask take_written_channels() {
        set_by_program_ |= written_;
        return std::exchange(written_, 0);
    }

    /// The channels that hold a value from before the last load, which the present program, though
    /// it has written others, neither writes nor maps.
    ChannelMask abandoned_channels() const;

    bool has_events() const {
        return events_.any;
    }
    EngineEvents take_events() {
        return std::exchange(events_, {});
    }

private:
    /// Not parked. The first test is the quicker, and nearly always enough.
    static bool is_active(const Engine& engine) {
        if (engine.phase == Engine::Phase::executing) [[likely]]
            return true;
        return !engine.parked();
    }

    void next_instruction(Engine& engine, int index);
    void complete_and_begin(Engine& engine, int index);
    void complete(Engine& engine, int index);
    void end_program(Engine& engine, int index, const Instruction& end);
    void begin(Engine& engine, int index);
    void execute(Engine& engine, int index, const Instruction& instruction);

    void set_values(const Engine& engine, int value);
    void start_set(Engine& engine, int index, int value);
    void start_ramp(Engine& engine, int index, int change, int steps, int ticks_per_step);
    void start_variable_ramp(Engine& engine, int index, const Instruction& instruction);

    // The values change as a step begins, and a saturated ramp still takes its whole time. Each
    // channel moves from its own value, which is what makes a cross-fade possible.
    void step_ramp(Engine& engine) {
        --engine.ramp.steps_left;
        engine.countdown = engine.ramp.step_ticks - 1;
        written_ |= engine.owned;
        const int change = engine.ramp.change;
        for_each_bit(engine.owned, [&](int channel) {
            int value = state_.values[channel] + change;
            if (value < 0 || value > 255) [[unlikely]]
                value = std::clamp(value, 0, 255);
            state_.values[channel] = value;
        });
    }

    void execute_mapping(Engine& engine, const Instruction& instruction);
    void map(Engine& engine, ChannelMask channels);

    void branch(Engine& engine, int index, int count, int target);
    void trigger(Engine& engine, int index, const Instruction& instruction);
    void latch_triggers();
    std::uint8_t& variable(Engine& engine, int number);

    void abort_instruction(Engine& engine);
    static void update_readiness(Engine& engine);

    void note_write(Engine& engine, int index, bool lights);
    void take_over_outputs(Engine& engine);

    void find_next_programs();
    void check_address(const Engine& engine, int index, int address);
    bool looks_like_row(int address) const {
        return (word(address) & ~row_bits_) == 0;
    }
    bool is_table_row(const Engine& engine, int address) const;
    bool leaves_program(const Engine& engine, int target) const;
    void fault(const Engine& engine, int index, EngineFault::Kind kind);

    const InstructionSet* set_;
    EngineBankState state_;
    bool loading_ = false;
    ChannelMask overlaid_ = 0;
    Word row_bits_;  ///< 0 without mapping tables.

    /// By engine: the start address of the next running engine in memory, or -1.
    std::array<int, max_engines> next_program_{-1, -1, -1};

    ChannelMask written_ = 0;
    ChannelMask set_by_program_ = 0;  ///< Since the last load, and not by the host since then.
    ChannelMask set_by_earlier_program_ = 0;
    bool triggers_in_flight_ = false;
    std::array<EngineMask, max_engines> sent_triggers_{};  ///< By receiver, until the tick ends.
    EngineEvents events_;
    std::array<std::uint64_t, max_engines> instructions_begun_{};

    // One word more than any memory, which stays 0 and stands for every address past the end.
    std::array<Word, max_memory_words + 1> words_{};
    std::array<Instruction, max_memory_words + 1> decoded_;

    /// By start address plus PC, of seven bits each. A word is ordinary unless it looks like a row
    /// with LEDs in it, or is the last of a page, after which the PC may wrap.
    std::array<bool, 256> is_ordinary_{};
};

}  // namespace ledemu
