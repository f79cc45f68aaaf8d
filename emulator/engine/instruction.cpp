#include "emulator/engine/instruction.hpp"

namespace ledemu {
namespace {

/// Null for a pattern character that is no field.
Operand operand_for(char letter) {
    switch (letter) {
        case 'p': return &Instruction::prescale;
        case 't': return &Instruction::step_time;
        case 's': return &Instruction::sign;
        case 'n': return &Instruction::count;
        case 'v': return &Instruction::value;
        case 'a': return &Instruction::address;
        case 'r': return &Instruction::target;
        case 'f': return &Instruction::first;
        case 'g': return &Instruction::second;
        case 'w': return &Instruction::wait;
        case 'e': return &Instruction::send;
        case 'W': return &Instruction::wait_external;
        case 'E': return &Instruction::send_external;
        case 'i': return &Instruction::interrupt;
        case 'z': return &Instruction::reset;
        default: return nullptr;
    }
}

}  // namespace

int Encoding::limit(Operand operand) const {
    int result = 0;
    for (const char letter : pattern) {
        if (operand_for(letter) == operand) result = result << 1 | 1;
    }
    return result;
}

const Encoding* InstructionSet::find(Op op) const {
    for (const Encoding& encoding : encodings) {
        if (encoding.op == op) return &encoding;
    }
    return nullptr;
}

Instruction InstructionSet::decode(Word word) const {
    for (const Encoding& encoding : encodings) {
        if ((word & encoding.fixed_mask) != encoding.fixed_bits) continue;
        Instruction instruction{encoding.op};
        int position = 16;
        for (const char letter : encoding.pattern) {
            if (letter == ' ') continue;
            --position;
            if (const Operand operand = operand_for(letter)) {
                instruction.*operand = instruction.*operand << 1 | ((word >> position) & 1);
            }
        }
        return instruction;
    }
    return {};
}

Word InstructionSet::encode(const Instruction& instruction) const {
    const Encoding& encoding = *find(instruction.op);
    Instruction rest = instruction;
    Word word = encoding.fixed_bits;
    int position = 0;
    for (auto letter = encoding.pattern.rbegin(); letter != encoding.pattern.rend(); ++letter) {
        if (*letter == ' ') continue;
        if (const Operand operand = operand_for(*letter)) {
            word |= (rest.*operand & 1) << position;
            rest.*operand >>= 1;
        }
        ++position;
    }
    return word;
}

int InstructionSet::duration(const Instruction& instruction) const {
    const int step = step_ticks(instruction.prescale, instruction.step_time);
    switch (instruction.op) {
        case Op::wait: return step;
        case Op::ramp: return step * (instruction.count + extra_ramp_steps);
        case Op::fast_ramp: return instruction_ticks * instruction.count;
        default: return instruction_ticks;
    }
}

}  // namespace ledemu
