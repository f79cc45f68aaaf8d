#pragma once

#include "chips/blocks/output_signals.hpp"
#include "chips/lm8502/boost.hpp"

namespace ledemu::lm8502 {

/// The current sources fed from VOUT: FLASH1, FLASH2 and the indicator, LEDI. Publishes their
/// signals, `flash.mode` and `flash.current_ma`. Levels and duties are shares of 600 mA, and of 9.2
/// mA for LEDI.
class FlashSources {
public:
    enum Source { flash1, flash2, indicator, count };
    using Voltages = std::array<double, count>;

    explicit FlashSources(const Socket& socket);

    /// Steps the currents towards those of `mode`.
    void update(Time now, const RegisterFile& registers, FlashMode mode,
                const Voltages& forward_volts);
    Time deadline() const { return next_step_.deadline(); }

    FlashMode mode() const { return mode_; }
    Demand flash_demand() const;
    Demand indicator_demand() const;

    /// `share` is what the converter's current limit leaves of the flash LEDs' current.
    void drive(const Boost& boost, double share);

    /// Whether the flash LEDs have reached their current, and one of them is shorted or open.
    bool sees_fault(bool over_voltage) const;

    double milliamps() const;
    double pin_volts(int source, double vout) const;
    void publish(SignalHub& signals) const;

private:
    struct Output {
        std::string_view name;
        double full_scale_milliamps;
        OutputSignals signals;
        double forward_volts = 0;
        double set_milliamps = 0;
        double milliamps = 0;
    };

    void ramp(Time now, int target);

    Reporter reporter_;
    std::array<Output, count> outputs_;
    SignalId mode_signal_;
    SignalId total_signal_;
    FlashMode mode_ = FlashMode::off;
    int torch_steps_ = 0;  ///< The flash LEDs' current. A flash step is two of these.
    Timer next_step_;
};

}  // namespace ledemu::lm8502
