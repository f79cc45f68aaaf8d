#include "programs/assembly/mnemonics.hpp"

#include <fmt/format.h>

#include "emulator/engine/instruction_sets.hpp"
#include "emulator/names.hpp"
#include "programs/assembly/statement.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

struct Alias {
    std::string_view mnemonic;
    Op op;
};

constexpr auto mnemonic_aliases = std::to_array<Alias>({
    // The LP5562's compiler and the LM8502's datasheet
    {"gotostart", Op::go_to_start},
    {"set_brgt", Op::set},
    // Sources for the LP5569
    {"load_start", Op::mux_ld_start},
    {"map_start", Op::mux_map_start},
    {"load_end", Op::mux_ld_end},
    {"map_sel", Op::mux_sel},
    {"map_clr", Op::mux_clr},
    {"map_next", Op::mux_map_next},
    {"map_prev", Op::mux_map_prev},
    {"load_next", Op::mux_ld_next},
    {"load_prev", Op::mux_ld_prev},
    {"load_addr", Op::mux_ld_addr},
    {"map_addr", Op::mux_map_addr},
    {"trig_clear", Op::trigger},
});

// Between them these have every mnemonic.
constexpr std::array naming_sets{&instruction_sets::lp55231, &instruction_sets::lm8502,
                                 &instruction_sets::lp5562};

std::optional<Op> op_in(const InstructionSet& set, std::string_view mnemonic) {
    // Only `branch` has its form with a variable first in the tables.
    for (const Encoding& encoding : set.encodings) {
        if (encoding.op != Op::variable_branch && same_name(encoding.mnemonic, mnemonic)) {
            return encoding.op;
        }
    }
    return std::nullopt;
}

std::optional<Op> op_on_any_chip(std::string_view mnemonic) {
    for (const Alias& alias : mnemonic_aliases) {
        if (same_name(alias.mnemonic, mnemonic)) return alias.op;
    }
    for (const InstructionSet* set : naming_sets) {
        if (const std::optional<Op> op = op_in(*set, mnemonic)) return op;
    }
    return std::nullopt;
}

std::vector<std::string_view> mnemonics_of(const InstructionSet& set) {
    std::vector<std::string_view> names;
    for (const Encoding& encoding : set.encodings) {
        if (encoding.op != Op::undefined) names.push_back(encoding.mnemonic);
    }
    for (const Alias& alias : mnemonic_aliases) {
        if (set.find(alias.op) != nullptr) names.push_back(alias.mnemonic);
    }
    names.insert(names.end(), {"dw", "ds"});
    return names;
}

}  // namespace

Op op_named(std::string_view mnemonic, const ChipInfo& chip) {
    const InstructionSet& set = instructions_of(chip);
    if (const std::optional<Op> own = op_in(set, mnemonic)) return *own;
    const std::optional<Op> op = op_on_any_chip(mnemonic);
    if (!op) {
        throw SourceFault(mnemonic, fmt::format("unknown instruction {}{}", quote(mnemonic),
                                                did_you_mean(mnemonic, mnemonics_of(set))));
    }
    if (set.find(*op) == nullptr) {
        throw SourceFault(mnemonic, fmt::format("the {} has no instruction {}; check the chip",
                                                chip.part_number(), quote(mnemonic)));
    }
    return *op;
}

bool is_mnemonic(std::string_view name) {
    return !name.empty() && op_on_any_chip(name).has_value();
}

}  // namespace ledemu
