#include "simulation/scenario/command_table.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "simulation/scenario/load_line.hpp"
#include "simulation/stimulus.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr Time usual_timeout = seconds(10);

action::Transfer take_transfer(CommandContext& context, Protocol protocol) {
    const action::Transfer transfer{protocol,
                                    parse_field(context.words.take("a register"), context.info())};
    if (protocol == Protocol::spi && transfer.target.address > 0x7F) {
        throw Error("an SPI address has seven bits; use 0 to 0x7F");
    }
    return transfer;
}

// One or more, up to `keyword` or the end of the line.
std::vector<Byte> take_values(WordReader& words, const action::Transfer& transfer,
                              std::string_view keyword) {
    std::vector<Byte> values;
    do {
        values.push_back(words.take_integer(transfer.is_field() ? "field value" : "byte", 0,
                                            transfer.target.extract(0xFF)));
        if (transfer.is_field() && values.size() > 1) throw Error("a field takes one value");
        if (values.size() > scenario_limits::transfer_bytes) {
            throw Error(fmt::format("a transfer takes at most {} bytes; split it",
                                    scenario_limits::transfer_bytes));
        }
    } while (!words.empty() && !words.next_is(keyword));
    return values;
}

Action take_write(CommandContext& context, Protocol protocol) {
    action::Write write{take_transfer(context, protocol)};
    write.values = take_values(context.words, write, "expect");
    write.expects_nack = context.words.accept("expect");
    if (write.expects_nack) context.words.require("nack");
    return write;
}

Action take_read(CommandContext& context, Protocol protocol) {
    WordReader& words = context.words;
    action::Read read{take_transfer(context, protocol)};
    const bool counted = to_integer(words.peek()).has_value();
    if (counted) {
        read.count = static_cast<int>(words.take_integer(
            "byte count", 1, read.is_field() ? 1 : scenario_limits::transfer_bytes));
    }
    if (words.empty()) return read;
    words.require("expect");
    read.expects_nack = words.accept("nack");
    if (read.expects_nack) return read;

    read.expected = take_values(words, read, "mask");
    if (counted && std::ssize(read.expected) != read.count) {
        throw Error(fmt::format("this reads {} bytes but expects {}; give a value for each",
                                read.count, read.expected.size()));
    }
    read.count = static_cast<int>(read.expected.size());
    read.masks = words.accept("mask") ? take_values(words, read, "mask") : std::vector<Byte>{0xFF};
    if (read.masks.size() == 1) read.masks.resize(read.count, Byte{read.masks.front()});
    if (read.masks.size() != read.expected.size()) {
        throw Error("give one mask for all the bytes, or one for each");
    }
    return read;
}

Action write_command(CommandContext& context) {
    return take_write(context, Protocol::i2c);
}

Action read_command(CommandContext& context) {
    return take_read(context, Protocol::i2c);
}

Action spi_command(CommandContext& context) {
    const std::string_view direction = context.words.take("write or read");
    if (same_name(direction, "write")) return take_write(context, Protocol::spi);
    if (same_name(direction, "read")) return take_read(context, Protocol::spi);
    throw Error(fmt::format("expected write or read, but found {}", quote(direction)));
}

Action bus_command(CommandContext& context) {
    using scenario_limits::fastest_bus, scenario_limits::slowest_bus;
    const Frequency speed = parse_frequency(context.words.take_quantity("a speed such as 100kHz"));
    if (speed >= slowest_bus && speed <= fastest_bus) return action::SetSpeed{speed};
    throw Error(fmt::format("the bus cannot run at {}; use {} to {}", format_frequency(speed),
                            format_frequency(slowest_bus), format_frequency(fastest_bus)));
}

Action wait_command(CommandContext& context) {
    WordReader& words = context.words;
    if (!words.accept("until")) return action::Wait{words.take_time()};
    const Condition condition = parse_condition(words, context.board, context.chip);
    if (words.empty()) return action::WaitUntil{condition, usual_timeout};
    words.require("within");
    return action::WaitUntil{condition, words.take_time()};
}

// An input of the chip in use, or `CHIP.INPUT`.
InputId take_input(CommandContext& context) {
    std::string_view name = context.words.take("an input");
    context.chip = take_chip_of_input(context.board, name).value_or(context.chip);
    return parse_input(name, context.info());
}

Action set_command(CommandContext& context) {
    const InputId input = take_input(context);
    const std::string value = context.words.take_rest("a value");
    return action::Set{{input, parse_stimulus(value, context.info().inputs[input])}};
}

Action pulse_command(CommandContext& context) {
    const InputId input = take_input(context);
    const std::string value = context.words.take_until_last_quantity("low, high or a value");
    const Stimulus stimulus = parse_stimulus(value, context.info().inputs[input]);
    return action::Pulse{{input, stimulus}, context.words.take_time()};
}

Action ramp_command(CommandContext& context) {
    const InputId input = take_input(context);
    const InputInfo& info = context.info().inputs[input];
    if (info.kind == InputKind::level || info.kind == InputKind::pulses ||
        info.kind == InputKind::clock) {
        throw Error(fmt::format("{} is digital and cannot ramp; use `set`", info.names.front()));
    }
    const Stimulus target = parse_stimulus(context.words.take_until("over", "a value"), info);
    if (info.kind == InputKind::led && target.value == open_led) {
        throw Error("an open LED has no voltage to ramp to; use `set`");
    }
    context.words.require("over");
    return action::Ramp{{input, target}, context.words.take_time()};
}

Action expect_command(CommandContext& context) {
    WordReader& words = context.words;
    if (words.accept("warning")) {
        action::ExpectWarning expect;
        expect.warnings.add(words.take("a warning code"));
        return expect;
    }
    return action::Expect{parse_condition(words, context.board, context.chip)};
}

Action allow_command(CommandContext& context) {
    action::Allow allow;
    do {
        allow.warnings.add(context.words.take("a warning code"));
    } while (!context.words.empty());
    return allow;
}

Action print_command(CommandContext& context) {
    action::Print print;
    do {
        print.signals.push_back(
            parse_signal(context.words.take("a signal"), context.board, context.chip));
    } while (!context.words.empty());
    return print;
}

Action load_command(CommandContext& context) {
    WordReader& words = context.words;
    const ChipInfo& chip = context.info();
    std::optional<ProgramText> file;
    if (!gives_linux_string(words.peek())) {
        const std::string path = context.files.resolve(words.take("a program file"));
        file = {path, context.files.read_program(path)};
    }
    return parse_load_options(words, chip, file);
}

Action eeprom_command(CommandContext& context) {
    const std::size_t size = eeprom_size(context.board, context.chip);
    const std::string_view direction = context.words.take("load or save");
    if (!same_name(direction, "load") && !same_name(direction, "save")) {
        throw Error(fmt::format("expected load or save, but found {}", quote(direction)));
    }
    const std::string path = context.files.resolve(context.words.take("a file"));
    if (same_name(direction, "save")) {
        context.files.note_saved(path);
        return action::SaveEeprom{path};
    }
    if (context.files.is_saved(path)) return action::LoadEeprom{path};
    return action::LoadEeprom{path, context.files.read_eeprom(path, size)};
}

constexpr auto command_table = std::to_array<ScenarioCommand>({
    {"chip", "CHIP [as NAME] [OPTION=VALUE]...", "Put a chip on the board"},
    {"use", "NAME", "Address this chip from here on"},
    {"write", "REG[.FIELD] BYTE... [expect nack]", "Write over I2C", write_command},
    {"read", "REG[.FIELD] [N] [expect BYTE... [mask M]]", "Read over I2C", read_command},
    {"spi", "write|read ...", "The same over SPI", spi_command},
    {"bus", "SPEED", "Change the bus clock", bus_command},
    {"load", "FILE [start=A1,A2,A3] [REG=VALUE]...", "Load and start a program", load_command},
    {"eeprom", "load|save FILE", "Fill the EEPROM from an image, or save it", eeprom_command},
    {"set", "INPUT VALUE", "Change an input", set_command},
    {"pulse", "INPUT VALUE TIME", "Change an input for a while", pulse_command},
    {"ramp", "INPUT VALUE over TIME", "Start to move an input evenly", ramp_command},
    {"wait", "TIME | until CONDITION [within TIME]", "Let time pass", wait_command},
    {"expect", "CONDITION | warning CODE", "Check a signal, or for a warning", expect_command},
    {"print", "SIGNAL...", "Print signals", print_command},
    {"allow", "CODE...", "Silence warnings from here on", allow_command},
    {"repeat", "COUNT", "Repeat the lines up to `end`"},
    {"end", "", "Close a `repeat`"},
});

}  // namespace

std::span<const ScenarioCommand> scenario_commands() {
    return command_table;
}

const ScenarioCommand* find_scenario_command(std::string_view name) {
    for (const ScenarioCommand& command : command_table) {
        if (same_name(command.name, name)) return &command;
    }
    return nullptr;
}

const ScenarioCommand& take_command(WordReader& words) {
    const std::string_view name = words.take("a command");
    if (const ScenarioCommand* command = find_scenario_command(name)) return *command;
    std::vector<std::string_view> known;
    for (const ScenarioCommand& command : scenario_commands()) known.push_back(command.name);
    refuse_unknown("command", name, known);
}

}  // namespace ledemu
