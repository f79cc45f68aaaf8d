#pragma once

#include "emulator/board.hpp"
#include "simulation/inputs.hpp"

/// Putting chips on a board, and finding them and their inputs by name. The functions throw an
/// Error without a location for a name or a value that will not do.
namespace ledemu {

/// A chip as it is at power-on.
struct ChipPlacement {
    const ChipInfo* info = nullptr;
    std::string name;
    std::vector<InputSetting> inputs;
    std::vector<Byte> eeprom;  ///< Empty for the contents it is delivered with.
};

const ChipInfo& chip_named(std::string_view name);

/// `CHIP` or `CHIP@ADDRESS`. The chip is named after its kind.
ChipPlacement parse_chip_at_address(std::string_view text);

/// Powers that chip now.
void place_chip(Board& board, const ChipPlacement& chip);

/// Gives a chip that was just added to the board its EEPROM and its inputs.
void wire_up(Board& board, int index, const ChipPlacement& chip);

std::optional<int> find_placed_chip(const Board& board, std::string_view name);
int placed_chip_named(const Board& board, std::string_view name);

/// If `name` is `CHIP.INPUT`, takes the chip's name off it and returns that chip.
std::optional<int> take_chip_of_input(const Board& board, std::string_view& name);

struct ChipInputSetting {
    int chip = 0;
    InputSetting setting;
};

/// `name` is `CHIP.INPUT`, or a bare input for every chip that has it. The board must have a chip.
std::vector<ChipInputSetting> parse_board_input(const Board& board, std::string_view name,
                                                std::string_view value);

}  // namespace ledemu
