#include "chips/lm8502/lm8502.hpp"

#include "chips/base/common_inputs.hpp"
#include "chips/lm8502/model.hpp"
#include "chips/lm8502/thermistor.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lm8502 {
namespace {

constexpr double flash_led_volts = 3.3;

std::vector<InputInfo> own_inputs() {
    constexpr ThermistorDivider divider;
    return {
        {{"STROBE"}, InputKind::level, 0, "fires the flash", true},
        {{"TX1", "TORCH"},
         InputKind::pulses,
         0,
         "cuts a flash back, or lights the torch",
         true,
         false},
        {{"PWM", "ENVM", "TX2"},
         InputKind::pulses,
         0,
         "dims groups, selects voltage mode, or cuts a flash back",
         true},
        {{"NTC"},
         InputKind::voltage,
         ntc_on_divider,
         "LEDI/NTC; until set, the thermistor's divider"},
        {{"thermistor"},
         InputKind::temperature,
         initial_thermistor_celsius,
         "the thermistor at the flash LEDs"},
        {{"thermistor.r25"},
         InputKind::resistance,
         divider.nominal_kiloohms,
         "its resistance at 25 C"},
        {{"thermistor.series"},
         InputKind::resistance,
         divider.series_kiloohms,
         "the resistor above it"},
        {{"thermistor.bias"}, InputKind::voltage, divider.bias_volts, "the divider's supply"},
        {{"flash_tied"}, InputKind::level, 0, "1 puts FLASH1's LED on both flash pins"},
        {{"ALS1"}, InputKind::light, 0, "the first light sensor"},
        {{"ALS2"}, InputKind::light, 0, "the second light sensor, at D10's pin"},
        {{"als_resistor"}, InputKind::resistance, 10, "each light sensor's external resistor"},
        {{"INT"}, InputKind::voltage, 1.8, "what the ADC measures at INT"},
        {{"vext"}, InputKind::voltage, 3.6, "the LEDs' external supply"},
        {{"motor"}, InputKind::resistance, 0.03, "the vibration motor's winding"},
    };
}

ChipInfo describe() {
    ChipInfo info{
        .name = "lm8502",
        .summary = "ten LEDs, two engines, boost, flash, haptics, ambient light",
        .registers = {table},
        .inputs = common_inputs::of_engine_chip(),
        .base_address = 0x33,
        .reset_register = field("RESET", "RESET").address,
        .fastest_i2c = hertz(3'400'000),
        .instructions = &instruction_sets::lm8502,
        .engine_registers = {.first_pc = field("ENGINE#_PC", "PC").address,
                             .status = field("STATUS", "CH1_INT").address,
                             .memory = field("PROG_MEM#", "CMD").address,
                             .page = field("PROG_MEM_PAGE_SEL", "PAGE_SEL").address,
                             .first_start_address = field("ENG#_PROG_START_ADDR", "ADDR").address},
        .startup = {{internal_clock, 1}, {boost_enable, 1}},
        .make = RegisterChip::make<Model>};

    info.inputs.push_back(common_inputs::trigger());
    for (const InputInfo& input : own_inputs()) info.inputs.push_back(input);
    for (int number = 1; number <= sink_count; ++number) {
        info.outputs.push_back("D" + std::to_string(number));
        info.inputs.push_back(
            common_inputs::led(info.outputs.back(), common_inputs::white_led_volts));
    }
    info.outputs.insert(info.outputs.end(), {"HAPTIC", "FLASH1", "FLASH2", "LEDI"});
    info.inputs.insert(info.inputs.end(),
                       {common_inputs::led("FLASH1", flash_led_volts),
                        common_inputs::led("FLASH2", flash_led_volts),
                        common_inputs::led("LEDI", common_inputs::red_led_volts)});
    return info;
}

}  // namespace
}  // namespace lm8502

const ChipInfo& lm8502_info() {
    static const ChipInfo info = lm8502::describe();
    return info;
}

}  // namespace ledemu
