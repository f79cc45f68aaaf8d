#include "tools/sketch/wiring.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/settings.hpp"
#include "simulation/placement.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::sketch {
namespace {

bool is_digital(const InputInfo& input) {
    return input.kind == InputKind::level || input.kind == InputKind::pulses ||
           input.kind == InputKind::clock;
}

/// A one-bit signal that is a whole pin, and not part of the bus.
bool is_pin(const SignalInfo& signal) {
    return signal.type.bits == 1 && signal.local_name.find('.') == std::string::npos &&
           signal.local_name != "SCL" && signal.local_name != "SDA";
}

std::string pin_names(const Board& board) {
    std::vector<std::string_view> names;
    const auto add = [&](std::string_view name) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    };
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        for (const InputInfo& input : board.chip(chip).info().inputs) {
            if (is_digital(input)) add(input.names.front());
        }
    }
    for (const SignalInfo& signal : board.signals().all()) {
        if (is_pin(signal)) add(signal.local_name);
    }
    return join(names, ", ");
}

std::string describe_wire_to(const Board& board, int chip, std::string_view name, int pin) {
    std::string lines;
    const ChipInfo& info = board.chip(chip).info();
    if (const std::optional<InputId> id = info.find_input(name);
        id && is_digital(info.inputs[*id])) {
        const InputInfo& input = info.inputs[*id];
        lines = fmt::format("drives {} {}.{} {:d} {:d}\n", pin, board.chip_name(chip),
                            input.names.front(), board.chip(chip).input(*id).high(),
                            input.kind != InputKind::level);
    }
    const std::optional<SignalId> signal = board.find_signal(chip, name);
    if (signal && is_pin(board.signals().info(*signal))) {
        lines += fmt::format("reads {} {}\n", pin, board.signals().info(*signal).name);
    }
    return lines;
}

}  // namespace

std::string describe_board(const Board& board, std::span<const std::string> inputs) {
    std::string lines;
    for (int index = 0; index < board.chip_count(); ++index) {
        const Chip& chip = board.chip(index);
        lines += fmt::format("chip {} as {} address={}\n", chip.info().name, board.chip_name(index),
                             chip.i2c_address());
    }
    for (const std::string& input : inputs) {
        const auto [name, value] = parse_assignment(input, "NAME=VALUE");
        lines += fmt::format("input {} {}\n", name, join(split_words(value), " "));
    }
    return lines;
}

std::string describe_wire(const Board& board, std::string_view text) {
    const auto [number, target] = parse_assignment(text, "NUMBER=PIN");
    const auto pin = static_cast<int>(parse_integer(number, "an Arduino pin", 0, 255));
    const std::size_t dot = target.find('.');
    std::string lines;
    if (dot != std::string_view::npos) {
        lines = describe_wire_to(board, placed_chip_named(board, target.substr(0, dot)),
                                 target.substr(dot + 1), pin);
    } else {
        for (int chip = 0; chip < board.chip_count(); ++chip) {
            lines += describe_wire_to(board, chip, target, pin);
        }
    }
    if (lines.empty()) {
        throw Error(fmt::format("there is no digital pin {}; choose from {}", quote(target),
                                pin_names(board)));
    }
    return lines;
}

}  // namespace ledemu::sketch
