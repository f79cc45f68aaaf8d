#include "chips/blocks/clock_source.hpp"

#include <algorithm>

namespace ledemu {
namespace {

constexpr Frequency slowest_detected = hertz(4000);
constexpr Time shortest_rated_level = microseconds(6);

/// Rising edges that are further apart than this are not taken for one clock.
constexpr Time longest_edge_period = seconds(1);

/// 1000 s hold a whole number of cycles at any frequency, so every clock ticks at time 0.
constexpr Time common_origin = -seconds(1000);

constexpr Frequency frequency_of(Time period) {
    return Frequency(seconds(1000) / period);
}

}  // namespace

void ClockSource::update(Time now, ClockChoice choice, const Stimulus& pin,
                         double oscillator_error_percent) {
    oscillator_scale_ = 1 + oscillator_error_percent / 100;
    const bool is_wave = pin.frequency > Frequency();
    if (is_wave) {
        const Duty shorter = std::min(pin.duty, full_duty - pin.duty);
        external_ = shorter > 0 ? pin.frequency : Frequency();
        shortest_level_ = period_of(pin.frequency) / 1000 * shorter / (full_duty / 1000);
        edge_overdue_.cancel();
    } else {
        follow_edges(now, pin.high());
    }
    detected_ = external_ >= slowest_detected;
    uses_external_ =
        choice == ClockChoice::external || (choice == ClockChoice::automatic && detected_);

    const Frequency frequency = uses_external_ ? external_ : from_oscillator(nominal_frequency);
    if (frequency != clock_.frequency()) clock_ = Clock(frequency, common_origin);
    ticks_ = clock_;
    if (uses_external_ && edge_overdue_.running() && last_rise_) {
        ticks_ = Clock(frequency_of(edge_overdue_.deadline() - *last_rise_), *last_rise_);
    }
}

// The frequency is that of the last two rising edges. The first edge has none before it, and is
// taken to begin a nominal clock.
void ClockSource::follow_edges(Time now, bool high) {
    edge_overdue_.fires(now);
    if (high != pin_high_) {
        pin_high_ = high;
        shortest_level_ = edge_overdue_.running() ? now - last_edge_ : never;
        last_edge_ = now;
        if (high && last_rise_ != now) {
            const bool continues = last_rise_ && now - *last_rise_ <= longest_edge_period;
            edge_period_ = continues ? now - *last_rise_ : nominal_tick;
            last_rise_ = now;
            edge_overdue_.set(now + std::max(edge_period_ * 2, period_of(slowest_detected)));
        }
    }
    external_ = edge_overdue_.running() ? frequency_of(edge_period_) : Frequency();
}

void ClockSource::review(const Reporter& reporter, Frequency slowest_recommended) const {
    constexpr int place = -3;  // Apart from the places of the other inputs.
    if (!runs_on_external()) return;
    const double kilohertz = static_cast<double>(external_.count()) / 1e6;
    if (shortest_level_ < shortest_rated_level) {
        reporter.warn(Warning::input_out_of_range, place,
                      "the clock on CLK, of {:.4g} kHz, is high or low for only {:.3g} us, and the "
                      "datasheet asks for 6 us; use 32.768 kHz",
                      kilohertz, to_seconds(shortest_level_) * 1e6);
    } else if (external_ < slowest_recommended) {
        reporter.warn({Warning::input_out_of_range, Grade::minor}, place,
                      "the clock on CLK has {:.4g} kHz, and the datasheet recommends at least {} "
                      "kHz; use 32.768 kHz",
                      kilohertz, slowest_recommended / hertz(1000));
    }
}

}  // namespace ledemu
