#include "chips/blocks/charge_pump.hpp"

#include <array>

namespace ledemu {
namespace {

constexpr double bypass_ohms = 1;
constexpr double boost_ohms = 3.5;

constexpr Time dark_time_before_bypass = milliseconds(50);
constexpr std::array step_down_intervals{milliseconds(5), milliseconds(10), milliseconds(50),
                                         never};

// TI does not say how the adaptive threshold moves. Here it grows by what the load would drop in
// bypass.
bool may_step_down(const ChargePump::Settings& settings, const ChargePump::Load& load) {
    if (!load.any_lit || load.starved_at_1x) return false;
    const double adaptation = settings.adaptive_threshold ? load.milliamps * bypass_ohms / 1000 : 0;
    return settings.force_1x || load.margin_volts > (4 - settings.threshold) / 10.0 + adaptation;
}

}  // namespace

void ChargePump::update(Time now, const Settings& settings, const Load& load, bool saving_power) {
    if (settings.mode == Mode::automatic && !saving_power) {
        choose_gain(now, settings, load);
        return;
    }
    step_down_.cancel();
    dark_.cancel();
    if (settings.mode == Mode::off) {
        gain_ = Gain::off;
    } else {
        gain_ = settings.mode == Mode::boost && !saving_power ? Gain::boost : Gain::bypass;
    }
}

void ChargePump::choose_gain(Time now, const Settings& settings, const Load& load) {
    if (step_down_.fires(now) || dark_.fires(now) || gain_ == Gain::off) gain_ = Gain::bypass;
    if (load.starved_at_1x) gain_ = Gain::boost;

    const Time interval = step_down_intervals[settings.timer];
    if (gain_ == Gain::boost && interval != never && may_step_down(settings, load)) {
        step_down_.set_if_idle(now + interval);
    } else {
        step_down_.cancel();
    }
    if (gain_ == Gain::boost && !load.any_lit) {
        dark_.set_if_idle(now + dark_time_before_bypass);
    } else {
        dark_.cancel();
    }
}

double ChargePump::output_volts(Gain gain, double vdd, double load_milliamps) const {
    const double amps = load_milliamps / 1000;
    switch (gain) {
        case Gain::bypass: return vdd - amps * bypass_ohms;
        case Gain::boost: return std::min(figures_.regulated_volts, 1.5 * vdd - amps * boost_ohms);
        default: return 0;
    }
}

double ChargePump::idle_milliamps() const {
    switch (gain_) {
        case Gain::bypass: return figures_.bypass_ma;
        case Gain::boost: return figures_.boost_ma;
        default: return 0;
    }
}

}  // namespace ledemu
