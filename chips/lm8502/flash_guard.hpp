#pragma once

#include "chips/blocks/reporter.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// What cuts a flash back to torch or turns it off: TX1, TX2, the thermistor and the input voltage
/// monitor. Sets their bits in the flag register.
class FlashGuard {
public:
    static constexpr double ntc_trip_volts = 1.0;

    struct Conditions {
        bool active = false;
        bool tx1 = false;
        bool tx2 = false;
        double ntc_volts = 0;
        double vin = 0;
    };

    explicit FlashGuard(const Reporter& reporter) : reporter_(reporter) {}

    /// Returns the mode that the flash LEDs get, which may be less than `request`.
    FlashMode update(RegisterFile& registers, FlashMode request, const Conditions& conditions);

    /// Reading FLAGS releases the flash, except while VIN is still low. If TX2 is still active or
    /// the thermistor still hot, the next flash is held back again.
    void note_flags_read();
    void reset() { holds_ = {}; }

    static bool interrupts(const RegisterFile& registers);

private:
    enum Cause { transmission, heat, low_supply, cause_count };

    void compare(RegisterFile& registers, const Conditions& conditions);
    void watch_transmissions(FlashMode request, bool tx1);
    static FlashMode ceiling(const RegisterFile& registers, int cause);

    Reporter reporter_;
    FlashMode request_ = FlashMode::off;
    bool tx1_ = false;
    std::array<bool, 2> active_throughout_{};  ///< TX1 and TX2, since the pulse began.
    std::array<bool, cause_count> present_{};  ///< The comparators' outputs.
    std::array<bool, cause_count> holds_{};    ///< Latched until FLAGS is read.
};

}  // namespace ledemu::lm8502
