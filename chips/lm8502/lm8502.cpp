#include "chips/lm8502/lm8502.hpp"

#include "chips/base/common_inputs.hpp"
#include "chips/lm8502/model.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lm8502 {
namespace {

ChipInfo describe() {
    ChipInfo info{
        .name = "lm8502",
        .summary = "ten LEDs, two engines, boost, flash, haptics, ambient light",
        .registers = {table},
        .inputs = common_inputs::of_engine_chip(),
        .base_address = 0x33,
        .reset_register = field("RESET", "RESET").address,
        .instructions = &instruction_sets::lm8502,
        .engine_registers = {.first_pc = field("ENGINE#_PC", "PC").address,
                             .status = field("STATUS", "CH1_INT").address,
                             .memory = field("PROG_MEM#", "CMD").address,
                             .page = field("PROG_MEM_PAGE_SEL", "PAGE_SEL").address,
                             .first_start_address = field("ENG#_PROG_START_ADDR", "ADDR").address},
        .startup = {{internal_clock, 1}, {boost_enable, 1}},
        .make = RegisterChip::make<Model>};

    info.inputs.push_back(common_inputs::trigger());
    info.inputs.push_back({{"vext"}, InputKind::voltage, 3.6, "the LEDs' external supply"});
    for (int number = 1; number <= sink_count; ++number) {
        info.outputs.push_back("D" + std::to_string(number));
        info.inputs.push_back(
            common_inputs::led(info.outputs.back(), common_inputs::white_led_volts));
    }
    info.outputs.insert(info.outputs.end(), {"HAPTIC", "FLASH1", "FLASH2", "LEDI"});
    return info;
}

}  // namespace
}  // namespace lm8502

const ChipInfo& lm8502_info() {
    static const ChipInfo info = lm8502::describe();
    return info;
}

}  // namespace ledemu
