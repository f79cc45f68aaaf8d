#include "chips/nine_led/nine_led.hpp"

#include <utility>

#include "chips/base/common_inputs.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::nine_led {

ChipInfo complete(ChipInfo info, Field internal_clock, Field pump_mode) {
    const std::vector<InputInfo> own = std::exchange(info.inputs, common_inputs::of_engine_chip());
    info.inputs.push_back(common_inputs::trigger());
    info.inputs.push_back({{"INT"}, InputKind::voltage, 1.8, "what the LED test measures at INT"});
    for (const std::string& pin : info.address_pins) {
        info.inputs.push_back(common_inputs::address_pin(pin));
    }
    for (int number = 1; number <= led_count; ++number) {
        info.outputs.push_back("D" + std::to_string(number));
        info.inputs.push_back(
            common_inputs::led(info.outputs.back(), number <= 6 ? common_inputs::white_led_volts
                                                                : common_inputs::red_led_volts));
    }
    info.inputs.insert(info.inputs.end(), own.begin(), own.end());
    info.base_address = 0x32;
    info.reset_register = 0x3D;
    info.engine_registers = {.first_pc = 0x37,
                             .status = 0x3A,
                             .memory = 0x50,
                             .page = 0x4F,
                             .first_start_address = 0x4C};
    info.startup = {{internal_clock, 1},
                    {pump_mode, static_cast<int>(ChargePump::Mode::automatic), true}};
    return info;
}

ChargePump::Settings pump_settings(const RegisterFile& registers, Field mode) {
    return {.mode = static_cast<ChargePump::Mode>(registers[mode]),
            .threshold = registers[threshold],
            .adaptive_threshold = registers.is_set(adaptive_threshold),
            .timer = registers[gain_timer],
            .force_1x = registers.is_set(force_1x)};
}

bool has_outputs(const RegisterFile& registers, int fader) {
    for (int output = 0; output < led_count; ++output) {
        if (fader_of(registers, output) == fader) return true;
    }
    return fader_of(registers, instruction_sets::gpo_channel) == fader;
}

void FaderWarnings::note_write(const RegisterFile& registers, Byte address) {
    const bool assigns = index_among(address, fader_select.address, max_channels).has_value();
    for (int fader = 0; fader < fader_count; ++fader) {
        const bool writes_it = address == fader_level[fader].address;
        if (writes_it) written_ |= 1 << fader;
        if (writes_it || (assigns && !has_outputs(registers, fader))) {
            reporter_.withdraw(Warning::fader_zero, fader);
        }
    }
}

void FaderWarnings::review(const RegisterFile& registers, int channel, int level) const {
    const std::optional<int> fader = fader_of(registers, channel);
    if (!fader || level == 0 || has_bit(written_, *fader)) return;
    reporter_.hold(Warning::fader_zero, *fader,
                   "{} is dark: it is assigned to {}, which is still 0; write the fader, or take "
                   "the output off it",
                   channel < led_count ? info_->outputs[channel] : "GPO",
                   info_->registers.describe(fader_level[*fader].address));
}

}  // namespace ledemu::nine_led
