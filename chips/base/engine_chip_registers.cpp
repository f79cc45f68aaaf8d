// The registers and pins through which a host controls an EngineChip's engines.

#include "chips/base/engine_chip.hpp"

namespace ledemu {
namespace {

constexpr Byte reset_command = 0xFF;
constexpr Byte engine_interrupts = bits(2, 0);

}  // namespace

void EngineChip::reset() {
    RegisterChip::reset();
    bank_ = EngineBank(*info().instructions);
    trigger_pin_ = {};
    program_warnings_ = ProgramWarnings(reporter());
    engine_written_ = 0;
}

bool EngineChip::answers_i2c() const {
    return enable_pin() && power_.state() != PowerState::reset;
}

void EngineChip::note_input(InputId input, const Stimulus& /*before*/) {
    if (input == enable_pin_ && enable_pin()) {
        bus_ready_ = now() + traits_.bus_delay_after_enable_pin;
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

std::optional<int> EngineChip::engine_with_pc_at(Byte address) const {
    const int engine = address - info().engine_registers.first_pc;
    if (engine < 0 || engine >= bank_.instruction_set().engines) return std::nullopt;
    return engine;
}

std::optional<int> EngineChip::memory_byte_at(Byte address) const {
    const EngineRegisters& layout = info().engine_registers;
    const int window =
        2 * (layout.page ? EngineRegisters::words_per_page : bank_.instruction_set().memory_words);
    const int offset = address - layout.memory;
    if (offset < 0 || offset >= window) return std::nullopt;
    return offset + (layout.page ? window * RegisterChip::peek(*layout.page) : 0);
}

Byte EngineChip::peek(Byte address) const {
    if (const std::optional<int> engine = engine_with_pc_at(address)) {
        return bank_.engine(*engine).pc;
    }
    if (const std::optional<int> byte = memory_byte_at(address)) {
        const Word word = bank_.word(*byte / 2);
        return *byte % 2 == 0 ? word >> 8 : word & 0xFF;
    }
    Byte value = RegisterChip::peek(address);
    if (address != EngineRegisters::enable) return value;
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        value = EngineRegisters::execution_of(engine).insert(
            value, static_cast<int>(bank_.engine(engine).execution));
    }
    return value;
}

void EngineChip::note_read(Byte address) {
    RegisterChip::note_read(address);
    if (!traits_.has_mode_rules || !memory_byte_at(address) || bank_.loading()) return;
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        if (registers()[EngineRegisters::mode_of(engine)] == static_cast<int>(EngineMode::load)) {
            return;  // The mode waits for a clock, which the writes have been warned of.
        }
    }
    reporter().warn(Warning::read_outside_load, 0,
                    "program memory is read while no engine is in load mode, which the datasheet "
                    "asks for in any access; set an engine's mode in {} to 1 first",
                    describe(EngineRegisters::mode));
}

bool EngineChip::write_register(Byte address, Byte value) {
    if (address == info().reset_register) {
        if (value == reset_command) {
            reset();
            return traits_.acknowledges_reset;
        }
        reporter().warn(Warning::write_ignored, address,
                        "0x{:02X} in {} does nothing; write 0xFF to reset the chip", value,
                        describe(address));
    } else if (address == EngineRegisters::enable) {
        write_enable(value);
    } else if (const std::optional<int> engine = engine_with_pc_at(address)) {
        write_pc(*engine, address, value);
    } else if (const std::optional<int> byte = memory_byte_at(address)) {
        write_memory(*byte, value);
    } else if (memory_byte_at(transfer_start()) &&
               info().registers[address].mask(Access::read_write) == 0) {
        reporter().warn(Warning::program_truncated, 0,
                        "a transfer runs on from program memory to 0x{:02X}, and the rest is lost; "
                        "write at most 16 words to a page or an engine",
                        address);
    } else {
        return RegisterChip::write_register(address, value);
    }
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
    if (address >= size) {
        reporter().warn(Warning::program_truncated, 1,
                        "page {} is past the chip's {} words of memory, and the write is lost; "
                        "shorten the program",
                        address / EngineRegisters::words_per_page, size);
    } else if (!is_loadable(address)) {
        explain_lost_write(address);
        program_warnings_.note_write(address, false);
    } else {
        program_warnings_.note_write(address, true);
        const Word word = bank_.word(address);
        bank_.write_word(address,
                         byte % 2 == 0 ? (word & 0x00FF) | value << 8 : (word & 0xFF00) | value);
    }
}

void EngineChip::explain_lost_write(int word) const {
    reporter().warn(Warning::write_outside_load, 0,
                    "the write to word 0x{:02X} of program memory is lost, as no engine is in load "
                    "mode; set an engine's mode in {} to 1 first",
                    word, describe(EngineRegisters::mode));
}

void EngineChip::apply_modes(EngineMode last) {
    for (int engine = 0; engine < bank_.instruction_set().engines; ++engine) {
        const int field = registers()[EngineRegisters::mode_of(engine)];
        const EngineMode mode = field == 3 ? last : static_cast<EngineMode>(field);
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
        note_mode(engine, mode);
        bank_.set_mode(engine, mode);
    }
}

}  // namespace ledemu
