#include "chips/lp5520/brc_input.hpp"

#include <algorithm>

#include "chips/lp5520/registers.hpp"

namespace ledemu::lp5520 {
namespace {

constexpr Time standby_delay = milliseconds(15);
constexpr Frequency slowest = hertz(2'000);
constexpr Frequency fastest = hertz(10'000);

/// A step is reached from below at one duty, in percent, and from above at another.
constexpr std::array rising_to{1, 20, 35, 48, 58, 68, 82, 97};
constexpr std::array falling_to{15, 28, 42, 52, 62, 75, 90};
constexpr int top_step = rising_to.size() - 1;

int step_for(Duty duty, int step) {
    constexpr Duty percent = full_duty / 100;
    while (step < top_step && duty >= rising_to[step + 1] * percent) ++step;
    while (step > 0 && duty <= falling_to[step - 1] * percent) --step;
    return step;
}

/// The end of the last pulse of a wave that has been low until `now`.
Time last_fall(const Wave& wave, Time now) {
    const Wave::Sample sample = wave.at(now);
    const Wide low = Wide{period_of(wave.frequency).count()} * (full_duty - wave.width) / full_duty;
    return (sample.high ? now : sample.until) - Time(static_cast<std::int64_t>(low));
}

}  // namespace

BrcInput::BrcInput(const Socket& socket)
    : reporter_(socket), signal_(socket.signals->declare("rgb.brc_pct", signal_type::percent)) {}

bool BrcInput::skips_edges() const {
    return may_skip_ && pin_.wave().switches() && meter_.cycles == 2 &&
           meter_.period < standby_delay;
}

Time BrcInput::deadline() const {
    return !listening_ || skips_edges() ? never
                                        : std::min(pin_.next_edge(), meter_.steady.deadline());
}

void BrcInput::update(Time now, const Wave& wave, bool listening) {
    const Wave earlier = pin_.wave();
    Edge edge = pin_.look(now, wave);
    listening_ = listening;
    if (!listening) {
        meter_ = {};
        return;
    }
    if (wave != earlier && (wave.switches() || earlier.switches())) {
        edge = change_wave(now, earlier, edge);
    }
    if (skips_edges()) return;

    if (edge == Edge::rising) rise(now);
    if (edge == Edge::falling && active()) {
        meter_.fell = now;
        meter_.steady.set(now + standby_delay);
    }
    if (!meter_.steady.fires(now)) return;
    if (pin_.high()) {
        meter_.step = meter_.wanted_step = top_step;
        meter_.duty = full_duty;
        meter_.rose = meter_.period = never;
    } else {
        meter_ = {};
    }
}

// Measures the earlier wave's last cycle unless it is cut short, and restarts the timer that its
// skipped edges would have set. Returns the edge with which the new input begins.
Edge BrcInput::change_wave(Time now, const Wave& earlier, Edge edge) {
    if (meter_.rose < now && pin_.high() && earlier.next_rise(now - instant) == now) {
        measure(earlier.width, period_of(earlier.frequency));
    }
    meter_.rose = never;
    meter_.cycles = 0;
    if (!active() || edge != Edge::none) return edge;
    if (pin_.wave().switches()) return Edge::rising;
    if (pin_.high()) {
        time_high_level(now);
    } else {
        meter_.steady.set(last_fall(earlier, now) + standby_delay);
    }
    return edge;
}

void BrcInput::rise(Time now) {
    const Wave& wave = pin_.wave();
    if (wave.switches()) {
        check_frequency(wave.frequency);
        if (meter_.rose != never) measure(wave.width, period_of(wave.frequency));
        meter_.steady.cancel();
    } else {
        if (meter_.rose < now) {
            const Time period = now - meter_.rose;
            if (period == meter_.period) check_frequency(Frequency(seconds(1000) / period));
            measure(duty_of((meter_.fell - meter_.rose).count(), period.count()), period);
        }
        time_high_level(now);
    }
    meter_.active = true;
    meter_.rose = now;
}

void BrcInput::measure(Duty duty, Time period) {
    const int wanted = step_for(duty, meter_.step);
    if (wanted == meter_.wanted_step) meter_.step = wanted;
    meter_.wanted_step = wanted;
    meter_.duty = duty;
    meter_.period = period;
    meter_.cycles = std::min(meter_.cycles + 1, 2);
}

// A high level is a duty of 100 % once it has lasted two cycles. It must also last one cycle of the
// slowest allowed wave, since it may be that wave's first pulse.
void BrcInput::time_high_level(Time now) {
    const Time two_cycles = std::min(meter_.period, standby_delay / 2) * 2;
    meter_.steady.set(now + std::max(two_cycles, period_of(slowest)));
}

void BrcInput::check_frequency(Frequency frequency) const {
    if (frequency >= slowest && frequency <= fastest) return;
    reporter_.warn(Warning::input_out_of_range, brc_off.address,
                   "BRC switches at {:g} Hz, where a real chip may misread its duty; use 2 to "
                   "10 kHz",
                   static_cast<double>(frequency.count()) / 1000);
}

}  // namespace ledemu::lp5520
