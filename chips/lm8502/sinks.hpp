#pragma once

#include "chips/blocks/output_stage.hpp"
#include "chips/lm8502/boost.hpp"

namespace ledemu::lm8502 {

/// The analogue side of D1 to D10: steady currents through LEDs fed from VOUT or from an external
/// supply. A sink short of voltage acts as a resistor.
class Sinks {
public:
    using Voltages = std::array<double, sink_count>;

    struct Rails {
        double vout = 0;
        double external = 0;
        bool blanked = false;  ///< All sinks are off while the boost starts.
    };

    static const DimmingCurve& curve(const RegisterFile& registers, int output);

    void configure(const RegisterFile& registers, const Voltages& forward_volts);

    /// The LEDs that are lit from VOUT, each taken at its full scale.
    Demand demand(OutputMask lit) const;

    /// Gives each output the current that it would carry at full duty.
    void drive(const Rails& rails, OutputStage& outputs);

    /// The sinks that give part of their full scale and no more, so that their current is not
    /// proportional to their duty.
    OutputMask clipping() const { return clipping_; }

    /// What flows from VOUT at this moment.
    double vout_milliamps(const OutputStage& outputs) const;

    /// The voltage across the sink, given VOUT.
    double pin_volts(int output, double vout) const;

    /// Warns of lit LEDs that do not get their current.
    void review(const Reporter& reporter, const OutputStage& outputs,
                bool flash_max_limits_vout) const;

private:
    struct SinkState {
        double full_scale_milliamps = 0;
        double forward_volts = 0;
        bool on_vout = true;
    };

    double rail_of(const SinkState& sink) const {
        return sink.on_vout ? rails_.vout : rails_.external;
    }
    double most_milliamps(const SinkState& sink) const;

    std::array<SinkState, sink_count> sinks_;
    Rails rails_;
    OutputMask clipping_ = 0;
};

}  // namespace ledemu::lm8502
