#include "simulation/placement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chips/catalogue.hpp"
#include "emulator/names.hpp"
#include "simulation/word_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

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

ChipPlacement parse_chip_at_address(std::string_view text) {
    const std::size_t at = text.find('@');
    const ChipInfo& info = chip_named(text.substr(0, at));
    ChipPlacement chip{&info, info.name};
    if (at != std::string_view::npos) chip.inputs = parse_address(text.substr(at + 1), info);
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

std::vector<ChipInputSetting> parse_board_input(const Board& board, std::string_view name,
                                                std::string_view value) {
    const std::optional<int> named = take_chip_of_input(board, name);
    std::vector<int> chips = named ? std::vector{*named} : chips_with_input(board, name);
    if (chips.empty()) chips.push_back(0);  // It will refuse the name, and suggest another.

    std::vector<ChipInputSetting> settings;
    settings.reserve(chips.size());
    for (const int chip : chips) {
        settings.push_back({chip, parse_input_setting(name, value, board.chip(chip).info())});
    }
    return settings;
}

void wire_up(Board& board, int index, const ChipPlacement& chip) {
    std::copy(chip.eeprom.begin(), chip.eeprom.end(), board.eeprom(index).begin());
    for (const InputSetting& input : chip.inputs) {
        board.set_input(index, input.input, input.stimulus);
    }
}

void place_chip(Board& board, const ChipPlacement& chip) {
    wire_up(board, board.add_chip(*chip.info, chip.name), chip);
}

}  // namespace ledemu
