#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/time.hpp"

namespace ledemu {

using SignalId = std::int32_t;

/// Values are fixed-point, so a trace has the same digits on every machine.
using Value = std::int32_t;

/// How to read a signal's values: as `bits` wide integers, which `labels` may name, or as real
/// numbers with `decimals` places.
struct SignalType {
    int bits = 0;
    int decimals = 0;
    std::span<const std::string_view> labels;

    static constexpr SignalType integer(int bits) { return {.bits = bits}; }
    static constexpr SignalType real(int decimals) { return {.decimals = decimals}; }
    static constexpr SignalType named(std::span<const std::string_view> labels) {
        const auto needed = static_cast<int>(std::bit_width(labels.size() - 1));
        return {.bits = needed > 3 ? needed : 3, .labels = labels};
    }

    constexpr bool is_real() const { return bits == 0; }

    /// The value that stands for 1.
    constexpr Value one() const {
        Value result = 1;
        for (int place = 0; place < decimals; ++place) result *= 10;
        return result;
    }
    constexpr double to_number(double value) const { return value / one(); }
    constexpr Value from_number(double number) const {
        return static_cast<Value>(number * one() + (number < 0 ? -0.5 : 0.5));
    }
};

namespace signal_type {
inline constexpr SignalType wire = SignalType::integer(1);
inline constexpr SignalType byte = SignalType::integer(8);
inline constexpr SignalType percent = SignalType::real(4);  // so the value is a Duty
inline constexpr SignalType milliamps = SignalType::real(4);
inline constexpr SignalType volts = SignalType::real(3);
inline constexpr SignalType celsius = SignalType::real(2);
}  // namespace signal_type

/// What a signal tells about an output, for the tools that pick signals on the user's behalf. An
/// `extra` one is traced only when it is named in full. A signal that is added to a released chip
/// must be one, or users' golden traces would no longer match.
enum class SignalRole { other, level, duty, current, pwm, extra };

struct SignalInfo {
    std::string name;        ///< As users write it: `left.D1.level`, or `D1.level` on a lone chip.
    std::string local_name;  ///< Always without the chip.
    SignalType type;
    SignalRole role = SignalRole::other;
};

struct Change {
    Time time;
    SignalId signal = 0;
    Value value = 0;
};

/// Receives signal changes in time order. A signal may change more than once in an instant; only
/// its last value there is real.
class Listener {
public:
    virtual ~Listener() = default;

    /// The signals it needs. It may be handed changes of others too.
    virtual std::vector<SignalId> wanted() const = 0;

    /// `values` holds every signal's value, by id.
    virtual void begin(Time time, std::span<const Value> values) = 0;
    virtual void receive(std::span<const Change> changes) = 0;
    virtual void end(Time time) = 0;
};

}  // namespace ledemu
