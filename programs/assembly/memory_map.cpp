#include "programs/assembly/memory_map.hpp"

namespace ledemu {
namespace {

bool falls_through(const Instruction& instruction) {
    if (instruction.op == Op::branch) return instruction.count != 0;
    return instruction.op != Op::go_to_start && instruction.op != Op::end;
}

// Each table is taken to run from a start to the nearest end that any instruction names.
void add_table_rows(std::span<const Word> words, const InstructionSet& set, AddressSet& rows) {
    AddressSet firsts;
    AddressSet lasts;
    for (const Word word : words) {
        const Instruction instruction = set.decode(word);
        if (!names_table_row(instruction.op) || instruction.address >= set.memory_words) continue;
        rows.set(instruction.address);
        if (instruction.op == Op::mux_ld_end) lasts.set(instruction.address);
        if (instruction.op == Op::mux_ld_start || instruction.op == Op::mux_map_start) {
            firsts.set(instruction.address);
        }
    }
    bool in_table = false;
    for (int address = 0; address < set.memory_words; ++address) {
        in_table = in_table || (firsts[address] && (lasts >> address).any());
        if (in_table) rows.set(address);
        if (lasts[address]) in_table = false;
    }
}

}  // namespace

bool names_table_row(Op op) {
    return op == Op::mux_ld_start || op == Op::mux_map_start || op == Op::mux_ld_end ||
           op == Op::mux_ld_addr || op == Op::mux_map_addr;
}

bool is_branch(Op op) {
    return op == Op::branch || op == Op::variable_branch;
}

bool is_conditional_jump(Op op) {
    return op == Op::jne || op == Op::jl || op == Op::jge || op == Op::je;
}

std::optional<int> target_of(const Instruction& instruction, int address, int start,
                             const InstructionSet& set) {
    if (is_conditional_jump(instruction.op)) return address + 1 + instruction.count;
    if (!is_branch(instruction.op)) return std::nullopt;
    if (set.has_mapping_tables) return start + instruction.address;
    return page_start(address) + instruction.address % InstructionSet::private_words;
}

AddressSet reachable_words(const Program& program, int start, const InstructionSet& set) {
    const int first = set.has_mapping_tables ? start : page_start(start);
    const int end =
        set.has_mapping_tables ? set.memory_words : first + InstructionSet::private_words;
    AddressSet reached;
    std::vector<int> pending{start};
    while (!pending.empty()) {
        const int address = pending.back() < end ? pending.back() : first;
        pending.pop_back();
        if (reached[address]) continue;
        reached.set(address);
        const Instruction instruction = set.decode(program.word(address));
        if (instruction.op == Op::go_to_start) pending.push_back(first);
        if (falls_through(instruction)) pending.push_back(address + 1);
        if (const auto target = target_of(instruction, address, start, set)) {
            pending.push_back(*target);
        }
    }
    return reached;
}

AddressSet table_rows(const Program& program, const InstructionSet& set) {
    AddressSet rows;
    add_table_rows(program.words, set, rows);
    add_table_rows(program.prelude, set, rows);
    return rows;
}

}  // namespace ledemu
