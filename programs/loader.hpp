#pragma once

#include "emulator/bus_master.hpp"
#include "programs/program.hpp"
#include "programs/settings.hpp"

namespace ledemu {

/// Loads and starts a program as a careful driver does: with register writes alone, and with every
/// delay that the datasheets ask for. The board runs on meanwhile. Throws an Error if the chip does
/// not acknowledge.
class Loader {
public:
    Loader(Board& board, BusMaster& bus, int chip);

    /// Enables the chip, stops its engines, makes its start-up settings and then `settings`, loads
    /// the program, and leaves its engines holding. The program must fit the chip.
    void prepare(const Program& program, std::span<const RegisterSetting> settings = {});

    /// Lets the prepared engines go together, with one write of one byte.
    void start();

private:
    void enable();
    void stop_engines();
    void make_startup_settings();
    void run_prelude(std::span<const Word> words);
    void load(std::span<const Word> words, const StartAddresses& starts);
    void write_memory(std::span<const Word> words);
    bool needs_pause_after(Byte address) const;

    Byte read(Byte address);
    void send(Byte address, Byte value);
    void write(Byte address, Byte value);
    void write(Field field, int value);
    void check(BusResult result, Byte address) const;

    Board* board_;
    BusMaster* bus_;
    int chip_;
    const ChipInfo* info_;
    Time settled_;          ///< When the clock and the supply have come up.
    Byte start_value_ = 0;  ///< What `start` writes to ENABLE.
};

/// One chip with a program, and what the user wants set before it starts.
struct ProgramSetup {
    const ChipInfo* chip = nullptr;
    Program program;
    std::vector<RegisterSetting> settings;
    std::vector<InputSetting> inputs;
};

inline constexpr std::size_t most_register_settings = 256;

/// A board at time 0, whose next tick is the first tick of the first instruction. The set-up lies
/// before 0, and so do the times of any warnings that it causes.
std::unique_ptr<Board> boot(const ProgramSetup& setup, Stepping stepping = Stepping::event,
                            Diagnostics::Handler on_warning = {});

}  // namespace ledemu
