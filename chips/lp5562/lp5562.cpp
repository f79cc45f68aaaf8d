#include "chips/lp5562/lp5562.hpp"

#include "chips/base/common_inputs.hpp"
#include "chips/lp5562/model.hpp"
#include "chips/lp5562/registers.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace lp5562 {
namespace {

consteval LedFields mapped_output(std::string_view pwm, std::string_view current,
                                  std::string_view select) {
    return {find_field(lp5562_table, pwm, "PWM"), find_field(lp5562_table, current, "CURRENT"),
            find_field(lp5562_table, "LED_MAP", select)};
}

consteval LedFields fixed_output(std::string_view pwm, std::string_view current,
                                 std::optional<Field> on_battery = std::nullopt) {
    return {find_field(lp5521_table, pwm, "PWM"), find_field(lp5521_table, current, "CURRENT"),
            std::nullopt, on_battery};
}

constexpr std::array lp5562_outputs{mapped_output("R_PWM", "R_CURRENT", "R_ENG_SEL"),
                                    mapped_output("G_PWM", "G_CURRENT", "G_ENG_SEL"),
                                    mapped_output("B_PWM", "B_CURRENT", "B_ENG_SEL"),
                                    mapped_output("W_PWM", "W_CURRENT", "W_ENG_SEL")};

constexpr std::array lp5521_outputs{fixed_output("R_PWM", "R_CURRENT", red_on_battery),
                                    fixed_output("G_PWM", "G_CURRENT"),
                                    fixed_output("B_PWM", "B_CURRENT")};

/// The datasheet's table has 0.25 mA with the drivers off and 1 mA with them on. Its figures show
/// 1.1 mA in the dark half of a blink, and 0.19 mA there in power save on the oscillator.
constexpr Variant lp5562_variant{
    .outputs = lp5562_outputs,
    .figures = {.has_pump = false,
                .standby_ma = 0.002,
                .standby_with_clock_ma = 0.0024,
                .normal_ma = 0.25,
                .drivers_ma = 0.75,
                .engines_ma = 0.1,
                .power_save_ma = 0.01,
                .power_save_on_oscillator_ma = 0.19},
    .is_lp5562 = true,
};

constexpr Variant lp5521_variant{
    .outputs = lp5521_outputs,
    .figures = {.saturation_volts = 0.05,
                .standby_ma = 0.001,
                .standby_with_clock_ma = 0.0014,
                .normal_ma = 0.25,
                .drivers_ma = 0.5,
                .power_save_ma = 0.01,
                .pump = {.regulated_volts = 4.55, .bypass_ma = 0.45, .boost_ma = 1.25}},
    .has_gpo = true,
};

ChipInfo complete(ChipInfo info) {
    const std::vector<InputInfo> common = common_inputs::of_engine_chip();
    info.inputs.insert(info.inputs.begin(), common.begin(), common.end());
    info.address_pins = {"ADDR_SEL0", "ADDR_SEL1"};
    for (const std::string& pin : info.address_pins) {
        info.inputs.push_back(common_inputs::address_pin(pin));
    }
    for (const std::string& output : info.outputs) {
        info.inputs.push_back(common_inputs::led(
            output, output == "R" ? common_inputs::red_led_volts : common_inputs::white_led_volts));
    }
    info.reset_register = 0x0D;
    info.engine_registers = {.first_pc = 0x09, .status = 0x0C, .memory = 0x10};
    info.startup.push_back({internal_clock, 1});
    return info;
}

}  // namespace
}  // namespace lp5562

const ChipInfo& lp5562_info() {
    static const ChipInfo info = lp5562::complete({
        .name = "lp5562",
        .summary = "four LEDs, three engines of 16 words",
        .registers = {lp5562::common_table, lp5562::lp5562_table},
        .outputs = {"R", "G", "B", "W"},
        .base_address = 0x30,
        .instructions = &instruction_sets::lp5562,
        .make = RegisterChip::make<lp5562::Model, lp5562::lp5562_variant>,
    });
    return info;
}

const ChipInfo& lp5521_info() {
    static const ChipInfo info = lp5562::complete({
        .name = "lp5521",
        .summary = "three LEDs, three engines of 16 words, charge pump",
        .registers = {lp5562::common_table, lp5562::lp5521_table},
        .outputs = {"R", "G", "B"},
        .inputs = {common_inputs::trigger()},
        .base_address = 0x32,
        .instructions = &instruction_sets::lp5521,
        .startup = {{lp5562::pump_mode, static_cast<int>(ChargePump::Mode::automatic), true}},
        .make = RegisterChip::make<lp5562::Model, lp5562::lp5521_variant>,
    });
    return info;
}

}  // namespace ledemu
