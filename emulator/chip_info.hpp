#pragma once

#include <memory>
#include <optional>

#include "emulator/input.hpp"
#include "emulator/registers.hpp"

namespace ledemu {

class Chip;
struct InstructionSet;
struct Socket;

/// The registers through which a host reaches a chip's engines.
struct EngineRegisters {
    /// Every engine chip has these two. Engine 1's two bits are 5:4, the next engine's 3:2.
    static constexpr Byte enable = 0x00;
    static constexpr Byte mode = 0x01;
    static constexpr Field chip_enable{enable, bit(6)};
    static constexpr Field execution_of(int engine) { return {enable, pair_of(engine)}; }
    static constexpr Field mode_of(int engine) { return {mode, pair_of(engine)}; }

    Byte first_pc = 0;
    Byte status = 0;
    Byte memory = 0;                          ///< The first byte of the window onto memory.
    std::optional<Byte> page;                 ///< Without it the window shows all of memory.
    std::optional<Byte> first_start_address;  ///< Without it each engine has 16 words of its own.

    static constexpr int words_per_page = 16;

private:
    static constexpr Byte pair_of(int engine) { return bits(5, 4) >> (2 * engine); }
};

/// A setting that a driver makes before it runs a program.
struct StartupSetting {
    Field field;
    int value = 0;
    bool only_if_zero = false;  ///< Any other choice that the host has made will do.
};

/// What tools can know about a kind of chip without running one.
struct ChipInfo {
    std::string name;  ///< In lower case.
    std::string summary;
    RegisterMap registers;
    std::vector<std::string> outputs;
    std::vector<InputInfo> inputs;

    Byte base_address = 0;
    std::vector<std::string> address_pins;  ///< Their levels add 1, 2, ... to the base address.
    std::optional<Byte> reset_register;
    Frequency fastest_i2c = hertz(400'000);
    Frequency fastest_spi;  ///< Zero if the chip has no SPI.

    const InstructionSet* instructions = nullptr;  ///< Null if the chip has no engines.
    EngineRegisters engine_registers;
    std::vector<StartupSetting> startup;

    std::unique_ptr<Chip> (*make)(const Socket&) = nullptr;

    /// Which engine's PC or start address is in that register. The chip must have engines.
    std::optional<int> engine_with_pc_at(Byte address) const;
    std::optional<int> engine_with_start_at(Byte address) const;

    /// Where that register is in the window onto program memory, in bytes.
    std::optional<int> window_offset_of(Byte address) const;

    std::optional<InputId> find_input(std::string_view input_name) const;

    /// The name as TI prints it.
    std::string part_number() const;
};

}  // namespace ledemu
