#include "programs/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "programs/eeprom_image.hpp"
#include "support/error.hpp"

namespace ledemu {
namespace {

// Covers start-up, ENGINE_BUSY, and the 488 us between writes that cross into the 32 kHz domain.
constexpr Time control_pause = milliseconds(1);
constexpr Time supply_settling = milliseconds(20);
constexpr Time prelude_time = milliseconds(3);
constexpr Time lp5520_startup = milliseconds(11);

constexpr Time longest_load = milliseconds(80);
constexpr Time longest_setting = milliseconds(2);

constexpr Byte engine_bits = bits(5, 0);

// The engines' bits of ENABLE or of the mode register: `value` for each that starts, else 0.
template <typename Enum>
Byte for_engines(const StartAddresses& starts, Enum value) {
    Byte result = 0;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!starts[engine]) continue;
        result = EngineRegisters::mode_of(engine).insert(result, static_cast<int>(value));
    }
    return result;
}

StartAddresses page_starts(int engines) {
    StartAddresses starts;
    for (int engine = 0; engine < engines; ++engine) {
        starts[engine] = engine * EngineRegisters::words_per_page;
    }
    return starts;
}

}  // namespace

Loader::Loader(RegisterBus& bus, ReadBack read_back)
    : bus_(&bus), info_(&bus.chip()), read_back_(read_back) {}

void Loader::prepare(const Program& program, std::span<const RegisterSetting> settings) {
    settled_ = bus_->now();
    const bool has_engines = !takes_eeprom_image(*info_);
    if (has_engines) enable();
    make_startup_settings();
    if (!has_engines) load_calibration(program.eeprom);
    // Ahead of the user's settings, because its `end` zeroes the master faders.
    if (!program.prelude.empty()) run_prelude(program.prelude);

    Byte idle_modes = 0;  // Loading would undo these, so they are set with the others' run mode.
    for (const RegisterSetting& setting : program.settings) {
        if (has_engines && setting.field.address == EngineRegisters::mode) {
            idle_modes = setting.field.insert(idle_modes, setting.value);
        } else {
            write(setting.field, setting.value);
        }
    }
    for (const RegisterSetting& setting : settings) write(setting.field, setting.value);
    if (has_engines) load(program.words, program.starts, idle_modes);
    bus_->wait_until(settled_);
}

void Loader::start() {
    if (!takes_eeprom_image(*info_)) send(EngineRegisters::enable, start_value_);
}

void Loader::enable() {
    if (EngineRegisters::chip_enable.extract(read(EngineRegisters::enable)) != 0) return;
    write(EngineRegisters::chip_enable, 1);
    settled_ = bus_->now() + supply_settling;
}

void Loader::make_startup_settings() {
    for (const StartupSetting& setting : info_->startup) {
        const int present = setting.field.extract(read(setting.field.address));
        if (present == setting.value || (setting.only_if_zero && present != 0)) continue;
        write(setting.field, setting.value);
        settled_ = bus_->now() + supply_settling;
    }
}

// Load mode may be entered only from disabled mode, and that only from hold.
void Loader::stop_engines() {
    for (const Byte address : {EngineRegisters::enable, EngineRegisters::mode}) {
        if ((read(address) & engine_bits) != 0) write(Field{address, engine_bits}, 0);
    }
}

void Loader::run_prelude(std::span<const Word> words) {
    load(words, page_starts(info_->instructions->engines));
    start();
    bus_->wait(prelude_time);
    read(info_->engine_registers.status);  // Clears the interrupts that it ended with.
}

// The SRAM takes writes only while the chip is active and RGB_AUTO is clear.
void Loader::load_calibration(std::span<const Byte> image) {
    constexpr int page_size = 32;
    const Field page = parse_field("EEPROM_CONTROL.EE_PAGE", *info_);
    const Byte window = parse_register("SRAM0", *info_);
    bus_->wait(lp5520_startup);
    settled_ += lp5520_startup;  // The boost converter starts only now.
    write(parse_field("RGB_CONTROL.RGB_AUTO", *info_), 0);
    for (int address = 0; address < std::ssize(image); ++address) {
        if (address % page_size == 0) write(page, address / page_size);
        store(window + address % page_size, image[address]);
        if ((address + 1) % page_size == 0) verify_stored();
    }
    write(page, 0);
}

// `idle_modes` is the mode register for the engines that do not start.
void Loader::load(std::span<const Word> words, const StartAddresses& starts, Byte idle_modes) {
    const EngineRegisters& registers = info_->engine_registers;
    const int engines = info_->instructions->engines;

    stop_engines();
    write(EngineRegisters::mode, for_engines(page_starts(engines), EngineMode::load));
    write_memory(words);
    for (int engine = 0; engine < engines; ++engine) {
        if (!starts[engine] || !registers.first_start_address) continue;
        write(*registers.first_start_address + engine, *starts[engine]);
    }
    idle_modes &= ~for_engines(starts, 0b11);
    write(EngineRegisters::mode, idle_modes | for_engines(starts, EngineMode::run));

    // Load mode has reset the PCs. Without start address registers, they choose the first word.
    for (int engine = 0; engine < engines && !registers.first_start_address; ++engine) {
        const int pc = starts[engine].value_or(0) % InstructionSet::private_words;
        if (pc != 0) write(registers.first_pc + engine, pc);
    }
    start_value_ =
        (read(EngineRegisters::enable) & ~engine_bits) | for_engines(starts, Execution::run);
}

// Writes all of memory, so that nothing is left of an earlier program, and a byte at a time, so
// that it works whether or not auto-increment is on.
void Loader::write_memory(std::span<const Word> words) {
    const EngineRegisters& registers = info_->engine_registers;
    const int size = info_->instructions->memory_words;
    const int window = registers.page ? EngineRegisters::words_per_page : size;
    for (int address = 0; address < size; ++address) {
        if (registers.page && address % window == 0) write(*registers.page, address / window);
        const Word word = address < std::ssize(words) ? words[address] : 0;
        const int high_byte = registers.memory + 2 * (address % window);
        store(high_byte, word >> 8);
        store(high_byte + 1, word & 0xFF);
        if ((address + 1) % window == 0) verify_stored();
    }
    if (registers.page) write(*registers.page, 0);
}

bool Loader::needs_pause_after(Byte address) const {
    if (takes_eeprom_image(*info_)) return false;
    const int engine = address - info_->engine_registers.first_pc;
    return address == EngineRegisters::enable || address == EngineRegisters::mode ||
           (engine >= 0 && engine < info_->instructions->engines);
}

Byte Loader::read(Byte address) {
    Byte value = 0;
    check(bus_->read(address, std::span(&value, 1)), address);
    return value;
}

void Loader::send(Byte address, Byte value) {
    check(bus_->write(address, std::span(&value, 1)), address);
}

void Loader::store(Byte address, Byte value) {
    send(address, value);
    if (read_back_ == ReadBack::yes) unverified_.emplace_back(address, value);
}

// A whole page is written first, so that a memory which gives back its last write fails.
void Loader::verify_stored() {
    for (const auto& [address, written] : std::exchange(unverified_, {})) {
        const Byte found = read(address);
        if (found == written) continue;
        throw Error(fmt::format(
            "cannot load the program: {} of the {} reads back 0x{:02X}, not 0x{:02X}; check the "
            "supply and the pull-ups, and that the chip has the clock that is selected",
            info_->registers.describe(address), info_->part_number(), found, written));
    }
}

void Loader::write(Field field, int value) {
    check(bus_->write_field(field, value), field.address);
    if (needs_pause_after(field.address)) bus_->wait(control_pause);
}

void Loader::check(BusResult result, Byte address) const {
    if (result == BusResult::ok) return;
    throw Error(fmt::format(
        "cannot load the program: the {} did not acknowledge an access to {}; {}",
        info_->part_number(), info_->registers.describe(address),
        result == BusResult::address_refused ? "it must be powered, with its EN pin high"
                                             : "do not reset it while it is being set up"));
}

void start_at_time_zero(Board& board, const Program& program,
                        std::span<const RegisterSetting> settings) {
    if (settings.size() > most_register_settings) {
        throw Error(
            fmt::format("{} register settings are more than the limit of {}; write a "
                        "scenario instead",
                        settings.size(), most_register_settings));
    }
    BusMaster master(board);
    EmulatedBus bus(board, master, 0);
    Loader loader(bus);
    const auto setting_count = std::ssize(program.settings) + std::ssize(settings);
    board.run_until(-longest_load - longest_setting * setting_count);
    loader.prepare(program, settings);
    // The chip's clock ticks at 0, and not between the landing of this write and its end.
    board.run_until(-master.write_time(1));
    loader.start();
    board.run_until(Time());  // A chip without engines needs no write to start.
}

}  // namespace ledemu
