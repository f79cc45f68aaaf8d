#include "programs/disassembler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/engine/instruction_sets.hpp"
#include "emulator/names.hpp"
#include "programs/assembly/memory_map.hpp"
#include "programs/assembly/operands.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

// Four digits are plenty to give the step time back, since it has at most 63 values.
std::string time_operand(Time time) {
    const bool in_seconds = time >= seconds(1);
    Time last_digit = in_seconds ? seconds(1) : milliseconds(1);
    int decimals = 0;
    for (; time / last_digit < 1000; ++decimals) last_digit = last_digit / 10;
    return format_fixed((time + last_digit / 2) / last_digit, decimals) + (in_seconds ? "s" : "ms");
}

// The time, and the prescaler too where the assembler would pick the other one.
std::string timing_operands(const Instruction& instruction, const InstructionSet& set) {
    const Time time = nominal_time(Ticks(set.duration(instruction)));
    const int usual = step_time_for(time, steps_of(instruction, set), set).prescale;
    if (usual == instruction.prescale) return time_operand(time);
    return fmt::format("{}, pre={}", time_operand(time), instruction.prescale);
}

// `w{1|2}s{e}` for LASM, `w12,se` for the LP5562's compiler.
std::string trigger_operands(const Instruction& instruction, const InstructionSet& set) {
    const bool braces = set.has_mapping_tables;
    std::string text;
    const auto add = [&](char action, EngineMask engines, bool external) {
        std::string parties;
        for_each_bit(engines | (external ? external_trigger : 0), [&](int party) {
            if (braces && !parties.empty()) parties += '|';
            parties += party == max_engines ? 'e' : static_cast<char>('1' + party);
        });
        if (parties.empty()) return;
        if (!braces && !text.empty()) text += ',';
        text += action + (braces ? '{' + parties + '}' : parties);
    };
    add('w', instruction.wait, instruction.wait_external != 0);
    add('s', instruction.send, instruction.send_external != 0);
    return text;
}

std::string end_operands(const Instruction& instruction) {
    if (instruction.interrupt == 0) return instruction.reset != 0 ? "r" : "";
    return instruction.reset != 0 ? "i, r" : "i";
}

std::string operands_text(const Instruction& instruction, const InstructionSet& set,
                          const std::string& label) {
    const std::string_view minus = instruction.sign != 0 ? "-" : "";
    const std::string_view sign = instruction.sign != 0 ? "-" : "+";
    const std::string_view target = variable_names[instruction.target];
    const std::string_view first = variable_names[instruction.first];
    const std::string_view second = variable_names[instruction.second];
    const auto label_or = [&](int number) {
        return label.empty() ? std::to_string(number) : label;
    };

    if (names_table_row(instruction.op)) {
        return label.empty() ? fmt::format("0x{:02X}", instruction.address) : label;
    }
    if (is_conditional_jump(instruction.op)) {
        return fmt::format("{}, {}, {}", first, second, label_or(instruction.count));
    }
    switch (instruction.op) {
        case Op::set:
        case Op::mux_sel: return std::to_string(instruction.value);
        case Op::set_relative: return fmt::format("{}{}", sign, instruction.value);
        case Op::wait: return timing_operands(instruction, set);
        case Op::ramp:
            return fmt::format("{}, {}{}", timing_operands(instruction, set), minus,
                               steps_of(instruction, set));
        case Op::fast_ramp:
            return fmt::format("{}, {}{}", fast_ramp_step(instruction.value), minus,
                               instruction.count);
        case Op::variable_set: return std::string(first);
        case Op::variable_ramp:
            return fmt::format("{}, pre={}, {}{}", first, instruction.prescale, sign, second);
        case Op::branch:
            return fmt::format("{}, {}", instruction.count, label_or(instruction.address));
        case Op::variable_branch:
            return fmt::format("{}, {}", first, label_or(instruction.address));
        case Op::end: return end_operands(instruction);
        case Op::trigger: return trigger_operands(instruction, set);
        case Op::ld:
        case Op::add:
        case Op::sub: return fmt::format("{}, {}", target, instruction.value);
        case Op::variable_add:
        case Op::variable_sub: return fmt::format("{}, {}, {}", target, first, second);
        default: return {};
    }
}

// `label` stands for the instruction's address operand, unless it is empty.
std::string instruction_text(Word word, const InstructionSet& set, const std::string& label) {
    const Instruction instruction = set.decode(word);
    if (instruction.op == Op::undefined) return fmt::format("dw 0x{:04X}", word);
    const std::string operands = operands_text(instruction, set, label);
    if (instruction.op == Op::trigger && operands.empty()) return "trig_clear";
    const std::string mnemonic(set.find(instruction.op)->mnemonic);
    return operands.empty() ? mnemonic : mnemonic + ' ' + operands;
}

bool assembles_back(Word word, int address, const InstructionSet& set) {
    const Instruction instruction = set.decode(word);
    if (instruction.op == Op::undefined) return true;
    if (set.encode(instruction) != word) return false;
    if (names_table_row(instruction.op)) return instruction.address < set.memory_words;
    if (is_branch(instruction.op)) return is_step_number(instruction.address, address, set);
    return instruction.op != Op::mux_sel || is_selectable(instruction.value, set);
}

class Disassembler {
public:
    Disassembler(const Program& program, const ChipInfo& chip)
        : program_(&program),
          chip_(&chip),
          set_(&instructions_of(chip)),
          rows_(table_rows(program, *set_)),
          words_(set_->memory_words) {
        for (const std::optional<int>& start : program.starts) {
            if (start) code_ |= reachable_words(program, *start, *set_);
        }
    }

    std::vector<DisassembledWord> run() && {
        for (const Program::Label& label : program_->labels) {
            if (label.address < std::ssize(words_) && words_[label.address].label.empty()) {
                words_[label.address].label = label.name;
            }
        }
        for (int address = 0; address < std::ssize(words_); ++address) explain(address);
        for (int address = 0; address < std::ssize(words_); ++address) {
            DisassembledWord& entry = words_[address];
            entry.is_unused = entry.word == 0 && entry.label.empty() && !entry.is_row &&
                              !code_[address] && program_->line_of(address) == 0;
        }
        return std::move(words_);
    }

private:
    void explain(int address) {
        DisassembledWord& entry = words_[address];
        entry.word = program_->word(address);
        const Instruction instruction = set_->decode(entry.word);
        entry.is_row = !code_[address] && (rows_[address] || looks_like_row(entry.word));
        if (entry.is_row) {
            entry.text = fmt::format("dw {:016b}b", entry.word);
            entry.note = describe_row(entry.word, *chip_);
            return;
        }
        entry.is_exact = assembles_back(entry.word, address, *set_);

        std::string label = label_for(instruction, address);
        if (!label.empty() && !set_->has_mapping_tables &&
            page_start(instruction.address) != page_start(address)) {
            // A label would assemble to the absolute address, which this word does not hold.
            entry.note = "to " + std::exchange(label, {});
        }
        entry.text = instruction_text(entry.word, *set_, label);
        if (instruction.op == Op::undefined) entry.note = "not an instruction";
        if (instruction.op == Op::mux_sel) {
            const bool selects = is_selectable(instruction.value, *set_);
            entry.note = describe_row(selects ? 1 << (instruction.value - 1) : 0, *chip_);
        }
    }

    // For words that nothing refers to, such as the rows that a source keeps in reserve.
    bool looks_like_row(Word word) const {
        if (!set_->has_mapping_tables || word == 0 || (word & ~set_->channels) != 0) return false;
        const Op op = set_->decode(word).op;
        return op != Op::ramp && op != Op::wait;
    }

    // Empty if the instruction names no word of memory.
    std::string label_for(const Instruction& instruction, int address) {
        const bool to_row = names_table_row(instruction.op);
        const std::optional<int> target =
            to_row ? instruction.address
                   : target_of(instruction, address, segment_of(address), *set_);
        if (!target || *target >= std::ssize(words_)) return {};

        std::string& label = words_[*target].label;
        if (label.empty()) {
            const std::string_view code_stem = *target <= address ? "loop" : "skip";
            label = fmt::format("{}_{:02X}", to_row ? "row" : code_stem, *target);
            while (source_has_label(label)) label += '_';
        }
        return label;
    }

    bool source_has_label(std::string_view name) const {
        return std::any_of(program_->labels.begin(), program_->labels.end(),
                           [&](const auto& label) { return same_name(label.name, name); });
    }

    // The nearest start address at or before `address`, which its branches count from.
    int segment_of(int address) const {
        int nearest = 0;
        for (const std::optional<int>& start : program_->starts) {
            if (start && *start <= address) nearest = std::max(nearest, *start);
        }
        return nearest;
    }

    const Program* program_;
    const ChipInfo* chip_;
    const InstructionSet* set_;
    AddressSet rows_;
    AddressSet code_;
    std::vector<DisassembledWord> words_;
};

}  // namespace

std::string disassemble(Word word, const ChipInfo& chip) {
    return instruction_text(word, instructions_of(chip), {});
}

std::vector<DisassembledWord> disassemble(const Program& program, const ChipInfo& chip) {
    return Disassembler(program, chip).run();
}

std::string describe_row(Word row, const ChipInfo& chip) {
    std::vector<std::string_view> names;
    for_each_bit(row & instructions_of(chip).channels, [&](int channel) {
        names.push_back(channel == instruction_sets::gpo_channel
                            ? "GPO"
                            : std::string_view(chip.outputs[channel]));
    });
    return names.empty() ? "no output" : join(names, " ");
}

}  // namespace ledemu
