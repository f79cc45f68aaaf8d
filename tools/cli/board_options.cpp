#include "tools/cli/board_options.hpp"

#include <fmt/format.h>

#include "simulation/placement.hpp"
#include "support/numbers.hpp"
#include "tools/cli/option_value.hpp"

namespace ledemu {
namespace {

Byte address_of(const ChipPlacement& chip) {
    Board board;
    place_chip(board, chip);
    return board.chip(0).i2c_address();
}

}  // namespace

OptionGroup BoardOptions::group() {
    return {"Board",
            {{"--chip", "CHIP[@ADDRESS]", "A chip on the bus; repeat it for several", &chips_},
             {"--input", "NAME=VALUE", "Set a pin, the supply or an LED: CLK=32768Hz", &inputs_},
             {"--run-on", "TIME", "Keep running this long after the last transfer", &run_on_}}};
}

Plan BoardOptions::plan() const {
    if (chips_.empty()) throw Error("name the chip with --chip; `ledemu chips` lists them");
    Plan plan;
    Board board;  // Only for looking up the inputs.
    std::set<Byte> addresses;
    for (const std::string& text : chips_) {
        ChipPlacement chip = parse_option("--chip", text, parse_chip_at_address);
        const Byte address = address_of(chip);
        if (!addresses.insert(address).second) {
            throw Error(fmt::format(
                "--chip: two chips would have the address 0x{:02X}; write CHIP@ADDRESS", address));
        }
        if (chips_.size() > 1) chip.name += fmt::format("_{:02x}", address);
        place_chip(board, plan.chips.emplace_back(std::move(chip)));
    }
    for (const std::string& input : inputs_) {
        parse_option("--input", input, [&](std::string_view text) {
            const auto [name, value] = parse_assignment(text, "NAME=VALUE");
            for (const auto& [chip, setting] : parse_board_input(board, name, value)) {
                plan.chips[chip].inputs.push_back(setting);
            }
        });
    }
    return plan;
}

Time BoardOptions::run_on() const {
    return run_on_ ? parse_option("--run-on", *run_on_, parse_time) : Time();
}

}  // namespace ledemu
