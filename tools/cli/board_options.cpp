#include "tools/cli/board_options.hpp"

#include <fmt/format.h>

#include "simulation/scenario/placement.hpp"
#include "support/numbers.hpp"
#include "tools/cli/option_value.hpp"

namespace ledemu {
namespace {

void add_chip_at_address(Board& board, std::string_view text, bool alone) {
    const std::size_t at = text.find('@');
    const ChipInfo& chip = chip_named(text.substr(0, at));
    std::vector<InputSetting> pins;
    std::int64_t address = chip.base_address;
    if (at != std::string_view::npos) {
        pins = parse_address(text.substr(at + 1), chip);
        address = to_integer(text.substr(at + 1)).value_or(address);
    }
    for (int other = 0; other < board.chip_count(); ++other) {
        if (board.chip(other).i2c_address() != address) continue;
        throw Error(
            fmt::format("two chips would have the address 0x{:02X}; write CHIP@ADDRESS", address));
    }
    const int index =
        board.add_chip(chip, alone ? chip.name : fmt::format("{}_{:02x}", chip.name, address));
    for (const InputSetting& pin : pins) board.set_input(index, pin.input, pin.stimulus);
}

}  // namespace

OptionGroup BoardOptions::group() {
    return {"Board",
            {{"--chip", "CHIP[@ADDRESS]", "A chip on the bus; repeat it for several", &chips_},
             {"--input", "NAME=VALUE", "Set a pin, the supply or an LED: CLK=32768Hz", &inputs_},
             {"--run-on", "TIME", "Emulate this much more once the host is done", &run_on_}}};
}

std::vector<std::string> BoardOptions::populate(Board& board) const {
    if (chips_.empty()) throw Error("name the chip with --chip; `ledemu chips` lists them");
    std::vector<std::string> names;
    for (const std::string& chip : chips_) {
        parse_option("--chip", chip, [&](std::string_view text) {
            add_chip_at_address(board, text, chips_.size() == 1);
        });
        names.push_back(board.chip_name(board.chip_count() - 1));
    }
    for (const std::string& input : inputs_) {
        parse_option("--input", input, [&](std::string_view text) {
            const Assignment setting = parse_assignment(text, "NAME=VALUE");
            set_input_by_name(board, setting.name, setting.value);
        });
    }
    return names;
}

Time BoardOptions::run_on() const {
    return run_on_ ? parse_option("--run-on", *run_on_, parse_time) : Time();
}

}  // namespace ledemu
