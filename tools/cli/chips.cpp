#include <fmt/format.h>

#include "chips/catalogue.hpp"
#include "simulation/stimulus.hpp"
#include "support/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/program_options.hpp"

namespace ledemu {
namespace {

std::string joined(std::span<const std::string> names, std::string_view separator) {
    return join(std::vector<std::string_view>(names.begin(), names.end()), separator);
}

std::string list_chips() {
    std::vector<TableRow> rows;
    for (const ChipInfo* chip : all_chips()) rows.push_back({chip->name, chip->summary});
    return format_table(rows);
}

std::string list_basics(const ChipInfo& chip) {
    std::string address = fmt::format("0x{:02X}", chip.base_address);
    if (!chip.address_pins.empty()) {
        address += fmt::format(" to 0x{:02X}, by {}",
                               chip.base_address + (1 << chip.address_pins.size()) - 1,
                               joined(chip.address_pins, " and "));
    }
    const InstructionSet* const set = chip.instructions;
    const std::string engines = set == nullptr ? "none"
                                               : fmt::format("{}, with {} words of memory",
                                                             set->engines, set->memory_words);
    return format_table(
        {{"I2C address", address}, {"Engines", engines}, {"Outputs", joined(chip.outputs, " ")}});
}

std::string list_inputs(const ChipInfo& chip) {
    std::vector<TableRow> rows{{"Name", "Initially", "Meaning"}};
    for (const InputInfo& input : chip.inputs) {
        rows.push_back({joined(input.names, ", "), format_initial_value(input),
                        fmt::format("{} ({})", input.description, accepted_values(input.kind))});
    }
    return format_table(rows, "  ");
}

std::string describe_type(const SignalType& type) {
    if (!type.labels.empty()) return join(type.labels, ", ");
    if (type.is_real()) return "real";
    return type.bits == 1 ? "1 bit" : fmt::format("{} bits", type.bits);
}

std::string list_signals(const ChipInfo& chip) {
    Board board;
    board.add_chip(chip, chip.name);
    std::vector<TableRow> rows;
    for (const SignalInfo& signal : board.signals().all()) {
        rows.push_back({signal.name, describe_type(signal.type)});
    }
    return format_table(rows, "  ");
}

std::string describe_field(const FieldInfo& field) {
    constexpr auto notes = std::to_array<std::string_view>(  // By Access.
        {"", " (read-only)", " (clears on reading)", " (write-only)", " (write 0)"});
    const int low = std::countr_zero(field.mask);
    const int high = 7 - std::countl_zero(field.mask);
    return fmt::format("{}[{}{}]{}", field.name, high == low ? "" : fmt::format("{}:", high), low,
                       notes[static_cast<std::size_t>(field.access)]);
}

// How many registers the window onto program memory has.
int memory_window_size(const ChipInfo& chip) {
    if (chip.instructions == nullptr) return 0;
    return 2 * (chip.engine_registers.page ? EngineRegisters::words_per_page
                                           : chip.instructions->memory_words);
}

std::string list_registers(const ChipInfo& chip) {
    const int memory_first = chip.engine_registers.memory;
    const int memory_last = memory_first + memory_window_size(chip) - 1;
    std::vector<TableRow> rows{{"Address", "Name", "Reset", "Fields"}};
    for (const RegisterInfo& info : chip.registers.all()) {
        if (!info.exists() || (info.address > memory_first && info.address <= memory_last))
            continue;
        std::vector<std::string> fields;
        for (const FieldInfo& field : info.fields) fields.push_back(describe_field(field));
        rows.push_back({fmt::format("0x{:02X}", info.address), info.name,
                        fmt::format("0x{:02X}", info.reset), joined(fields, ", ")});
        if (info.address == memory_first && memory_last > memory_first) {
            rows.back().back() = fmt::format("program memory, high byte first, to {}",
                                             chip.registers.describe(memory_last));
        }
    }
    return format_table(rows, "  ");
}

class ChipsCommand final : public Command {
public:
    Usage usage() override {
        return {"chips",
                "List the chips, or one chip's outputs, inputs, signals and registers",
                {{"Options", {{"CHIP", "", "The chip to describe", &name_}}}},
                {"ledemu chips", "ledemu chips lp55231"}};
    }

    ExitStatus run() override {
        if (!name_) {
            print(list_chips());
            return ExitStatus::success;
        }
        const ChipInfo& chip = chip_named(*name_);
        print(fmt::format("{}: {}\n\n{}\nInputs\n{}\nSignals\n{}\nRegisters\n{}",
                          chip.part_number(), chip.summary, list_basics(chip), list_inputs(chip),
                          list_signals(chip), list_registers(chip)));
        return ExitStatus::success;
    }

private:
    std::optional<std::string> name_;
};

}  // namespace

std::unique_ptr<Command> make_chips_command() {
    return std::make_unique<ChipsCommand>();
}

}  // namespace ledemu
