#pragma once

#include <algorithm>

#include "emulator/clock.hpp"

namespace ledemu {

/// The open-drain TRIG pin. It sends pulses of three clock cycles, takes in those of two or more,
/// and is deaf while it sends.
class TriggerPin {
public:
    void send(Time now, const Clock& clock) { sending_.set(now + clock.period() * 3); }
    bool sending() const { return sending_.running(); }

    enum class Pulse { none, received, too_short };

    /// Reports each pulse from outside once: when it has lasted long enough, or as it ends early.
    Pulse update(Time now, const Clock& clock, bool pulled_from_outside) {
        sending_.fires(now);
        Pulse pulse = receiving_.fires(now) ? Pulse::received : Pulse::none;
        if (receiving_.running() && !pulled_from_outside) pulse = Pulse::too_short;
        const bool low = pulled_from_outside && !sending() && clock.runs();
        if (!low) receiving_.cancel();
        // An instant early, so that a pulse of exactly two cycles counts.
        if (low && !was_low_) receiving_.set(now + clock.period() * 2 - instant);
        was_low_ = low;
        return pulse;
    }

    Time deadline() const { return std::min(sending_.deadline(), receiving_.deadline()); }

private:
    Timer sending_;
    Timer receiving_;
    bool was_low_ = false;
};

}  // namespace ledemu
