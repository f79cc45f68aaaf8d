#pragma once

#include "emulator/time.hpp"

namespace ledemu {

/// The timing of an ADC that converts once or without pause.
class Converter {
public:
    explicit Converter(Time conversion_time) : conversion_time_(conversion_time) {}

    void start(Time now) { end_ = now + conversion_time_; }
    void stop() { end_ = never; }
    bool busy() const { return end_ != never; }

    /// True if a conversion ends at this very time. If `continuous`, the next one begins.
    bool finishes(Time now, bool continuous) {
        if (end_ < now && asleep_) {
            end_ += conversion_time_ * ((now - end_ - instant) / conversion_time_ + 1);
        }
        if (end_ > now) return false;
        end_ = continuous ? now + conversion_time_ : never;
        return true;
    }

    /// Continuous conversions that would change nothing need not wake the chip. They keep their
    /// phase, so that sleeping through them cannot be seen.
    void set_asleep(bool asleep) { asleep_ = asleep; }
    Time deadline() const { return asleep_ ? never : end_; }

private:
    Time conversion_time_;
    Time end_ = never;
    bool asleep_ = false;
};

}  // namespace ledemu
