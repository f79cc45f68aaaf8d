#include "chips/blocks/busy_flag.hpp"

namespace ledemu {
namespace {

/// TI gives no length for ENGINE_BUSY, only that 1 ms is safe.
constexpr Time engine_busy_time = nominal_time(Ticks(4));

}  // namespace

// The datasheets' own examples write one engine's PC right after another's.
void BusyFlag::check_write(Byte address) const {
    if (!state_.is_set || state_.overheated) return;
    const std::optional<int> engine = info_->engine_with_pc_at(address);
    if (engine && state_.chip_is_active && !has_bit(state_.engines, *engine)) return;
    const bool is_memory = info_->window_offset_of(address).has_value();
    const bool is_control =
        engine || address == EngineRegisters::enable || info_->engine_with_start_at(address);
    if (is_memory || (is_control && guards_ >= Guards::controls) ||
        (address == EngineRegisters::mode && guards_ == Guards::modes)) {
        reporter_.warn(Warning::write_too_soon,
                       is_memory ? info_->engine_registers.memory : address,
                       "{} is written while ENGINE_BUSY is set; poll {}, or wait 1 ms after "
                       "enabling the chip, stopping an engine or writing a PC",
                       info_->registers.describe(address),
                       info_->registers.describe(info_->engine_registers.status));
    }
}

void BusyFlag::note_write(Time now, const RegisterFile& registers, Byte address, Byte before) {
    if (const std::optional<int> engine = info_->engine_with_pc_at(address)) start(now, *engine);
    if (address != EngineRegisters::mode) return;
    for (int engine = 0; engine < info_->instructions->engines; ++engine) {
        const Field mode = EngineRegisters::mode_of(engine);
        const bool ran_or_halted = mode.extract(before) >= static_cast<int>(EngineMode::run);
        if (ran_or_halted && registers[mode] != mode.extract(before)) start(now, engine);
    }
}

void BusyFlag::start(Time now, int engine) {
    if (!state_.timer.running()) state_.engines = 0;
    state_.engines |= 1 << engine;
    state_.timer.set(now + engine_busy_time);
}

void BusyFlag::update(Time now, const PowerStates& power, bool interrupt_enabled) {
    state_.timer.fires(now);
    const bool is_set = power.state() == PowerState::startup || state_.timer.running();
    state_.interrupts |= state_.is_set && !is_set && power.active() && interrupt_enabled;
    state_.is_set = is_set;
    state_.chip_is_active = power.active();
    state_.overheated = power.overheated();
}

}  // namespace ledemu
