#include "chips/lm8502/flash_sources.hpp"

#include <cmath>

#include "chips/blocks/dimming.hpp"

namespace ledemu::lm8502 {
namespace {

constexpr auto flash_labels =
    std::to_array<std::string_view>({"off", "indicator", "torch", "flash"});

constexpr double torch_step_ma = 18.75;
constexpr double full_flash_ma = 600;
constexpr std::array indicator_ma{2.3, 4.6, 7.9, 9.2};
constexpr Time flash_step_time = microseconds(16);

/// A source needs 250 mV for 600 mA.
constexpr double source_ma_per_volt = full_flash_ma / 0.25;
constexpr double shorted_below_volts = 0.5;

}  // namespace

FlashSources::FlashSources(const Socket& socket)
    : reporter_(socket),
      outputs_{{{"FLASH1", full_flash_ma, {*socket.signals, "FLASH1"}},
                {"FLASH2", full_flash_ma, {*socket.signals, "FLASH2"}},
                {"LEDI", indicator_ma.back(), {*socket.signals, "LEDI"}}}},
      mode_signal_(socket.signals->declare("flash.mode", SignalType::named(flash_labels))),
      total_signal_(
          socket.signals->declare("flash.current_ma", signal_type::milliamps, SignalRole::extra)) {}

void FlashSources::update(Time now, const RegisterFile& registers, FlashMode mode,
                          const Voltages& forward_volts) {
    mode_ = mode;
    int target = 0;
    if (mode == FlashMode::torch) {
        target = registers[field("TORCH_BRIGHTNESS", "TORCH_CURRENT")] + 1;
    } else if (mode == FlashMode::flash) {
        target = 2 * (registers[field("FLASH_BRIGHTNESS", "FLASH_CURRENT")] + 1);
    }
    ramp(now, target);

    outputs_[flash1].set_milliamps = outputs_[flash2].set_milliamps = torch_steps_ * torch_step_ma;
    outputs_[indicator].set_milliamps =
        mode == FlashMode::indicator
            ? indicator_ma[registers[field("TORCH_BRIGHTNESS", "IND_CURRENT")]]
            : 0;
    for (int source = 0; source < count; ++source) {
        outputs_[source].forward_volts = forward_volts[source];
    }
}

// The current rises through each level of its mode, the first at once, and falls in one go.
void FlashSources::ramp(Time now, int target) {
    if (torch_steps_ < target && (!next_step_.running() || next_step_.fires(now))) {
        const int stride = mode_ == FlashMode::flash ? 2 : 1;
        torch_steps_ += stride - torch_steps_ % stride;
        next_step_.set(now + flash_step_time);
    }
    if (torch_steps_ < target) return;
    torch_steps_ = target;
    next_step_.cancel();
}

Demand FlashSources::flash_demand() const {
    Demand demand;
    if (mode_ < FlashMode::torch) return demand;
    for (const Source source : {flash1, flash2}) {
        demand.add(outputs_[source].forward_volts, outputs_[source].set_milliamps);
    }
    return demand;
}

Demand FlashSources::indicator_demand() const {
    Demand demand;
    const Output& output = outputs_[indicator];
    if (mode_ == FlashMode::indicator) demand.add(output.forward_volts, output.set_milliamps);
    return demand;
}

void FlashSources::drive(const Boost& boost, double share) {
    const double vout = boost.lowest_vout();
    for (int source = 0; source < count; ++source) {
        Output& output = outputs_[source];
        const double most = std::max(0.0, vout - output.forward_volts) * source_ma_per_volt;
        output.milliamps = std::min(most, output.set_milliamps * (source == indicator ? 1 : share));
        if (output.forward_volts == open_led || most >= 0.9 * output.set_milliamps) continue;
        reporter_.warn(Warning::no_headroom, sink_count + source,
                       "{} gets {:.1f} mA of {:.1f} mA: its LED needs {:.2f} V and VOUT is {:.2f} "
                       "V; {}use an LED of lower voltage",
                       output.name, most, output.set_milliamps, output.forward_volts, vout,
                       boost.holds_constant_voltage() ? "leave voltage mode, or " : "");
    }
}

bool FlashSources::sees_fault(bool over_voltage) const {
    if (mode_ < FlashMode::torch || next_step_.running()) return false;
    return over_voltage || outputs_[flash1].forward_volts < shorted_below_volts ||
           outputs_[flash2].forward_volts < shorted_below_volts;
}

double FlashSources::milliamps() const {
    return outputs_[flash1].milliamps + outputs_[flash2].milliamps + outputs_[indicator].milliamps;
}

double FlashSources::pin_volts(int source, double vout) const {
    const Output& output = outputs_[source];
    return output.set_milliamps > 0 ? std::min(output.forward_volts, vout) : 0;
}

void FlashSources::publish(SignalHub& signals) const {
    for (const Output& output : outputs_) {
        const double share = output.set_milliamps / output.full_scale_milliamps;
        output.signals.publish(signals, static_cast<int>(std::lround(share * full_level)),
                               static_cast<Duty>(std::lround(share * full_duty)), output.milliamps);
    }
    signals.set(mode_signal_, static_cast<Value>(mode_));
    signals.set(total_signal_, signal_type::milliamps.from_number(outputs_[flash1].milliamps +
                                                                  outputs_[flash2].milliamps));
}

}  // namespace ledemu::lm8502
