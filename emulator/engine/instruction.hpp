#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

namespace ledemu {

using Word = std::uint16_t;

/// One bit for each value that engines can drive, as in a row of a mapping table.
using ChannelMask = std::uint16_t;

/// What an instruction does. Names follow the LP55231 datasheet where it has the instruction.
enum class Op : std::uint8_t {
    undefined,
    go_to_start,
    set,
    set_relative,
    wait,
    ramp,
    fast_ramp,
    variable_set,
    variable_ramp,
    mux_ld_start,
    mux_map_start,
    mux_ld_end,
    mux_sel,
    mux_clr,
    mux_map_next,
    mux_map_prev,
    mux_ld_next,
    mux_ld_prev,
    mux_ld_addr,
    mux_map_addr,
    branch,
    variable_branch,
    interrupt,
    end,
    trigger,
    jne,
    jl,
    jge,
    je,
    ld,
    add,
    sub,
    variable_add,
    variable_sub,
};

/// A word taken apart. Each field has the letter that stands for it in an Encoding's pattern, and
/// is 0 where the instruction lacks it. Variables A to D are 0 to 3.
struct Instruction {
    Op op = Op::undefined;
    std::uint8_t prescale = 0;       ///< p
    std::uint8_t step_time = 0;      ///< t
    std::uint8_t sign = 0;           ///< s: 1 is downwards
    std::uint8_t count = 0;          ///< n: of steps, loops or words to skip
    std::uint8_t value = 0;          ///< v
    std::uint8_t address = 0;        ///< a
    std::uint8_t target = 0;         ///< r: the variable written
    std::uint8_t first = 0;          ///< f: the first variable read
    std::uint8_t second = 0;         ///< g: the second variable read
    std::uint8_t wait = 0;           ///< w: engines to wait for, engine 1 in bit 0
    std::uint8_t send = 0;           ///< e: engines to trigger
    std::uint8_t wait_external = 0;  ///< W
    std::uint8_t send_external = 0;  ///< E
    std::uint8_t interrupt = 0;      ///< i
    std::uint8_t reset = 0;          ///< z

    bool operator==(const Instruction&) const = default;
};

using Operand = std::uint8_t Instruction::*;

/// One row of a datasheet's instruction table. The pattern gives bits 15 to 0: `0` and `1` are
/// fixed, `x` is ignored, a letter is a bit of that field, and spaces are for the eye.
struct Encoding {
    Op op = Op::undefined;
    std::string_view mnemonic;
    std::string_view pattern;
    Word fixed_mask = 0;
    Word fixed_bits = 0;

    constexpr Encoding() = default;
    constexpr Encoding(Op operation, std::string_view name, std::string_view bit_pattern)
        : op(operation), mnemonic(name), pattern(bit_pattern) {
        int length = 0;
        for (const char c : pattern) {
            if (c == ' ') continue;
            fixed_mask = static_cast<Word>(fixed_mask << 1 | (c == '0' || c == '1' ? 1 : 0));
            fixed_bits = static_cast<Word>(fixed_bits << 1 | (c == '1' ? 1 : 0));
            ++length;
        }
        if (length != 16) throw std::invalid_argument("a pattern has 16 bits");
    }

    /// The largest value that the operand can have here; 0 if there is no such field.
    int limit(Operand operand) const;
};

/// The engines of one family of chips. The decoder, assembler and disassembler all read this.
struct InstructionSet {
    /// The first row that matches a word decodes it, and the first row of an Op encodes it.
    std::span<const Encoding> encodings;
    int engines = 3;
    int memory_words = 96;

    /// What a mapping can select. Without mapping tables engine N always drives channel N, and has
    /// `private_words` of memory to itself.
    ChannelMask channels = 0;
    bool has_mapping_tables = true;
    static constexpr int private_words = 16;

    /// A ramp has this many steps more than its count field says.
    int extra_ramp_steps = 0;

    /// Null if the set lacks the instruction.
    const Encoding* find(Op op) const;

    Instruction decode(Word word) const;

    /// The set must have the instruction, and each operand must be within its `limit`.
    Word encode(const Instruction& instruction) const;

    /// How many ticks the instruction takes: the least for a trigger wait or a variable ramp.
    int duration(const Instruction& instruction) const;
};

/// Every instruction takes this long unless it is a ramp or a wait.
inline constexpr int instruction_ticks = 16;

constexpr int step_ticks(int prescale, int step_time) {
    return step_time * (prescale != 0 ? 512 : 16);
}

}  // namespace ledemu
