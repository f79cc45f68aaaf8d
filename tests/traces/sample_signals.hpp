#pragma once

#include <gmock/gmock.h>

#include "emulator/signal_hub.hpp"
#include "traces/comparison.hpp"
#include "traces/selection.hpp"

namespace ledemu::test {

inline constexpr std::array<std::string_view, 3> state_labels = {"hold", "run", "wait"};

/// One signal of each kind, with no chip behind them.
struct SampleSignals {
    explicit SampleSignals(Time start = Time()) : hub(start) {}

    void set(Time time, SignalId signal, Value value) {
        hub.advance_to(time);
        hub.set(signal, value);
    }

    void finish(Listener& listener, Time end) {
        hub.advance_to(end);
        hub.remove(listener);
    }

    SignalHub hub;
    SignalId level = hub.declare("D1.level", signal_type::byte, SignalRole::level);
    SignalId current = hub.declare("D1.current_ma", signal_type::milliamps, SignalRole::current);
    SignalId state = hub.declare("engine1.state", SignalType::named(state_labels));
    SignalId mapping = hub.declare("engine1.mapping", SignalType::integer(16));
    SignalId pwm = hub.declare("D1.pwm", signal_type::wire, SignalRole::pwm);
    SignalId interrupt = hub.declare("INT", signal_type::wire);
};

/// What `ledemu diff` would say: `equal`, the difference, or the error.
inline std::string verdict(std::string_view expected, std::string_view actual,
                           const ComparisonOptions& options = {}) {
    try {
        const auto first = open_trace(LineReader("a", expected));
        const auto second = open_trace(LineReader("b", actual));
        const std::optional<Difference> difference = compare_traces(*first, *second, options);
        return difference ? difference->report() : "equal";
    } catch (const Error& error) {
        return error.what();
    }
}

}  // namespace ledemu::test
