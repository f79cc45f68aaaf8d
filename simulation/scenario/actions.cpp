#include "simulation/scenario/actions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/numbers.hpp"

namespace ledemu {
namespace {

std::string format_transferred(const action::Transfer& transfer, std::span<const Byte> values) {
    if (transfer.is_field()) return std::to_string(values.front());
    std::string text;
    for (const Byte value : values) {
        text += fmt::format("{}0x{:02X}", text.empty() ? "" : " ", value);
    }
    return text;
}

}  // namespace

void Actions::fail(std::string_view message) const {
    throw ScenarioFailure(statement_->location,
                          fmt::format("at {}: {}", format_time(board_->now()), message));
}

std::string Actions::describe(const action::Transfer& transfer) const {
    const RegisterMap& registers = chip().info().registers;
    const Byte address = transfer.target.address;
    std::string text = registers.describe(address);
    for (const FieldInfo& field : registers[address].fields) {
        if (!transfer.is_field() || field.mask != transfer.target.mask) continue;
        text = fmt::format("{}.{}", registers[address].name, field.name);
    }
    if (board_->chip_count() > 1) text += " of " + board_->chip_name(statement_->chip);
    return text;
}

void Actions::check_answer(const action::Transfer& transfer, BusResult result) const {
    if (transfer.expects_nack == (result != BusResult::ok)) return;
    const std::string& name = board_->chip_name(statement_->chip);
    if (transfer.expects_nack) {
        fail(fmt::format("expected no acknowledge for {}, but {} gave one", describe(transfer),
                         name));
    }
    if (transfer.protocol == Protocol::spi) {
        fail(
            fmt::format("expected {} to take an SPI transfer, but it does not listen; it must "
                        "have that interface, be strapped for it, and be out of reset",
                        name));
    }
    if (result == BusResult::data_refused) {
        fail(
            fmt::format("expected an acknowledge for each byte from {} on, but {} gave none; a "
                        "reset ends a transfer, so put what follows it in another",
                        describe(transfer), name));
    }
    fail(
        fmt::format("expected an acknowledge from {} at address 0x{:02X}, but got none; it must "
                    "be powered, enabled by its pins, and out of reset",
                    name, chip().i2c_address()));
}

void Actions::perform(const action::Write& write) {
    const ChipInfo& info = chip().info();
    const Field target = write.target;
    EmulatedBus bus = simulation_->bus_to(statement_->chip, write.protocol);
    const BusResult result = write.is_field() ? bus.write_field(target, write.values.front())
                                              : bus.write(target.address, write.values);
    const bool ends_on_reset = info.reset_register == target.address + write.values.size() - 1;
    if (result == BusResult::data_refused && ends_on_reset) return;
    check_answer(write, result);
}

void Actions::perform(const action::Read& read) {
    std::vector<Byte> values(read.count);
    EmulatedBus bus = simulation_->bus_to(statement_->chip, read.protocol);
    check_answer(read, bus.read(read.target.address, values));
    if (read.expects_nack) return;
    for (Byte& value : values) value = read.target.extract(value);
    if (read.expected.empty()) {
        simulation_->observer().show(fmt::format("{}: {} = {}", format_time(board_->now()),
                                                 describe(read), format_transferred(read, values)));
        return;
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        if (((values[index] ^ read.expected[index]) & read.masks[index]) == 0) continue;
        const std::string mask = read.masks[index] == 0xFF
                                     ? std::string()
                                     : fmt::format(" under the mask 0x{:02X}", read.masks[index]);
        fail(fmt::format("expected {} to read {}{}, but it read {}", describe(read),
                         format_transferred(read, read.expected), mask,
                         format_transferred(read, values)));
    }
}

void Actions::perform(const action::Set& set) {
    board_->set_input(statement_->chip, set.input, set.stimulus);
}

void Actions::perform(const action::Ramp& ramp) {
    const InputInfo& input = chip().info().inputs[ramp.input];
    const Stimulus& present = chip().input(ramp.input);
    if (input.kind == InputKind::led && present.value == open_led) {
        fail(fmt::format("{} is open, and has no voltage to ramp from; `set` one first",
                         input.names.front()));
    }
    if (present.value != 0 && present.is_current != ramp.stimulus.is_current) {
        fail(
            fmt::format("{} cannot ramp between a voltage and a current; `set` it first, "
                        "in the unit of the ramp",
                        input.names.front()));
    }
    board_->ramp_input(statement_->chip, ramp.input, ramp.stimulus, ramp.duration);
}

void Actions::perform(const action::Expect& expect) {
    const Value actual = board_->read(expect.condition.signal);
    if (expect.condition.holds_for(actual)) return;
    const SignalInfo& signal = board_->signals().info(expect.condition.signal);
    fail(fmt::format("expected {} to be {}, but it is {}", signal.name,
                     expect.condition.describe(signal.type),
                     format_signal_value(actual, signal.type)));
}

void Actions::perform(const action::Print& print) {
    std::string line = format_time(board_->now());
    std::string_view separator = ":";
    for (const SignalId id : print.signals) {
        const SignalInfo& signal = board_->signals().info(id);
        line += fmt::format("{} {} = {}", separator, signal.name,
                            format_signal_value(board_->read(id), signal.type));
        separator = ",";
    }
    simulation_->observer().show(line);
}

void Actions::perform(const action::Load& load) {
    try {
        simulation_->load(statement_->chip, load);
    } catch (const Error& error) {
        if (!error.location().file.empty()) throw;  // From a trace file, not from the chip.
        fail(error.message());
    }
}

void Actions::perform(const action::LoadEeprom& load) {
    const std::vector<Byte>& image = load.image.empty() ? (*saved_images_)[load.path] : load.image;
    const std::span<Byte> eeprom = board_->eeprom(statement_->chip);
    if (image.size() != eeprom.size()) {
        throw Error(statement_->location,
                    fmt::format("{} has not been saved from this kind of chip; save it first",
                                printable(load.path)));
    }
    std::copy(image.begin(), image.end(), eeprom.begin());
}

void Actions::perform(const action::SaveEeprom& save) {
    const std::span<const Byte> eeprom = board_->eeprom(statement_->chip);
    simulation_->observer().save(save.path, std::string(eeprom.begin(), eeprom.end()));
    (*saved_images_)[save.path].assign(eeprom.begin(), eeprom.end());
}

void Actions::perform(const action::ExpectWarning& expect) {
    if (expect.ends_scenario) board_->finish();
    for (const Warning code : expect.warnings.codes()) board_->diagnostics().report_held(code);
    if (simulation_->warnings().take(expect.warnings)) return;
    fail(
        fmt::format("expected the warning {}, but no chip has given it; some come only once the "
                    "bus has been quiet for 20 ms, and some only as the script ends",
                    expect.warnings.names()));
}

}  // namespace ledemu
