#pragma once

#include "programs/program.hpp"
#include "programs/register_bus.hpp"

namespace ledemu {

/// Whether a loader reads memory back after writing it, and throws an Error if it differs.
enum class ReadBack { no, yes };

/// Loads and starts a program as a careful driver does: with register writes alone, and with every
/// delay that the datasheets ask for. Throws an Error if the chip does not acknowledge.
class Loader {
public:
    explicit Loader(RegisterBus& bus, ReadBack read_back = ReadBack::no);

    /// Enables the chip, stops its engines, makes its start-up settings and then `settings`, loads
    /// the program, and leaves its engines holding. The program must fit the chip. An EEPROM
    /// image goes to the chip's working copy, and leaves the EEPROM itself alone. The program's
    /// later writes are the caller's to make.
    void prepare(const Program& program, std::span<const RegisterSetting> settings = {});

    /// Starts the prepared engines together, with one write of one byte.
    void start();

private:
    void enable();
    void stop_engines();
    void make_startup_settings();
    void run_prelude(std::span<const Word> words);
    void load(std::span<const Word> words, const StartAddresses& starts, Byte idle_modes = 0);
    void load_calibration(std::span<const Byte> image);
    void write_memory(std::span<const Word> words);
    bool needs_pause_after(Byte address) const;

    Byte read(Byte address);
    void send(Byte address, Byte value);
    void store(Byte address, Byte value);
    void verify_stored();
    void write(Byte address, Byte value) { write(Field{address, 0xFF}, value); }
    void write(Field field, int value);
    void check(BusResult result, Byte address) const;

    RegisterBus* bus_;
    const ChipInfo* info_;
    ReadBack read_back_;
    std::vector<std::pair<Byte, Byte>> unverified_;  ///< Addresses in this page, and their values.

    Time settled_;          ///< When the clock and the supply have come up.
    Byte start_value_ = 0;  ///< What `start` writes to ENABLE.
};

inline constexpr std::size_t most_register_settings = 256;

/// When to power a board on for `start_at_time_zero`.
inline constexpr Time power_on_before_program = -seconds(1);

/// Loads the board's first chip so that the board's next tick is at time 0, and is the first tick
/// of the first instruction. The set-up lies before 0, and so do any warnings that it causes.
void start_at_time_zero(Board& board, const Program& program,
                        std::span<const RegisterSetting> settings = {});

}  // namespace ledemu
