// The registers and pins through which a host controls an EngineChip's engines.

#include "chips/base/engine_chip.hpp"

namespace ledemu {
namespace {

constexpr Byte reset_command = 0xFF;
constexpr Byte execution_fields = bits(5, 0);
constexpr Byte engine_interrupts = bits(2, 0);

}  // namespace

void EngineChip::reset() {
    registers().reset();
    bank_ = EngineBank(*info().instructions);
    trigger_pin_ = {};
    program_warnings_ = ProgramWarnings(reporter());
    apply_start_addresses();
    reset_blocks();
}

bool EngineChip::answers_i2c() const {
    return enable_pin() && power_.state() != PowerState::reset;
}

void EngineChip::note_input(InputId input, const Stimulus& /*before*/) {
    if (input == enable_pin_ && enable_pin()) {
        bus_ready_ = now() + traits_.bus_delay_after_enable_pin;
    }
    if (enable_pin()) return;
    if (traits_.while_disabled == WhileDisabled::registers_reset) reset();
    if (traits_.while_disabled == WhileDisabled::chip_enable_clears) {
        registers().set(EngineRegisters::chip_enable, 0);
    }
}

bool EngineChip::i2c_start(Byte address, bool reading) {
    const bool addressed = RegisterChip::i2c_start(address, reading);
    if (addressed && now() < bus_ready_) {
        reporter().warn(Warning::write_too_soon, -1,
                        "the chip is addressed too soon after the EN pin rose; wait {} us",
                        traits_.bus_delay_after_enable_pin / microseconds(1));
    }
    return addressed;
}

bool EngineChip::has_engine_interrupt() const {
    return registers().is_set({info().engine_registers.status, engine_interrupts});
}

std::optional<int> EngineChip::memory_byte_at(Byte address) const {
    const std::optional<int> offset = info().window_offset_of(address);
    const std::optional<Byte> page = info().engine_registers.page;
    return offset && page ? *offset + 2 * EngineRegisters::words_per_page * stored(*page) : offset;
}

EngineMode EngineChip::requested_mode(int engine) const {
    const auto mode = static_cast<EngineMode>(registers()[EngineRegisters::mode_of(engine)]);
    const bool is_direct = mode == EngineMode::halt && !bank_.instruction_set().has_mapping_tables;
    return is_direct ? EngineMode::direct : mode;
}

std::optional<int> EngineChip::engine_asked_to_load() const {
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        if (requested_mode(engine) == EngineMode::load) return engine;
    }
    return std::nullopt;
}

Byte EngineChip::peek(Byte address) const {
    if (const std::optional<Byte> value = peek_blocks(address)) return *value;
    if (const std::optional<int> engine = info().engine_with_pc_at(address)) {
        return bank_.engine(*engine).pc;
    }
    if (const std::optional<int> byte = memory_byte_at(address)) {
        const Word word = bank_.word(*byte / 2);
        return *byte % 2 == 0 ? word >> 8 : word & 0xFF;
    }
    Byte value = stored(address);
    if (address != EngineRegisters::enable) return value;
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        value = EngineRegisters::execution_of(engine).insert(
            value, static_cast<int>(bank_.engine(engine).execution));
    }
    return value;
}

void EngineChip::note_read(Byte address) {
    registers().read(address);
    if (traits_.has_mode_rules && memory_byte_at(address) && !bank_.loading() &&
        !engine_asked_to_load()) {
        reporter().warn(
            Warning::read_outside_load, 0,
            "program memory is read while no engine is in load mode, which the datasheet "
            "asks for in any access; set an engine's mode in {} to 1 first",
            describe(EngineRegisters::mode));
    }
    after_read(address);
}

bool EngineChip::refuse_in_standby(Byte address, Byte value) const {
    if (chip_enabled()) return false;
    if (value != 0) {
        reporter().warn(Warning::write_ignored, -1,
                        "{} takes no write in standby; set CHIP_EN first", describe(address));
    }
    return true;
}

bool EngineChip::write_register(Byte address, Byte value) {
    if (address == info().reset_register) return write_reset(address, value);
    const std::optional<int> pc_of_engine = info().engine_with_pc_at(address);

    // The write that sets CHIP_EN may set the EXEC fields with it.
    const bool sets_only_exec =
        address == EngineRegisters::enable && EngineRegisters::chip_enable.extract(value) == 0;
    if (traits_.standby_refuses_controls && (pc_of_engine || sets_only_exec) &&
        refuse_in_standby(address, pc_of_engine ? value : value & execution_fields)) {
        return true;
    }
    if (intercept_write(address, value)) return true;

    const Byte before = peek(address);
    if (address == EngineRegisters::enable) {
        write_enable(value);
    } else if (pc_of_engine) {
        write_pc(*pc_of_engine, address, value);
    } else if (const std::optional<int> byte = memory_byte_at(address)) {
        write_memory(*byte, value);
    } else if (memory_byte_at(transfer_start()) &&
               info().registers[address].mask(Access::read_write) == 0) {
        reporter().warn(Warning::program_truncated, 0,
                        "a transfer runs on from program memory to 0x{:02X}, and the rest is lost; "
                        "write at most 16 words to a page or an engine",
                        address);
    } else {
        store(address, value);
    }
    if (address == EngineRegisters::mode && bank_.instruction_set().has_mapping_tables) {
        apply_modes();
    }
    if (info().engine_with_start_at(address)) apply_start_addresses();
    after_write(address, before);
    return true;
}

bool EngineChip::write_reset(Byte address, Byte value) {
    if (value == reset_command || traits_.any_value_resets) {
        reset();
        return traits_.acknowledges_reset;
    }
    reporter().warn(Warning::write_ignored, address,
                    "0x{:02X} in {} does nothing; write 0xFF to reset the chip", value,
                    describe(address));
    return true;
}

void EngineChip::write_enable(Byte value) {
    registers().write(EngineRegisters::enable, value);
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        bank_.set_execution(
            engine, static_cast<Execution>(EngineRegisters::execution_of(engine).extract(value)));
    }
}

void EngineChip::write_pc(int engine, Byte address, Byte value) {
    const Engine& state = bank_.engine(engine);
    if (state.mode == EngineMode::run && state.execution != Execution::hold) {
        reporter().warn(Warning::write_ignored, address,
                        "{} takes no write while its engine runs; set the engine's EXEC field to "
                        "hold first",
                        describe(address));
        return;
    }
    bank_.set_pc(engine, value & info().registers[address].mask(Access::read_write));
}

void EngineChip::write_memory(int byte, Byte value) {
    const int address = byte / 2;
    const int size = bank_.instruction_set().memory_words;
    // A shared memory is open while any engine loads, and an engine's own only while that one does.
    const bool is_open =
        address < size &&
        (bank_.instruction_set().has_mapping_tables
             ? bank_.loading()
             : bank_.engine(address / InstructionSet::private_words).mode == EngineMode::load);
    if (address >= size) {
        reporter().warn(Warning::program_truncated, 1,
                        "page {} is past the chip's {} words of memory, and the write is lost; "
                        "shorten the program",
                        address / EngineRegisters::words_per_page, size);
    } else if (!is_open) {
        explain_lost_write(address);
        program_warnings_.note_write(address, false);
    } else {
        program_warnings_.note_write(address, !transfer_is_stuck());
        const Word word = bank_.word(address);
        bank_.write_word(address,
                         byte % 2 == 0 ? (word & 0x00FF) | value << 8 : (word & 0xFF00) | value);
    }
}

// Only where each engine has its own memory can a write be lost while an engine is asked to load.
void EngineChip::explain_lost_write(int word) const {
    const int engine = word / InstructionSet::private_words;
    const std::optional<int> loading = engine_asked_to_load();
    const bool awaits_clock = loading && requested_mode(engine) == EngineMode::load;

    if (awaits_clock && power().state() == PowerState::standby) {
        reporter().warn(
            Warning::write_outside_load, -1,
            "the program is lost: CHIP_EN is not set and the chip has no clock, so load "
            "mode does not take effect; set CHIP_EN, wait 500 us, and set INT_CLK_EN "
            "or connect a clock");
    } else if (awaits_clock) {
        reporter().warn(
            Warning::no_clock, 0,
            "the program is lost, as load mode does not take effect: the external clock is "
            "selected, as it is after a reset, and the CLK pin has none; set "
            "INT_CLK_EN or connect a clock");
    } else if (loading) {
        const int first =
            info().engine_registers.memory + *loading * 2 * InstructionSet::private_words;
        reporter().warn(Warning::write_outside_load, engine + 1,
                        "the write to word 0x{:02X} is lost: that is engine {}'s memory, while "
                        "engine {} is loading; write at most 16 words from register 0x{:02X}, or "
                        "put engine {} in load mode too",
                        word, engine + 1, *loading + 1, first, engine + 1);
    } else {
        reporter().warn(
            Warning::write_outside_load, 0,
            "the write to word 0x{:02X} of program memory is lost, as no engine is in load "
            "mode; set an engine's mode in {} to 1 first",
            word, describe(EngineRegisters::mode));
    }
}

void EngineChip::apply_start_addresses() {
    const std::optional<Byte> first = info().engine_registers.first_start_address;
    if (!first) return;
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        bank_.set_start_address(engine, stored(*first + engine));
    }
}

void EngineChip::apply_modes() {
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        const EngineMode mode = requested_mode(engine);
        const EngineMode before = bank_.engine(engine).mode;
        if (mode == before) continue;
        if (traits_.has_mode_rules && (before == EngineMode::run || before == EngineMode::halt) &&
            (mode == EngineMode::load || mode == EngineMode::direct)) {
            reporter().warn(Warning::illegal_mode_change, engine,
                            "engine {} goes straight from {} to {} mode, which the datasheet "
                            "forbids; disable it in between",
                            engine + 1, before == EngineMode::run ? "run" : "halt",
                            mode == EngineMode::load ? "load" : "direct");
        }
        bank_.set_mode(engine, mode);
    }
}

}  // namespace ledemu
