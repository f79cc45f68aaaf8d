#pragma once

#include "emulator/bus_master.hpp"

namespace ledemu {

/// One chip's registers and the passing of time: all that a driver needs, whether the chip is
/// emulated or real.
class RegisterBus {
public:
    virtual ~RegisterBus() = default;

    virtual const ChipInfo& chip() const = 0;

    /// One transaction each.
    virtual BusResult write(Byte first_register, std::span<const Byte> values) = 0;
    virtual BusResult read(Byte first_register, std::span<Byte> values) = 0;

    virtual Time now() const = 0;
    virtual void wait_until(Time end) = 0;
    void wait(Time duration) { wait_until(now() + duration); }

    /// Reads the register first if it has other bits to keep.
    BusResult write_field(Field field, int value);
};

enum class Protocol { i2c, spi };

/// The way to one chip of a board. The board runs on during each transfer.
class EmulatedBus final : public RegisterBus {
public:
    EmulatedBus(Board& board, BusMaster& master, int chip, Protocol protocol = Protocol::i2c)
        : board_(&board), master_(&master), chip_(chip), protocol_(protocol) {}

    const ChipInfo& chip() const override { return board_->chip(chip_).info(); }
    BusResult write(Byte first_register, std::span<const Byte> values) override;
    BusResult read(Byte first_register, std::span<Byte> values) override;
    Time now() const override { return board_->now(); }
    void wait_until(Time end) override { master_->wait_until(end); }

private:
    Board* board_;
    BusMaster* master_;
    int chip_;
    Protocol protocol_;
};

}  // namespace ledemu
