#pragma once

#include "chips/blocks/dimming.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu {

/// A logic output that can be dimmed like an LED: `GPO`, `GPO.level` and `GPO.duty_pct`.
class GpoPin {
public:
    explicit GpoPin(SignalHub& signals)
        : pin_(signals.declare("GPO", signal_type::wire)),
          level_(signals.declare("GPO.level", signal_type::byte)),
          duty_(signals.declare("GPO.duty_pct", signal_type::percent)) {}

    /// A dimmed pin needs the PWM, and so keeps its chip out of power save.
    static constexpr bool is_dimmed(int level) { return level != 0 && level != full_level; }

    void publish(SignalHub& signals, int level, const DimmingCurve& curve,
                 Frequency frequency) const {
        signals.set(level_, level);
        signals.set(duty_, curve[level]);
        signals.set_wave(pin_, {.frequency = frequency, .width = curve[level]});
    }

private:
    SignalId pin_;
    SignalId level_;
    SignalId duty_;
};

}  // namespace ledemu
