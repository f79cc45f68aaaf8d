#include "tools/device/playable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tools/device/chip_bus.hpp"

namespace ledemu::device {
namespace {

/// A program's memory and settings, at most.
constexpr std::int64_t transfers_in_load = 1000;

template <typename... Kinds>
bool is_any_of(const Action& action) {
    return (std::holds_alternative<Kinds>(action) || ...);
}

const action::Transfer* transfer_of(const Action& action) {
    if (const auto* write = std::get_if<action::Write>(&action)) return write;
    return std::get_if<action::Read>(&action);
}

std::int64_t length_of(const Action& action) {
    if (const auto* write = std::get_if<action::Write>(&action)) return std::ssize(write->values);
    const auto* read = std::get_if<action::Read>(&action);
    return read != nullptr ? read->count : 0;
}

bool states_address(const ChipPlacement& chip) {
    return std::any_of(chip.inputs.begin(), chip.inputs.end(), [&](const InputSetting& setting) {
        const std::vector<std::string>& pins = chip.info->address_pins;
        const std::string& name = chip.info->inputs[setting.input].names.front();
        return std::find(pins.begin(), pins.end(), name) != pins.end();
    });
}

void check_line(const Statement& statement, const ChipInfo& chip, Permissions permitted,
                bool skip_signals) {
    const Action& action = statement.action;
    const auto refuse = [&](std::string_view need, std::string_view cure) {
        throw Error(fmt::format("{} needs {}, but only the I2C bus reaches a real chip; {}",
                                quote(statement.text), need, cure));
    };
    if (only_watches_signals(action) && !skip_signals) {
        refuse("a signal", "read a register instead, or give --skip-signals");
    } else if (is_any_of<action::WaitUntil>(action)) {
        refuse("a signal", "wait for a time instead");
    } else if (is_any_of<action::Set, action::Pulse, action::Ramp>(action)) {
        refuse("a pin or another input", "remove the line");
    } else if (is_any_of<action::LoadEeprom, action::SaveEeprom>(action)) {
        refuse("the EEPROM's cells", "go through the SRAM's registers instead");
    } else if (const action::Transfer* transfer = transfer_of(action);
               transfer != nullptr && transfer->protocol == Protocol::spi) {
        refuse("the SPI pins", "remove `spi`");
    } else if (const auto* load = std::get_if<action::Load>(&action)) {
        check_program(chip, load->program, load->settings, permitted);
    } else if (const auto* write = std::get_if<action::Write>(&action)) {
        if (write->is_field())
            return check_write(chip, {write->target, write->values[0]}, permitted);
        check_burst(chip, write->target.address, write->values, permitted);
    }
}

/// The line at which the scenario has made too many transfers, if it does.
const Statement* first_past_limit(const Scenario& scenario) {
    std::int64_t transfers = 0;
    std::vector<std::int64_t> passes{1};  // By depth of `repeat`.
    for (const Statement& statement : scenario.statements) {
        if (const auto* repeat = std::get_if<action::Repeat>(&statement.action)) {
            passes.push_back(std::min(passes.back() * repeat->count, most_transfers + 1));
        } else if (is_any_of<action::End>(statement.action)) {
            passes.pop_back();
        } else if (is_any_of<action::Load>(statement.action)) {
            transfers += passes.back() * transfers_in_load;
        } else if (transfer_of(statement.action) != nullptr) {
            transfers += passes.back();
        }
        if (transfers > most_transfers) return &statement;
    }
    return nullptr;
}

}  // namespace

void move_to_board(Scenario& scenario, std::span<const ChipPlacement> board) {
    std::vector<ChipPlacement> free(board.begin(), board.end());
    const auto move = [&](ChipPlacement& chip, bool keeps_address) {
        const auto found = std::find_if(free.begin(), free.end(), [&](const ChipPlacement& real) {
            return real.info == chip.info &&
                   (!keeps_address || RealChip(real).address == RealChip(chip).address);
        });
        if (found == free.end()) return false;
        chip.inputs.insert(chip.inputs.end(), found->inputs.begin(), found->inputs.end());
        free.erase(found);
        return true;
    };

    std::vector<ChipPlacement*> elsewhere;
    for (ChipPlacement& chip : scenario.chips) {
        if (!move(chip, true)) elsewhere.push_back(&chip);
    }
    for (ChipPlacement* chip : elsewhere) {
        if (!states_address(*chip) && move(*chip, false)) continue;
        const RealChip wanted(*chip);
        throw Error(
            fmt::format("the scenario talks to {}; if the bus has it, give --chip {}@0x{:02X}",
                        wanted.describe(), chip->info->name, wanted.address));
    }
}

bool only_watches_signals(const Action& action) {
    return is_any_of<action::Expect, action::Print>(action);
}

std::vector<Error> unplayable_lines(const Scenario& scenario, Permissions permitted,
                                    bool skip_signals) {
    std::vector<Error> errors;
    for (const Statement& statement : scenario.statements) {
        try {
            check_line(statement, *scenario.chips[statement.chip].info, permitted, skip_signals);
        } catch (const Error& error) {
            errors.push_back(error.at(statement.location));
        }
    }
    if (const Statement* const statement = first_past_limit(scenario)) {
        errors.emplace_back(statement->location,
                            fmt::format("a scenario may make at most {} transfers on a real bus; "
                                        "repeat less, or split it",
                                        most_transfers));
    }
    return errors;
}

std::vector<std::string> compromises(const Scenario& scenario, int longest_transfer) {
    std::vector<std::string> notes;
    for (const Statement& statement : scenario.statements) {
        std::string note;
        if (only_watches_signals(statement.action)) {
            note = "is skipped";
        } else if (is_any_of<action::SetSpeed>(statement.action)) {
            note = "is skipped, since the kernel sets the speed of a real bus";
        } else if (length_of(statement.action) > longest_transfer) {
            note = fmt::format("is split, since the adapter takes at most {} bytes at a time",
                               longest_transfer);
        } else {
            continue;
        }
        notes.push_back(
            fmt::format("{}: {} {}", statement.location.to_string(), quote(statement.text), note));
    }
    return notes;
}

}  // namespace ledemu::device
