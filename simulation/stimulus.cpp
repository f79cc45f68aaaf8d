#include "simulation/stimulus.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

// One way to write a value. The ranges reach well past any chip's ratings, which are the chip's
// to warn of; they catch a slip of the unit.
struct Quantity {
    InputKind kind;
    std::string_view unit;
    double per_base_unit;
    double min;
    double max;
    bool is_current = false;
};

// The first row of a kind has the unit of a bare number.
constexpr auto quantities = std::to_array<Quantity>({
    {InputKind::voltage, "V", 1, 0, 30},
    {InputKind::voltage, "mV", 1000, 0, 30},
    {InputKind::light, "V", 1, 0, 30},
    {InputKind::light, "mV", 1000, 0, 30},
    {InputKind::light, "mA", 1, 0, 100, true},
    {InputKind::light, "uA", 1e3, 0, 100, true},
    {InputKind::light, "µA", 1e3, 0, 100, true},
    {InputKind::light, "nA", 1e6, 0, 100, true},
    {InputKind::temperature, "C", 1, -100, 250},
    {InputKind::temperature, "°C", 1, -100, 250},
    {InputKind::percent, "%", 1, -50, 100},
    {InputKind::resistance, "k", 1, 0, 10'000},
    {InputKind::resistance, "kohm", 1, 0, 10'000},
    {InputKind::resistance, "ohm", 1000, 0, 10'000},
    {InputKind::led, "V", 1, 0, 30},
    {InputKind::led, "mV", 1000, 0, 30},
});

// The number in `text`, if `unit` ends it.
std::optional<double> number_before(std::string_view unit, std::string_view text) {
    if (text.size() < unit.size()) return std::nullopt;
    const std::size_t digits = text.size() - unit.size();
    if (!same_name(text.substr(digits), unit)) return std::nullopt;
    return to_real(trim(text.substr(0, digits)));
}

std::optional<Stimulus> to_quantity(std::string_view text, InputKind kind) {
    for (const Quantity& quantity : quantities) {
        if (quantity.kind != kind) continue;
        std::optional<double> number = to_real(text);
        if (!number) number = number_before(quantity.unit, text);
        if (!number) continue;
        const double value = *number / quantity.per_base_unit;
        if (value < quantity.min || value > quantity.max) break;
        return Stimulus{.value = value, .is_current = quantity.is_current};
    }
    return std::nullopt;
}

std::optional<Stimulus> to_level(std::string_view text) {
    if (text == "0" || same_name(text, "low")) return Stimulus{.value = 0};
    if (text == "1" || same_name(text, "high")) return Stimulus{.value = 1};
    return std::nullopt;
}

std::optional<Stimulus> to_wave(std::string_view text) {
    const std::size_t unit = lower_case(text).find("hz");
    if (unit == std::string::npos) return to_level(text);

    Stimulus wave{.frequency = parse_frequency(text.substr(0, unit + 2))};
    if (wave.frequency > hertz(1'000'000)) return std::nullopt;
    const std::string_view duty = trim(text.substr(unit + 2));
    if (duty.empty()) return wave;
    const std::optional<double> percent = number_before("%", duty);
    if (!percent || *percent < 0 || *percent > 100) return std::nullopt;
    wave.duty = static_cast<Duty>(std::lround(*percent * full_duty / 100));
    return wave;
}

std::optional<Stimulus> to_stimulus(std::string_view text, InputKind kind) {
    if (kind == InputKind::level) return to_level(text);
    if (kind == InputKind::clock && same_name(text, "none")) return Stimulus();
    if (kind == InputKind::clock || kind == InputKind::pulses) return to_wave(text);
    if (kind == InputKind::led) {
        if (same_name(text, "open")) return Stimulus{.value = open_led};
        if (same_name(text, "short")) return Stimulus{.value = shorted_led};
    }
    return to_quantity(text, kind);
}

}  // namespace

Stimulus parse_stimulus(std::string_view text, const InputInfo& input) {
    if (same_name(trim(text), "default")) return {.value = input.initial};
    if (input.is_supply_pin()) {
        if (same_name(trim(text), "auto")) return {.value = wired_as_configured};
        if (same_name(trim(text), "vdd")) return {.value = wired_to_vdd};
        if (same_name(trim(text), "vout")) return {.value = wired_to_vout};
    }
    if (const std::optional<Stimulus> value = to_stimulus(trim(text), input.kind)) return *value;
    throw Error(fmt::format("{} cannot be {}; it takes {}{}", input.names.front(), quote(text),
                            input.is_supply_pin() ? "auto, vdd, vout, or " : "",
                            accepted_values(input.kind)));
}

std::string_view accepted_values(InputKind kind) {
    switch (kind) {
        case InputKind::level: return "0, 1, low or high";
        case InputKind::pulses: return "0, 1, low, high, or a wave up to 1 MHz such as 2kHz 25%";
        case InputKind::clock: return "a frequency up to 1 MHz such as 32768Hz, or none";
        case InputKind::voltage: return "0 to 30 V";
        case InputKind::light: return "0 to 30 V, or a current up to 100 mA such as 80uA";
        case InputKind::temperature: return "-100 to 250 C";
        case InputKind::percent: return "-50 to 100 %";
        case InputKind::resistance: return "0 to 10000 kohm";
        case InputKind::led: return "a forward voltage of 0 to 30 V, open or short";
    }
    return {};
}

std::string format_initial_value(const InputInfo& input) {
    if (input.kind == InputKind::clock) return "none";
    if (input.is_supply_pin()) return "auto";
    for (const Quantity& quantity : quantities) {
        if (quantity.kind == input.kind) return fmt::format("{}{}", input.initial, quantity.unit);
    }
    return input.initial != 0 ? "high" : "low";
}

}  // namespace ledemu
