#pragma once

#include <algorithm>
#include <limits>

#include "emulator/engine_system.hpp"
#include "emulator/wave.hpp"

namespace ledemu {

/// Keeps the range of an output's level and the sum of its current. It finds what a listener to
/// both signals would, for a quarter of the work, and every run's summary wants just that.
class OutputMeter {
public:
    explicit OutputMeter(Time start = {}) : start_(start), since_(start) {}

    /// The output has had these values since the last call. Those that last no time do not count.
    /// `current` is the peak current times the duty.
    void hold_until(Time time, int level, std::int64_t current) {
        if (time == since_) [[unlikely]]
            return;
        charge_ += Wide{(time - since_).count()} * current;
        since_ = time;
        note_level(level);
    }

    /// The level has moved one way since the last call, from `first_level` to `last_level`.
    /// `charge` is the sum of the current over that time.
    void ramp_until(Time time, int first_level, int last_level, Wide charge) {
        charge_ += charge;
        since_ = time;
        note_level(first_level);
        note_level(last_level);
    }

    MeterReading read(Time time, int level, std::int64_t current) const {
        const Time end = std::max(time, start_ + instant);
        OutputMeter whole = *this;
        whole.hold_until(end, level, current);
        return {whole.min_level_, whole.max_level_,
                mean_of(whole.charge_, end - start_) / full_duty};
    }

private:
    void note_level(int level) {
        if (level < min_level_ || level > max_level_) [[unlikely]] {
            min_level_ = std::min(min_level_, level);
            max_level_ = std::max(max_level_, level);
        }
    }

    Wide charge_ = 0;
    Time start_;
    Time since_;
    int min_level_ = std::numeric_limits<int>::max();
    int max_level_ = std::numeric_limits<int>::min();
};

}  // namespace ledemu
