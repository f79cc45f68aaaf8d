#pragma once

#include "chips/blocks/converter.hpp"
#include "chips/blocks/reporter.hpp"
#include "chips/lp5520/registers.hpp"

namespace ledemu::lp5520 {

/// An LM20 temperature sensor's output voltage.
constexpr double lm20_volts(double celsius) {
    return 1.8639 - 0.0115 * celsius - 3.88e-6 * celsius * celsius;
}

/// The 12-bit ADC on S1_IN and S2_IN, with a moving average over 134 ms for each. Publishes the
/// pins' voltages, and the results as `adc.s1` and `adc.s2`.
class Adc {
public:
    static constexpr int channels = 2;
    using Volts = std::array<double, channels>;

    explicit Adc(const Socket& socket);
    void reset();

    /// Converts while `active`, and updates the result registers.
    void update(Time now, RegisterFile& registers, bool active, const Volts& volts);
    Time deadline() const { return converter_.deadline(); }

    /// Makes every sample an event. By default those that cannot change a result are skipped.
    void visit_every_event() { may_skip_ = false; }

    /// The result that COMP_SEL selects.
    int compensation_code(const RegisterFile& registers) const;

    /// Reading the high byte holds the low one until that is read too.
    void note_read(Byte address);

    void publish(SignalHub& signals) const;

private:
    static constexpr int taps = 16;

    struct Filter {
        std::array<std::uint16_t, taps> samples{};  ///< The newest first.

        void push(int code);
        int mean() const;
        bool holds_only(int code) const;
    };

    int convert(int channel, const RegisterFile& registers) const;

    Reporter reporter_;
    SignalId first_signal_;  ///< Each channel's pin, then its result.
    Converter converter_;
    bool may_skip_ = true;
    Volts volts_{};
    std::array<Filter, channels> filters_;
    Byte low_byte_ = 0;
    std::optional<Byte> held_low_byte_;
};

}  // namespace ledemu::lp5520
