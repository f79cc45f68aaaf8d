#include "chips/lp5520/adc.hpp"

#include <algorithm>
#include <numeric>

namespace ledemu::lp5520 {
namespace {

constexpr Field adc_ch = field("CONTROL", "ADC_CH");
constexpr Field comp_sel = field("CONTROL", "COMP_SEL");
constexpr Field result_high = field("ADC_HI_BYTE", "ADC");
constexpr Field result_low = field("ADC_LOW_BYTE", "ADC");

constexpr Time filter_time = milliseconds(134);
constexpr double reference_volts = 2.8;
constexpr int adc_codes = 4096;

}  // namespace

void Adc::Filter::push(int code) {
    std::copy_backward(samples.begin(), samples.end() - 1, samples.end());
    samples.front() = code;
}

int Adc::Filter::mean() const {
    return std::accumulate(samples.begin(), samples.end(), taps / 2) / taps;
}

bool Adc::Filter::holds_only(int code) const {
    return std::count(samples.begin(), samples.end(), code) == taps;
}

Adc::Adc(const Socket& socket)
    : reporter_(socket), first_signal_(socket.signals->size()), converter_(filter_time / taps) {
    for (int number = 1; number <= channels; ++number) {
        socket.signals->declare(fmt::format("S{}_IN", number), signal_type::volts);
        socket.signals->declare(fmt::format("adc.s{}", number), SignalType::integer(12));
    }
}

void Adc::reset() {
    filters_ = {};
    held_low_byte_.reset();
}

int Adc::convert(int channel, const RegisterFile& registers) const {
    if (volts_[channel] > reference_volts) {
        // Only the input that is used for compensation changes the light.
        const Grade grade = channel == registers[comp_sel] ? Grade::major : Grade::minor;
        reporter_.warn({Warning::input_out_of_range, grade}, result_high.address + channel,
                       "S{}_IN is at {:.3f} V, so the ADC stays at full scale; keep it within "
                       "{} V",
                       channel + 1, volts_[channel], reference_volts);
    }
    const double code = volts_[channel] / reference_volts * adc_codes;
    return static_cast<int>(std::clamp(code, 0.0, adc_codes - 1.0));
}

void Adc::update(Time now, RegisterFile& registers, bool active, const Volts& volts) {
    volts_ = volts;
    if (active) {
        // The first sample fills the filter. Otherwise the LEDs would light at a wrong temperature.
        const bool first = !converter_.busy();
        if (first) converter_.start(now);
        const bool samples = converter_.finishes(now, true);
        bool steady = true;
        for (int channel = 0; channel < channels; ++channel) {
            const int code = convert(channel, registers);
            if (first) filters_[channel].samples.fill(code);
            if (samples) filters_[channel].push(code);
            steady &= filters_[channel].holds_only(code);
        }
        converter_.set_asleep(steady && may_skip_);
    } else {
        converter_.stop();
    }

    const int result = filters_[registers[adc_ch]].mean();
    registers.set(result_high, result >> 8);
    low_byte_ = static_cast<Byte>(result);
    registers.set(result_low, held_low_byte_.value_or(low_byte_));
}

int Adc::compensation_code(const RegisterFile& registers) const {
    return filters_[registers[comp_sel]].mean();
}

void Adc::note_read(Byte address) {
    if (address == result_high.address) held_low_byte_ = low_byte_;
    if (address != result_low.address) return;
    if (!held_low_byte_) {
        reporter_.warn({Warning::read_order, Grade::minor}, address,
                       "ADC_LOW_BYTE is read before ADC_HI_BYTE, so the two may be of different "
                       "results; read ADC_HI_BYTE first");
    }
    held_low_byte_.reset();
}

void Adc::publish(SignalHub& signals) const {
    for (int channel = 0; channel < channels; ++channel) {
        signals.set(first_signal_ + 2 * channel, signal_type::volts.from_number(volts_[channel]));
        signals.set(first_signal_ + 2 * channel + 1, filters_[channel].mean());
    }
}

}  // namespace ledemu::lp5520
