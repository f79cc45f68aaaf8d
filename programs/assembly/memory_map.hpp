#pragma once

#include <bitset>

#include "programs/program.hpp"

namespace ledemu {

/// A bit for each word of program memory.
using AddressSet = std::bitset<max_memory_words>;

/// Whether the instruction's `address` names a row of a mapping table.
bool names_table_row(Op op);

bool is_branch(Op op);

/// `jne`, `jl`, `jge` or `je`.
bool is_conditional_jump(Op op);

/// Where a branch or a jump at `address` leads when it is taken, for an engine that started at
/// `start`. That may be past the end of memory.
std::optional<int> target_of(const Instruction& instruction, int address, int start,
                             const InstructionSet& set);

/// The words that an engine could execute from `start`, whatever the variables hold.
AddressSet reachable_words(const Program& program, int start, const InstructionSet& set);

/// The words that the program's mapping instructions, or its prelude's, take for rows.
AddressSet table_rows(const Program& program, const InstructionSet& set);

}  // namespace ledemu
