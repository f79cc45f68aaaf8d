#include "chips/lp5520/lp5520.hpp"

#include "chips/base/common_inputs.hpp"
#include "chips/lp5520/model.hpp"

namespace ledemu {
namespace lp5520 {
namespace {

/// More than the battery gives, and less than any setting of the boost converter.
constexpr double default_string_volts = 4.0;

std::vector<InputInfo> describe_inputs() {
    std::vector<InputInfo> inputs = common_inputs::supply_and_temperature();
    inputs.insert(
        inputs.end(),
        {{{"osc_error"}, InputKind::percent, 0, "how fast the PWM's oscillator runs"},
         {{"vddio"}, InputKind::voltage, vddio_on_vdd, "the buses' supply; until set, tied to vdd"},
         {{"NRST"}, InputKind::level, 1, "0 resets the chip", true},
         {{"IFSEL", "IF_SEL"}, InputKind::level, 0, "0 selects I2C, 1 selects SPI"},
         {{"A0", "SI"}, InputKind::level, 0, "selects the I2C address"},
         {{"BRC"}, InputKind::pulses, 0, "the brightness in stand-alone mode", true},
         {{"S1_IN", "S1"}, InputKind::voltage, s1_on_lm20, "until set, an LM20 at `temperature`"},
         {{"S2_IN", "S2"}, InputKind::light, 0, "the second sensor"},
         {{"S2_IN.load"}, InputKind::resistance, 100, "turns that sensor's current into volts"}});
    for (const std::string_view colour : colour_names) {
        const std::string name(colour);
        inputs.push_back({{"PWM" + name}, InputKind::pulses, 1, "gates or triggers " + name, true});
    }
    for (const std::string_view colour : colour_names) {
        inputs.push_back(common_inputs::led(std::string(colour), default_string_volts));
        inputs.back().description = "the forward voltage of the string of LEDs";
    }
    return inputs;
}

}  // namespace
}  // namespace lp5520

const ChipInfo& lp5520_info() {
    static const ChipInfo info{
        .name = "lp5520",
        .summary = "RGB backlight, no engines, boost, white balance from EEPROM, I2C or SPI",
        .registers = {lp5520::table},
        .outputs = {"R", "G", "B"},
        .inputs = lp5520::describe_inputs(),
        .base_address = 0x20,
        .address_pins = {"A0"},
        .fastest_spi = hertz(13'000'000),
        .startup = {{lp5520::nstby, 1}, {lp5520::en_boost, 1}},
        .make = RegisterChip::make<lp5520::Model>};
    return info;
}

}  // namespace ledemu
