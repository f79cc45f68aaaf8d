#pragma once

#include "emulator/signal_hub.hpp"

namespace ledemu {

/// `NAME.level`, `.duty_pct` and `.current_ma` of an output that the output stage does not drive.
class OutputSignals {
public:
    OutputSignals(SignalHub& signals, const std::string& name)
        : level_(signals.declare(name + ".level", signal_type::byte, SignalRole::level)),
          duty_(signals.declare(name + ".duty_pct", signal_type::percent, SignalRole::duty)),
          current_(
              signals.declare(name + ".current_ma", signal_type::milliamps, SignalRole::current)) {}

    void publish(SignalHub& signals, int level, Duty duty, double milliamps) const {
        signals.set(level_, level);
        signals.set(duty_, duty);
        signals.set(current_, signal_type::milliamps.from_number(milliamps));
    }

private:
    SignalId level_;
    SignalId duty_;
    SignalId current_;
};

}  // namespace ledemu
