#pragma once

#include <random>

#include "tools/device/chip_bus.hpp"

namespace ledemu::test {

/// An emulated board in place of hardware, on a clock that no busy machine can disturb.
class EmulatedPort : public device::Port {
public:
    /// `chip` is `CHIP[@ADDRESS]`.
    explicit EmulatedPort(std::string_view chip, std::string_view oscillator_error = "0%")
        : placement(parse_chip_at_address(chip)) {
        place_chip(board, placement);
        const InputSetting error =
            parse_input_setting("osc_error", oscillator_error, *placement.info);
        board.set_input(0, error.input, error.stimulus);
    }

    std::string name() const override { return "the stand-in"; }
    int longest_transfer() const override { return longest; }
    Time now() const override { return board.now(); }
    void wait_until(Time end) override { board.run_until(std::max(end, now())); }

    bool write(Byte address, Byte first_register, std::span<const Byte> values) override {
        ++writes;
        return with_delays([&] { return master.write(address, first_register, values); });
    }
    bool read(Byte address, Byte first_register, std::span<Byte> values) override {
        const bool answered =
            with_delays([&] { return master.read(address, first_register, values); });
        if (tamper) tamper(first_register, values.front());
        return answered;
    }

    ChipPlacement placement;
    Board board;
    BusMaster master{board};
    int longest = 256;
    int writes = 0;
    Time jitter;                              ///< The longest delay before and after a transfer.
    std::function<void(Byte, Byte&)> tamper;  ///< May change what a register reads.

private:
    template <typename Transfer>
    bool with_delays(Transfer transfer) {
        board.run_for(jitter / 1000 * static_cast<int>(random_() % 1000));
        const BusResult result = transfer();
        board.run_for(jitter / 1000 * static_cast<int>(random_() % 1000));
        return result == BusResult::ok;
    }

    std::minstd_rand random_;
};

}  // namespace ledemu::test
