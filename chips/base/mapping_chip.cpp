#include "chips/base/mapping_chip.hpp"

namespace ledemu {
namespace {

/// TI gives no length for ENGINE_BUSY, only that 1 ms is safe.
constexpr Time engine_busy_time = nominal_time(Ticks(4));
constexpr Byte execution_fields = bits(5, 0);

}  // namespace

MappingChip::MappingChip(const Socket& socket, const Traits& traits)
    : EngineChip(socket, traits.chip), traits_(&traits) {}

void MappingChip::reset() {
    EngineChip::reset();
    busy_.cancel();
    was_busy_ = busy_interrupt_ = false;
    left_by_old_program_ = 0;
}

void MappingChip::settle() {
    busy_.fires(now());
    settle_power();
    if (was_busy_ && !engine_busy() && power().active() && busy_interrupts_unmasked()) {
        busy_interrupt_ = true;
    }
    was_busy_ = engine_busy();

    const Byte first_start_address = info().engine_registers.first_start_address.value_or(0);
    for (int engine = 0; engine < bank().instruction_set().engines; ++engine) {
        bank().set_start_address(engine, RegisterChip::peek(first_start_address + engine));
    }
    EngineChip::settle();
}

Time MappingChip::next_deadline() const {
    return std::min(EngineChip::next_deadline(), busy_.deadline());
}

bool MappingChip::look_ahead_allows_power_save() const {
    return power().state() == PowerState::power_save || stays_dark_for(power_save_look_ahead);
}

std::optional<int> MappingChip::output_with_level_at(Byte address) const {
    const int output = address - traits_->first_level_register;
    if (output < 0 || output >= outputs().size()) return std::nullopt;
    return output;
}

bool MappingChip::is_start_address(Byte address) const {
    const int engine = address - info().engine_registers.first_start_address.value_or(0);
    return engine >= 0 && engine < bank().instruction_set().engines;
}

Byte MappingChip::peek(Byte address) const {
    const std::optional<int> output = output_with_level_at(address);
    return output ? bank().value(*output) : EngineChip::peek(address);
}

void MappingChip::note_read(Byte address) {
    EngineChip::note_read(address);
    if (address == info().engine_registers.status) busy_interrupt_ = false;
}

bool MappingChip::write_register(Byte address, Byte value) {
    if (refused_in_standby(address, value)) return true;
    check_not_busy(address);
    if (const std::optional<int> output = output_with_level_at(address)) {
        write_level(*output, value);
        if (!has_bit(bank().mapped_channels(), *output)) {
            left_by_old_program_ &= ~(1 << *output);
            forget_engine_writes(1 << *output);
        }
        return true;
    }

    const bool acknowledged = EngineChip::write_register(address, value);
    if (address == EngineRegisters::mode) apply_modes(EngineMode::halt);
    if (const std::optional<int> engine = engine_with_pc_at(address)) set_busy(*engine);
    return acknowledged;
}

// The write that sets CHIP_EN may set the EXEC fields with it.
bool MappingChip::refused_in_standby(Byte address, Byte value) const {
    if (registers().is_set(EngineRegisters::chip_enable)) return false;
    Byte refused = 0;
    if (output_with_level_at(address)) refused = 0xFF;
    if (traits_->standby_refuses_controls) {
        if (engine_with_pc_at(address)) refused = 0xFF;
        if (address == EngineRegisters::enable &&
            EngineRegisters::chip_enable.extract(value) == 0) {
            refused = execution_fields;
        }
    }
    if ((value & refused) != 0) warn_of_write_in_standby(address);
    return refused != 0;
}

void MappingChip::warn_of_write_in_standby(Byte address) const {
    reporter().warn(Warning::write_ignored, -1, "{} takes no write in standby; set CHIP_EN first",
                    describe(address));
}

// The datasheets' own examples write one engine's PC right after another's.
void MappingChip::check_not_busy(Byte address) const {
    if (!engine_busy() || power().overheated()) return;
    const std::optional<int> engine = engine_with_pc_at(address);
    if (engine && power().active() && !has_bit(busy_engines_, *engine)) return;
    const bool is_control =
        engine || address == EngineRegisters::enable || is_start_address(address);
    if (memory_byte_at(address) || (is_control && traits_->busy_guards_controls) ||
        (address == EngineRegisters::mode && traits_->busy_guards_modes)) {
        reporter().warn(Warning::write_too_soon,
                        memory_byte_at(address) ? info().engine_registers.memory : address,
                        "{} is written while ENGINE_BUSY is set; poll {}, or wait 1 ms after "
                        "enabling the chip, stopping an engine or writing a PC",
                        describe(address), describe(info().engine_registers.status));
    }
}

void MappingChip::set_busy(int engine) {
    if (!busy_.running()) busy_engines_ = 0;
    busy_engines_ |= 1 << engine;
    busy_.set(now() + engine_busy_time);
}

void MappingChip::note_mode(int engine, EngineMode mode) {
    const EngineMode before = bank().engine(engine).mode;
    if (before == EngineMode::run || before == EngineMode::halt) set_busy(engine);
    if (mode == EngineMode::load) {
        left_by_old_program_ |= engine_written();
        forget_engine_writes(engine_written());
    }
}

void MappingChip::write_level(int output, Byte value) {
    if (has_bit(bank().mapped_channels(), output)) {
        if (value == bank().value(output)) return;
        reporter().warn(Warning::write_ignored, traits_->first_level_register + output,
                        "{} takes no write while an engine has {} mapped; disable the engine or "
                        "clear its mapping first",
                        describe(traits_->first_level_register + output), outputs().name(output));
        return;
    }
    bank().set_value(output, value);
}

void MappingChip::finish() {
    EngineChip::finish();
    if (engine_written() == 0) return;
    const ChannelMask abandoned =
        left_by_old_program_ & ~engine_written() & ~bank().mapped_channels();
    for_each_bit(abandoned & outputs().lit(), [&](int output) {
        reporter().warn(Warning::led_left_lit, output,
                        "{} still has the level {} from an earlier program, and the present one "
                        "never sets it; write 0 to {} when changing programs",
                        outputs().name(output), outputs().level(output),
                        describe(traits_->first_level_register + output));
    });
}

}  // namespace ledemu
