#include "simulation/scenario/placement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chips/catalogue.hpp"
#include "emulator/names.hpp"
#include "programs/stimulus.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

std::string parse_chip_name(std::string_view name, const Board& board) {
    const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    if (name.empty() || name.size() > script_limits::name_length || is_digit(name.front()) ||
        !std::all_of(name.begin(), name.end(), fits)) {
        throw Error(
            fmt::format("{} cannot name a chip; use up to {} letters, digits and underscores, "
                        "and no digit first",
                        quote(name), script_limits::name_length));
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

void wire_up(Board& board, int index, const ChipPlacement& chip) {
    std::copy(chip.eeprom.begin(), chip.eeprom.end(), board.eeprom(index).begin());
    for (const InputSetting& input : chip.inputs) {
        board.set_input(index, input.input, input.stimulus);
    }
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

std::vector<int> chips_with_input(const Board& board, std::string_view name) {
    std::vector<int> chips;
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        if (board.chip(chip).info().find_input(name)) chips.push_back(chip);
    }
    return chips;
}

}  // namespace

const ChipInfo& chip_named(std::string_view name) {
    if (const ChipInfo* chip = find_chip(name)) return *chip;
    std::vector<std::string_view> names;
    for (const ChipInfo* chip : all_chips()) names.emplace_back(chip->name);
    throw Error(fmt::format("unknown chip {}; choose from {}", quote(name), join(names, ", ")));
}

ChipPlacement parse_placement(Words& words, Board& board, ScriptFiles& files) {
    if (board.chip_count() == script_limits::chips) {
        throw Error(fmt::format("a board takes at most {} chips", script_limits::chips));
    }
    const ChipInfo& info = chip_named(words.take("a chip such as lp55231"));
    ChipPlacement chip{&info, words.accept("as") ? parse_chip_name(words.take("a name"), board)
                                                 : default_chip_name(info, board)};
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
            const InputId input = parse_input(name, info);
            chip.inputs.push_back({input, parse_stimulus(value, info.inputs[input])});
        }
    }
    wire_up(board, index, chip);
    check_address(board, index, words.start());
    return chip;
}

std::optional<int> find_placed_chip(const Board& board, std::string_view name) {
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        if (same_name(board.chip_name(chip), name)) return chip;
    }
    return std::nullopt;
}

int placed_chip_named(const Board& board, std::string_view name) {
    if (const std::optional<int> chip = find_placed_chip(board, name)) return *chip;
    std::vector<std::string_view> known(board.chip_count());
    for (int chip = 0; chip < board.chip_count(); ++chip) known[chip] = board.chip_name(chip);
    refuse_unknown("chip name", name, known);
}

// An input's own name may have a dot, as `R.vf` does.
std::optional<int> take_chip_of_input(const Board& board, std::string_view& name) {
    const std::size_t dot = name.find('.');
    if (dot == std::string_view::npos || !chips_with_input(board, name).empty()) return {};
    const std::string_view chip = name.substr(0, dot);
    const std::string_view input = name.substr(dot + 1);
    if (!find_placed_chip(board, chip) && chips_with_input(board, input).empty()) return {};
    name = input;
    return placed_chip_named(board, chip);
}

void set_input_by_name(Board& board, std::string_view name, std::string_view value) {
    const std::optional<int> named = take_chip_of_input(board, name);
    std::vector<int> chips = named ? std::vector{*named} : chips_with_input(board, name);
    if (chips.empty()) chips.push_back(0);  // It will refuse the name, and suggest another.

    std::vector<std::pair<int, InputSetting>> settings;
    for (const int chip : chips) {
        const ChipInfo& info = board.chip(chip).info();
        const InputId input = parse_input(name, info);
        settings.emplace_back(chip, InputSetting{input, parse_stimulus(value, info.inputs[input])});
    }
    for (const auto& [chip, setting] : settings) {
        board.set_input(chip, setting.input, setting.stimulus);
    }
}

void place_chip(Board& board, const ChipPlacement& chip) {
    wire_up(board, board.add_chip(*chip.info, chip.name), chip);
}

std::unique_ptr<Board> build_board(std::span<const ChipPlacement> chips, Stepping stepping,
                                   Diagnostics::Handler on_warning) {
    auto board = std::make_unique<Board>(stepping);
    board->on_warning(std::move(on_warning));
    for (const ChipPlacement& chip : chips) place_chip(*board, chip);
    return board;
}

}  // namespace ledemu
