#pragma once

#include <optional>

#include "emulator/clock.hpp"
#include "emulator/engine/engine_state.hpp"

namespace ledemu {

class EngineBank;

/// The mean of a value whose sum over `duration`, which is not zero, is `area`. Dividing as
/// integers first keeps the mean of a steady value exact.
inline double mean_of(Wide area, Time duration) {
    const Wide whole = area / duration.count();
    const auto rest = static_cast<double>(area % duration.count());
    return static_cast<double>(whole) + rest / static_cast<double>(duration.count());
}

/// What an output has done since its meter was restarted, in the units of its signals.
struct MeterReading {
    int min_level = 0;
    int max_level = 0;
    double mean_current = 0;
};

/// What only a chip with engines has. Outputs go by their index in ChipInfo.
class EngineSystem {
public:
    virtual const EngineBank& bank() const = 0;

    /// It stands still while the engines cannot run.
    virtual Clock clock() const = 0;

    /// True if the chip, left alone, may give its engines a trigger or a new variable D.
    virtual bool feeds_engines() const = 0;

    /// True if, left alone, all of the chip's future follows from the state of its engines, and no
    /// LED can take current from another. Only then may periods be skipped.
    virtual bool follows_engines() const = 0;

    /// Moves a chip that `follows_engines()` to `time`, at which its engines are in `state`.
    virtual void leap(Time time, const EngineBankState& state) = 0;

    /// Whether that output's current comes through a charge pump.
    virtual bool is_on_pump(int output) const = 0;

    /// The LEDs that engines can drive have meters.
    virtual void restart_meters() = 0;
    virtual std::optional<MeterReading> read_meter(int output) const = 0;

protected:
    ~EngineSystem() = default;
};

}  // namespace ledemu
