#include "simulation/scenario/chip_line.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::string parse_chip_name(std::string_view name, const Board& board) {
    const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    if (name.empty() || name.size() > scenario_limits::name_length || is_digit(name.front()) ||
        !std::all_of(name.begin(), name.end(), fits)) {
        throw Error(
            fmt::format("{} cannot name a chip; use up to {} letters, digits and underscores, "
                        "and no digit first",
                        quote(name), scenario_limits::name_length));
    }
    if (find_placed_chip(board, name)) {
        throw Error(fmt::format("there is already a chip named {}; choose another", quote(name)));
    }
    return std::string(name);
}

std::string default_chip_name(const ChipInfo& info, const Board& board) {
    std::string name = info.name;
    for (int number = 2; find_placed_chip(board, name); ++number) {
        name = fmt::format("{}_{}", info.name, number);
    }
    return name;
}

void check_address(Board& board, int index, const Location& location) {
    const Chip& chip = board.chip(index);
    for (int other = 0; other < index; ++other) {
        if (board.chip(other).i2c_address() != chip.i2c_address()) continue;
        if (board.spi_select(index) || board.spi_select(other)) continue;
        throw Error(location, fmt::format("'{}' is already at the address 0x{:02X}; give each chip "
                                          "its own with address=",
                                          board.chip_name(other), chip.i2c_address()));
    }
}

}  // namespace

ChipPlacement parse_chip_line(WordReader& words, Board& board, ScenarioFiles& files) {
    if (board.chip_count() == scenario_limits::chips) {
        throw Error(fmt::format("a board takes at most {} chips", scenario_limits::chips));
    }
    ChipPlacement chip = parse_chip_at_address(words.take("a chip such as lp55231"));
    const ChipInfo& info = *chip.info;
    chip.name = words.accept("as") ? parse_chip_name(words.take("a name"), board)
                                   : default_chip_name(info, board);
    const int index = board.add_chip(info, chip.name);
    while (!words.empty()) {
        const auto [name, value] =
            parse_assignment(words.take("an option"), "an option such as address=0x32");
        if (same_name(name, "address")) {
            const std::vector<InputSetting> pins = parse_address(value, info);
            chip.inputs.insert(chip.inputs.end(), pins.begin(), pins.end());
        } else if (same_name(name, "eeprom")) {
            chip.eeprom = files.read_eeprom(files.resolve(value), eeprom_size(board, index));
        } else {
            chip.inputs.push_back(parse_input_setting(name, value, info));
        }
    }
    wire_up(board, index, chip);
    check_address(board, index, words.start());
    return chip;
}

}  // namespace ledemu
