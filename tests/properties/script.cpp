#include "script.hpp"

#include <fmt/format.h>

#include <ostream>

namespace ledemu::test {
namespace {

int random_row(const InstructionSet& set, Dice& dice) {
    return dice.one_in(2) ? 1 << dice.below(4) : dice.below(0x10000) & set.channels;
}

// Short times, small counts and near targets keep several engines busy with one another.
Word random_word(const InstructionSet& set, Dice& dice, int length) {
    const int step_shift = set.has_mapping_tables ? 9 : 8;
    const auto trigger_bits = [&] { return dice.below(8) | (dice.one_in(4) ? 0x20 : 0); };
    switch (dice.below(20)) {
        case 0: return dice.below(0x10000);
        case 1:
        case 2: return 0x4000 | (dice.one_in(3) ? 0 : dice.below(256));
        case 3:
        case 4:
        case 5:
            return (1 + dice.below(3)) << step_shift | dice.below(2) << (step_shift - 1) |
                   dice.below(40);
        case 6: return 0x4000 | (1 + dice.below(5)) << step_shift | dice.below(3);
        case 7:
        case 8: return 0xA000 | (dice.one_in(8) ? 0 : 1 + dice.below(3)) << 7 | dice.below(6);
        case 9: return 0xE000 | trigger_bits() << 1;
        case 10:
            return 0xE000 | (dice.one_in(4) ? 0x1000 : 0x80 << dice.below(3)) | trigger_bits() << 1;
        case 11: return dice.one_in(2) ? 0xC400 : 0xC000 | dice.below(4) << 11;
        case 12:
        case 13: return set.has_mapping_tables ? 0x9D01 + dice.below(4) : 0x0101;
        case 14: return random_row(set, dice);
        default: break;
    }
    const Encoding& encoding = set.encodings[dice.below(std::ssize(set.encodings))];
    const int operands = dice.one_in(2) ? dice.below(length) : dice.below(0x10000);
    return encoding.fixed_bits | (operands & ~encoding.fixed_mask);
}

Time random_duration(Dice& dice) {
    switch (dice.below(8)) {
        case 0: return nanoseconds(dice.below(200'000));
        case 1:
        case 2: return nominal_time(Ticks(dice.below(40)));
        case 3: return milliseconds(dice.below(150));
        default: return microseconds(dice.below(10'000));
    }
}

Stimulus random_wave(Dice& dice, int lowest_hertz, int highest_hertz) {
    return {.frequency =
                hertz(lowest_hertz) + Frequency(dice.below(1000 * (highest_hertz - lowest_hertz))),
            .duty = dice.below(full_duty + 1)};
}

// Mostly values at which the chip works, so that the script goes on to test something.
Stimulus random_stimulus(const InputInfo& input, Dice& dice) {
    if (dice.one_in(4)) return {.value = input.initial};
    const bool extreme = dice.one_in(5);
    const Stimulus level{.value = static_cast<double>(dice.below(2))};
    switch (input.kind) {
        case InputKind::level: return level;
        case InputKind::pulses: return extreme ? random_wave(dice, 10, 5000) : level;
        case InputKind::clock:
            if (extreme) return level;
            return dice.one_in(2) ? Stimulus{.frequency = nominal_frequency}
                                  : random_wave(dice, 1000, 50'000);
        case InputKind::voltage:
            return {.value = extreme ? dice.between(0, 6)
                                     : input.initial +
                                           dice.between(0, 1.2) * (input.initial > 1 ? -0.7 : 1)};
        case InputKind::light:
            if (extreme) return {.value = dice.between(0, 0.2), .is_current = true};
            return {.value = dice.between(0, 1.5)};
        case InputKind::temperature: return {.value = dice.between(-40, extreme ? 180 : 90)};
        case InputKind::percent: return {.value = dice.between(-10, 10)};
        case InputKind::resistance: return {.value = dice.between(0, extreme ? 1000 : 20)};
        case InputKind::led:
            if (extreme) return {.value = dice.one_in(2) ? open_led : shorted_led};
            return {.value = dice.between(1.5, 4.2)};
    }
    return level;
}

// Program memory has many addresses and little to show for them, so it gets a second throw.
Byte random_register(const ChipInfo& chip, Dice& dice) {
    if (dice.one_in(20)) return dice.below(256);
    if (dice.one_in(6)) return dice.below(2);
    if (!chip.startup.empty() && dice.one_in(6)) {
        return chip.startup[dice.below(std::ssize(chip.startup))].field.address;
    }
    while (true) {
        const RegisterInfo& info = chip.registers[dice.below(256)];
        if (info.exists() && (!info.name.starts_with("PROG_MEM") || dice.one_in(10))) {
            return info.address;
        }
    }
}

// Writes mostly leave the chip enabled, clocked and running.
Byte random_value(const ChipInfo& chip, Byte address, Dice& dice) {
    Byte value = dice.one_in(10) ? 0xFF : dice.below(256);
    if (dice.one_in(5)) return value;
    for (const StartupSetting& setting : chip.startup) {
        if (setting.field.address == address && !setting.only_if_zero) {
            value = setting.field.insert(value, setting.value);
        }
    }
    if (chip.instructions == nullptr || address > EngineRegisters::mode) return value;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!dice.one_in(4)) value = EngineRegisters::mode_of(engine).insert(value, 0b10);
    }
    return address == EngineRegisters::enable ? EngineRegisters::chip_enable.insert(value, 1)
                                              : value;
}

// Ramps of any length, which often saturate or switch an LED on the way, among sets and waits.
std::vector<Word> random_fade(const InstructionSet& set, Dice& dice) {
    const auto below = [&](int limit) { return static_cast<std::uint8_t>(dice.below(limit)); };
    const auto from_1_to = [&](int most) { return static_cast<std::uint8_t>(1 + below(most)); };
    std::vector<Word> words;
    for (int count = 1 + dice.below(5); count > 0; --count) {
        Instruction next{.op = Op::ramp,
                         .step_time = from_1_to(dice.one_in(4) ? 12 : 2),
                         .sign = below(2),
                         .count = from_1_to(set.has_mapping_tables ? 255 : 127)};
        if (dice.one_in(4)) {
            next = {.op = Op::set, .value = below(dice.one_in(2) ? 2 : 256)};
        } else if (dice.one_in(8)) {
            next = {.op = Op::wait, .prescale = below(2), .step_time = from_1_to(8)};
        } else if (set.find(Op::fast_ramp) != nullptr && dice.one_in(3)) {
            next = {
                .op = Op::fast_ramp, .sign = below(2), .count = from_1_to(63), .value = below(4)};
        }
        words.push_back(set.encode(next));
    }
    return words;
}

// What lies between an engine's value and an LED's current: faders, curves, supplies and clocks.
Action random_output_setting(const ChipInfo& chip, Dice& dice) {
    if (dice.one_in(3)) {
        const std::array<std::string, 4> names{"osc_error", "osc_error", "vdd",
                                               chip.outputs[dice.below(3)] + ".vf"};
        const InputId input = chip.find_input(names[dice.below(names.size())]).value_or(0);
        return {.kind = Action::Kind::set_input,
                .input = input,
                .stimulus = random_stimulus(chip.inputs[input], dice)};
    }
    constexpr std::array parts{"_CONTROL", "FADER",  "RATIO",   "_PWM",
                               "MISC",     "CONFIG", "LED_MAP", "ENABLE"};
    while (true) {
        const RegisterInfo& info = chip.registers[dice.below(256)];
        if (info.name.find(parts[dice.below(parts.size())]) == std::string::npos) continue;
        return {.kind = Action::Kind::write,
                .address = info.address,
                .bytes = {random_value(chip, info.address, dice)}};
    }
}

std::string describe(const Action& action, const ChipInfo& chip) {
    const std::string duration = fmt::format("{}ns", action.duration / nanoseconds(1));
    if (action.kind == Action::Kind::wait) return "wait " + duration;
    if (action.kind == Action::Kind::set_input || action.kind == Action::Kind::ramp_input) {
        const Stimulus& to = action.stimulus;
        return fmt::format("set {} {}{} {}mHz {}ppm{}", chip.inputs[action.input].names[0],
                           to.value, to.is_current ? "mA" : "", to.frequency.count(), to.duty,
                           action.kind == Action::Kind::ramp_input ? " over " + duration : "");
    }
    const std::string target = chip.registers.describe(action.address);
    if (action.kind == Action::Kind::read)
        return fmt::format("read {} {}", target, action.bytes.size());
    std::string text = (action.kind == Action::Kind::write ? "write " : "SPI write ") + target;
    for (const Byte byte : action.bytes) text += fmt::format(" 0x{:02X}", byte);
    return text;
}

}  // namespace

Program random_program(const ChipInfo& chip, const Genes& genes) {
    Program program;
    if (chip.instructions == nullptr) return program;
    const InstructionSet& set = *chip.instructions;

    // The words are dealt out to the engines' pages in turn, and then fill the rest of memory.
    constexpr int page = EngineRegisters::words_per_page;
    program.words.resize(set.memory_words);
    for (int index = 0; index < std::min<int>(std::ssize(genes), set.memory_words); ++index) {
        Dice dice(genes[index]);
        const int address =
            index < page * set.engines ? index % set.engines * page + index / set.engines : index;
        program.words[address] = random_word(set, dice, set.memory_words);
        if (index >= set.engines) continue;
        program.starts[index] =
            set.has_mapping_tables && dice.one_in(8) ? dice.below(set.memory_words) : address;
        if (set.has_mapping_tables && !dice.one_in(4))
            program.words[address] = 0x9D01 + dice.below(4);
    }
    return program;
}

Script random_fading_script(const ChipInfo& chip, Gene gene) {
    const InstructionSet& set = *chip.instructions;
    Dice dice(gene);
    Program program;
    for (int engine = 0; engine < set.engines; ++engine) {
        const int start = engine * EngineRegisters::words_per_page;
        const auto row = static_cast<std::uint8_t>(start + EngineRegisters::words_per_page - 1);
        std::vector<Word>& words = program.words;
        program.starts[engine] = start;
        if (set.has_mapping_tables) {
            words.push_back(set.encode({.op = Op::mux_map_addr, .address = row}));
        }
        for (const Word word : random_fade(set, dice)) words.push_back(word);
        words.resize(row);  // The zeros go back to the start.
        words.push_back(dice.one_in(4) ? random_row(set, dice) : 0b1001001 << engine);
    }
    Script script{{&chip}, {program}};
    for (int round = 0; round < 3; ++round) {
        for (int count = dice.below(8); count > 0; --count) {
            script.actions.push_back(random_output_setting(chip, dice));
        }
        script.actions.push_back({.duration = microseconds(dice.below(600'000))});
    }
    return script;
}

Action random_action(std::span<const ChipInfo* const> chips, Gene gene) {
    using Kind = Action::Kind;
    constexpr std::array kinds{Kind::wait,  Kind::wait,  Kind::wait,      Kind::wait,
                               Kind::write, Kind::write, Kind::write,     Kind::write,
                               Kind::write, Kind::read,  Kind::set_input, Kind::set_input};
    Dice dice(gene);
    Action action{.kind = kinds[dice.below(kinds.size())], .chip = dice.below(std::ssize(chips))};
    const ChipInfo& chip = *chips[action.chip];
    action.duration = random_duration(dice);
    action.address = random_register(chip, dice);
    for (int count = dice.one_in(5) ? 1 + dice.below(6) : 1; count > 0; --count) {
        action.bytes.push_back(random_value(chip, action.address + action.bytes.size(), dice));
    }
    action.input = dice.below(std::ssize(chip.inputs));
    const InputInfo& input = chip.inputs[action.input];
    action.stimulus = random_stimulus(input, dice);

    const bool analogue = input.kind != InputKind::level && input.kind != InputKind::pulses &&
                          input.kind != InputKind::clock;
    if (action.kind == Kind::set_input && analogue && dice.one_in(3))
        action.kind = Kind::ramp_input;
    if (action.kind == Kind::write && dice.one_in(20)) action.kind = Kind::spi_write;
    return action;
}

std::ostream& operator<<(std::ostream& stream, const Script& script) {
    for (std::size_t chip = 0; chip < script.chips.size(); ++chip) {
        stream << chip << ": " << script.chips[chip]->name << ", starts";
        for (const std::optional<int>& start : script.programs[chip].starts) {
            stream << (start ? fmt::format(" 0x{:02X}", *start) : " -");
        }
        stream << ", words";
        for (const Word word : script.programs[chip].words) stream << fmt::format(" {:04X}", word);
        stream << '\n';
    }
    for (const Action& action : script.actions) {
        stream << action.chip << ": " << describe(action, *script.chips[action.chip]) << '\n';
    }
    return stream;
}

}  // namespace ledemu::test
