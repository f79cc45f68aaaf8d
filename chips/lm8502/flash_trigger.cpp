#include "chips/lm8502/flash_trigger.hpp"

#include <utility>

namespace ledemu::lm8502 {
namespace {

constexpr Field second_flash_enable = field("FLASH_BRIGHTNESS", "EN");
constexpr Field second_voltage_mode = field("FLASH_BRIGHTNESS", "VM");
constexpr Field ends_by_timeout_only = field("FLASH_BRIGHTNESS", "STR");
constexpr Field timeout_flag = field("FLAGS", "FLASH_TIMEOUT_FLAG");
constexpr Time timeout_step = milliseconds(32);

FlashMode mode_in(const RegisterFile& registers) {
    return static_cast<FlashMode>(registers[flash_enable]);
}

}  // namespace

void FlashTrigger::note_write(RegisterFile& registers, Byte address) {
    if (address != flash_enable.address && address != second_flash_enable.address) return;

    // The two registers differ only by what the host has just written to one of them.
    const bool changed = registers[flash_enable] != registers[second_flash_enable];
    if (address == flash_enable.address) {
        registers.set(second_flash_enable, registers[flash_enable]);
        registers.set(second_voltage_mode, registers[voltage_mode]);
    } else {
        registers.set(flash_enable, registers[second_flash_enable]);
        registers.set(voltage_mode, registers[second_voltage_mode]);
    }

    // EN = 00 ends any pulse. Torch or indicator mode replaces only a pulse that EN = 11 began.
    const FlashMode mode = mode_in(registers);
    if (mode == FlashMode::flash || (mode != FlashMode::off && fired_by_strobe_)) return;
    if (!registers.is_set(ends_by_timeout_only)) {
        stop_pulse();
    } else if (changed && timeout_.running()) {
        reporter_.warn(Warning::write_ignored, address,
                       "the flash goes on despite the new EN bits: with FLASH_BRIGHTNESS.STR set "
                       "only the time-out ends it; clear STR, or shorten FLASH_TIMEOUT");
    }
}

void FlashTrigger::update(Time now, RegisterFile& registers, const PowerStates& power, Pins pins) {
    const PowerState state = power.state();
    const bool edge = std::exchange(strobe_, pins.strobe) != pins.strobe &&
                      !registers.is_set(field("CONFIG1", "DIS_EXT_STROBE"));
    const bool released =
        edge && !pins.strobe && (external_torch_ || !registers.is_set(ends_by_timeout_only));
    if (timeout_.fires(now)) {
        registers.set(timeout_flag, 1);
        end_pulse(registers);
    }
    if (pulsing() && (released || state < PowerState::startup)) end_pulse(registers);

    if (state < PowerState::normal) {
        request_ = FlashMode::off;
        // Thermal shutdown has a warning of its own.
        if (!edge || !pins.strobe || (state == PowerState::startup && power.overheated())) return;
        reporter_.warn(Warning::flash_inhibited, 0, "STROBE fires nothing: it rises while {}",
                       state == PowerState::startup
                           ? "the chip is still starting; wait 500 us after setting CHIP_EN"
                           : "the chip is not enabled; set CHIP_EN and wait 500 us first");
        return;
    }

    follow_strobe(now, registers, edge && pins.strobe, pins.tx1);
    if (!pulsing() && mode_in(registers) == FlashMode::flash) {
        fired_by_strobe_ = false;
        start_pulse(now, registers);
    }

    if (external_torch_ || (pins.tx1 && registers.is_set(torch_on_tx1))) {
        request_ = FlashMode::torch;
    } else {
        request_ = pulsing() ? FlashMode::flash : mode_in(registers);
    }
}

// An external torch turns into a flash pulse if TX1 falls before STROBE does.
void FlashTrigger::follow_strobe(Time now, RegisterFile& registers, bool rose, bool tx1) {
    const bool holds_torch =
        tx1 && registers.is_set(field("CONFIG2", "AET_MODE")) && !registers.is_set(torch_on_tx1);
    const bool locked = timeout_.running() && registers.is_set(ends_by_timeout_only);
    fired_by_strobe_ |= rose;
    if (rose && holds_torch && !pulsing()) {
        external_torch_ = true;
    } else if ((rose && !locked) || (external_torch_ && !holds_torch)) {
        start_pulse(now, registers);
    }
}

void FlashTrigger::start_pulse(Time now, RegisterFile& registers) {
    external_torch_ = false;
    timeout_.set(now + timeout_step * (registers[field("FLASH_DURATION", "FLASH_TIMEOUT")] + 1));
    registers.set(timeout_flag, 0);
}

void FlashTrigger::stop_pulse() {
    external_torch_ = false;
    timeout_.cancel();
}

// This also ends a torch that was on before the pulse.
void FlashTrigger::end_pulse(RegisterFile& registers) {
    stop_pulse();
    registers.set(flash_enable, 0);
    registers.set(second_flash_enable, 0);
}

}  // namespace ledemu::lm8502
