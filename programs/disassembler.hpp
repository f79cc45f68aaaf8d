#pragma once

#include "programs/program.hpp"

namespace ledemu {

/// What the chip makes of a word, in the assembler's syntax and with real times:
/// `ramp 124.5ms, 255`, `branch 0, 3`. A word that the chip does not define is `dw 0x8000`.
std::string disassemble(Word word, const ChipInfo& chip);

/// One word of a program, as the words around it explain it.
struct DisassembledWord {
    Word word = 0;
    std::string label;  ///< The source's own, or one made up because an instruction leads here.
    std::string text;   ///< `branch 0, loop_03`, or for a row `dw 0000000000000101b`.
    std::string note;   ///< The outputs of a row or a `mux_sel`, such as `D1 D3`; often empty.

    bool is_row = false;     ///< It is data in a mapping table, and no engine runs into it.
    bool is_unused = false;  ///< It is 0, and nothing leads to it.

    /// `text` assembles to this very word. It does not if, say, bits are set that the chip ignores.
    bool is_exact = true;
};

/// An entry for every address of the chip's memory. The program must fit the chip.
std::vector<DisassembledWord> disassemble(const Program& program, const ChipInfo& chip);

/// The outputs that a mapping row selects: `D1 D3`, or `no output`.
std::string describe_row(Word row, const ChipInfo& chip);

}  // namespace ledemu
