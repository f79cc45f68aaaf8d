#include "programs/assembly/operands.hpp"

#include <algorithm>

namespace ledemu {

int steps_of(const Instruction& instruction, const InstructionSet& set) {
    return instruction.op == Op::wait ? 1 : instruction.count + set.extra_ramp_steps;
}

StepTime step_time_for(Time total, int steps, const InstructionSet& set,
                       std::optional<int> prescale) {
    const auto cycles_at = [&](int choice) {
        const Time unit = nominal_time(Ticks(step_ticks(choice, 1))) * steps;
        return std::max<std::int64_t>(1, (total + unit / 2) / unit);
    };
    const int chosen = prescale.value_or(cycles_at(0) <= longest_step(set) ? 0 : 1);
    return {chosen, cycles_at(chosen)};
}

int longest_step(const InstructionSet& set) {
    return set.find(Op::wait)->limit(&Instruction::step_time);
}

bool is_selectable(int number, const InstructionSet& set) {
    return number == 0 || (number <= max_channels && has_bit(set.channels, number - 1));
}

bool is_step_number(int step, int address, const InstructionSet& set) {
    if (set.has_mapping_tables) return step < set.memory_words;
    return page_start(step) == 0 || page_start(step) == page_start(address);
}

}  // namespace ledemu
