#include "simulation/scenario/testbench.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/loader.hpp"
#include "simulation/scenario/placement.hpp"
#include "support/numbers.hpp"
#include "support/output_file.hpp"

namespace ledemu {
namespace {

std::set<Warning> warnings_expected_by(const Script& script) {
    std::set<Warning> warnings;
    for (const Statement& statement : script.statements) {
        const auto* expect = std::get_if<action::ExpectWarning>(&statement.action);
        if (expect != nullptr) warnings.insert(expect->warning);
    }
    return warnings;
}

std::string format_transferred(const action::Transfer& transfer, std::span<const Byte> values) {
    if (transfer.is_field()) return std::to_string(values.front());
    std::string text;
    for (const Byte value : values) {
        text += fmt::format("{}0x{:02X}", text.empty() ? "" : " ", value);
    }
    return text;
}

}  // namespace

Testbench::Testbench(const Script& script, Stepping stepping, ScriptObserver& observer)
    : observer_(&observer),
      expected_(warnings_expected_by(script)),
      board_(build_board(script.chips, stepping,
                         [this](const Diagnostic& diagnostic) { note_warning(diagnostic); })),
      bus_(*board_) {}

Testbench::Testbench(std::unique_ptr<Board> board, ScriptObserver& observer)
    : observer_(&observer), board_(std::move(board)), bus_(*board_) {
    board_->on_warning([this](const Diagnostic& diagnostic) { note_warning(diagnostic); });
}

Testbench::Snapshot Testbench::snapshot() const {
    return {board_->state(), board_->diagnostics(), bus_, allowed_, raised_};
}

void Testbench::restore(const Snapshot& snapshot) {
    board_->diagnostics() = snapshot.diagnostics;
    board_->restore(snapshot.board);
    bus_ = snapshot.bus;
    allowed_ = snapshot.allowed;
    raised_ = snapshot.raised;
}

void Testbench::fail(std::string_view message) const {
    throw ScriptFailure(statement_->location,
                        fmt::format("at {}: {}", format_time(board_->now()), message));
}

std::string Testbench::describe(const action::Transfer& transfer) const {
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

BusResult Testbench::send(const action::Transfer& transfer, std::span<const Byte> values) {
    const Byte first = transfer.target.address;
    if (transfer.bus == action::Bus::i2c) return bus_.write(chip().i2c_address(), first, values);
    return bus_.spi_write(statement_->chip, first, values) ? BusResult::ok
                                                           : BusResult::address_refused;
}

BusResult Testbench::fetch(const action::Transfer& transfer, std::span<Byte> values) {
    const Byte first = transfer.target.address;
    if (transfer.bus == action::Bus::i2c) return bus_.read(chip().i2c_address(), first, values);
    return bus_.spi_read(statement_->chip, first, values) ? BusResult::ok
                                                          : BusResult::address_refused;
}

void Testbench::check_answer(const action::Transfer& transfer, BusResult result) const {
    if (transfer.expects_nack == (result != BusResult::ok)) return;
    const std::string& name = board_->chip_name(statement_->chip);
    if (transfer.expects_nack) {
        fail(fmt::format("expected no acknowledge for {}, but {} gave one", describe(transfer),
                         name));
    }
    if (transfer.bus == action::Bus::spi) {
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

void Testbench::perform(const action::Write& write) {
    const ChipInfo& info = chip().info();
    const Field target = write.target;
    BusResult result = BusResult::ok;
    if (write.is_field()) {
        const Byte kept = info.registers[target.address].mask(Access::read_write) & ~target.mask;
        Byte value = 0;
        if (kept != 0) result = fetch(write, std::span(&value, 1));
        value = target.insert(value & kept, write.values.front());
        if (result == BusResult::ok) result = send(write, std::span(&value, 1));
    } else {
        result = send(write, write.values);
    }
    const bool ends_on_reset = info.reset_register == target.address + write.values.size() - 1;
    if (result == BusResult::data_refused && ends_on_reset) return;
    check_answer(write, result);
}

void Testbench::perform(const action::Read& read) {
    std::vector<Byte> values(read.count);
    check_answer(read, fetch(read, values));
    if (read.expects_nack) return;
    for (Byte& value : values) value = read.target.extract(value);
    if (read.expected.empty()) {
        observer_->show(fmt::format("{}: {} = {}", format_time(board_->now()), describe(read),
                                    format_transferred(read, values)));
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

void Testbench::perform(const action::Set& set) {
    board_->set_input(statement_->chip, set.input, set.stimulus);
}

void Testbench::perform(const action::Ramp& ramp) {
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

void Testbench::perform(const action::Expect& expect) {
    const Value actual = board_->read(expect.condition.signal);
    if (expect.condition.holds_for(actual)) return;
    const SignalInfo& signal = board_->signals().info(expect.condition.signal);
    fail(fmt::format("expected {} to be {}, but it is {}", signal.name,
                     expect.condition.describe(signal.type),
                     format_signal_value(actual, signal.type)));
}

void Testbench::perform(const action::Print& print) {
    std::string line = format_time(board_->now());
    std::string_view separator = ":";
    for (const SignalId id : print.signals) {
        const SignalInfo& signal = board_->signals().info(id);
        line += fmt::format("{} {} = {}", separator, signal.name,
                            format_signal_value(board_->read(id), signal.type));
        separator = ",";
    }
    observer_->show(line);
}

void Testbench::perform(const action::Load& load) {
    observer_->loading(statement_->chip, load.program);
    Loader loader(*board_, bus_, statement_->chip);
    try {
        loader.prepare(load.program, load.settings);
        loader.start();
    } catch (const Error& error) {
        if (!error.location().file.empty()) throw;  // From a trace file, not from the chip.
        fail(error.message());
    }
}

void Testbench::perform(const action::LoadEeprom& load) {
    const std::vector<Byte>& image = load.image.empty() ? saved_images_[load.path] : load.image;
    const std::span<Byte> eeprom = board_->eeprom(statement_->chip);
    if (image.size() != eeprom.size()) {
        throw Error(statement_->location,
                    fmt::format("{} has not been saved from this kind of chip; save it first",
                                printable(load.path)));
    }
    std::copy(image.begin(), image.end(), eeprom.begin());
}

void Testbench::perform(const action::SaveEeprom& save) {
    const std::span<const Byte> eeprom = board_->eeprom(statement_->chip);
    OutputFile file(save.path);
    file.write(std::string(eeprom.begin(), eeprom.end()));
    file.commit();
    saved_images_[save.path].assign(eeprom.begin(), eeprom.end());
}

void Testbench::perform(const action::Allow& allow) {
    allowed_.insert(allow.warnings.begin(), allow.warnings.end());
}

void Testbench::perform(const action::ExpectWarning& expect) {
    const auto matches = [&](const RaisedWarning& raised) {
        return raised.diagnostic.warning == expect.warning;
    };
    if (expect.ends_script) board_->finish();
    if (std::erase_if(raised_, matches) > 0) return;
    fail(
        fmt::format("expected the warning {}, but no chip has given it; some come only once the "
                    "bus has been quiet for 20 ms, and some only as the script ends",
                    code_of(expect.warning)));
}

void Testbench::note_warning(const Diagnostic& diagnostic) {
    const bool allowed = allowed_.contains(diagnostic.warning);
    const bool held_back = !allowed && expected_.contains(diagnostic.warning);
    raised_.push_back(
        {diagnostic, statement_ != nullptr ? statement_->location : Location(), !held_back});
    if (!allowed && !held_back) observer_->warn(diagnostic, raised_.back().location);
}

void Testbench::release_warnings() {
    for (RaisedWarning& raised : raised_) {
        if (!std::exchange(raised.passed_on, true)) {
            observer_->warn(raised.diagnostic, raised.location);
        }
    }
}

}  // namespace ledemu
