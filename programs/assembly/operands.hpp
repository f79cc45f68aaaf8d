#pragma once

#include <array>

#include "programs/program.hpp"

/// What operands may be, for both the assembler and the disassembler.
namespace ledemu {

inline constexpr std::array<std::string_view, 4> variable_names{"ra", "rb", "rc", "rd"};

/// A wait counts as one step.
int steps_of(const Instruction& instruction, const InstructionSet& set);

struct StepTime {
    int prescale = 0;
    std::int64_t cycles = 0;  ///< At least 1, and maybe more than the field holds.
};

/// Rounds as TI's assemblers do: to the fast clock if the field can hold the result, and to the
/// slow one if not. `prescale` overrides that choice.
StepTime step_time_for(Time total, int steps, const InstructionSet& set,
                       std::optional<int> prescale = {});

/// The most cycles that one step of a ramp or a wait can take.
int longest_step(const InstructionSet& set);

/// What each step of a fast ramp adds, from the instruction's `value`.
constexpr int fast_ramp_step(int value) {
    return 2 << value;
}

/// Whether `mux_sel` with this number selects something, or is the 0 that selects nothing.
bool is_selectable(int number, const InstructionSet& set);

/// Whether a branch at `address` may hold this step number. Where engines have memory of their
/// own, that is a place in it, counted from its start or from address 0.
bool is_step_number(int step, int address, const InstructionSet& set);

}  // namespace ledemu
