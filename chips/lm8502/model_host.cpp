// The LM8502 as its host sees it: registers and pins with side effects.

#include "chips/lm8502/model.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu::lm8502 {

using instruction_sets::haptic_channel;

// The other blocks clear their state in standby, which follows a reset.
void Model::reset() {
    MappingChip::reset();
    flash_guard_.reset();
    faders_written_ = 0;
}

void Model::note_input(InputId input, const Stimulus& before) {
    MappingChip::note_input(input, before);
    if (!enable_pin()) reset();
}

Byte Model::peek(Byte address) const {
    return address == haptic_duty.address ? bank().value(haptic_channel)
                                          : MappingChip::peek(address);
}

void Model::note_read(Byte address) {
    MappingChip::note_read(address);
    if (address == field("FLAGS", "NTC_FLAG").address) flash_guard_.note_flags_read();
    if (address == adc_result.address) adc_.check_read(registers());
}

bool Model::write_register(Byte address, Byte value) {
    // Any value resets this chip.
    if (address == info().reset_register) return MappingChip::write_register(address, 0xFF);
    if (address == haptic_duty.address) {
        write_haptic_duty(value);
        return true;
    }

    const Byte before = peek(address);
    const bool acknowledged = MappingChip::write_register(address, value);
    flash_trigger_.note_write(registers(), address);
    if (address == Adc::source.address) adc_.note_control_write(before ^ value);
    if (const int group = address - group_level.address; group >= 0 && group < GroupFaders::count) {
        faders_written_ |= 1 << group;
    }
    return acknowledged;
}

void Model::write_haptic_duty(Byte value) {
    if (!has_bit(bank().mapped_channels(), haptic_channel)) {
        bank().set_value(haptic_channel, value);
    } else if (value != bank().value(haptic_channel)) {
        reporter().warn(Warning::write_ignored, haptic_duty.address,
                        "{} takes no write while an engine has HAPTIC mapped; disable the engine "
                        "or clear its mapping first",
                        describe(haptic_duty.address));
    }
}

}  // namespace ledemu::lm8502
