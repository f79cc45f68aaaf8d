#include "support/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "emulator/names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr std::int64_t largest_integer = std::numeric_limits<std::int64_t>::max();

struct NamedUnit {
    std::string_view name;
    std::int64_t size;
};

constexpr auto time_units = std::to_array<NamedUnit>({
    {"ns", nanoseconds(1).count()},
    {"us", microseconds(1).count()},
    {"\u00B5s", microseconds(1).count()},  // the micro sign
    {"\u03BCs", microseconds(1).count()},  // the Greek letter
    {"ms", milliseconds(1).count()},
    {"s", seconds(1).count()},
    {"min", seconds(60).count()},
    {"h", seconds(3600).count()},
    {"d", days(1).count()},
    {"ticks", nominal_tick.count()},
    {"tick", nominal_tick.count()},
});

constexpr auto frequency_units = std::to_array<NamedUnit>({
    {"Hz", hertz(1).count()},
    {"kHz", hertz(1'000).count()},
    {"MHz", hertz(1'000'000).count()},
});

/// Removes a sign from `text`, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative;
}

template <typename Integer>
std::optional<Integer> whole_text_as(std::string_view text, int base = 10) {
    Integer number = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number, base);
    if (text.starts_with('-') || stop != end || error != std::errc()) return std::nullopt;
    return number;
}

std::int64_t saturated(Wide magnitude, bool negative) {
    const auto fitting = static_cast<std::int64_t>(std::min<Wide>(magnitude, largest_integer));
    return negative ? -fitting : fitting;
}

/// `digits` times ten to the `exponent`.
struct Decimal {
    Wide digits = 0;
    std::int64_t exponent = 0;
};

/// Keeps 19 significant digits, so that the product with any 64-bit scale fits.
std::optional<Decimal> to_decimal(std::string_view text) {
    constexpr Wide full = 1'000'000'000'000'000'000;
    Decimal number;
    bool any_digit = false;
    bool in_fraction = false;
    for (; !text.empty(); text.remove_prefix(1)) {
        if (text[0] == '.' && !in_fraction) {
            in_fraction = true;
            continue;
        }
        if (!is_digit(text[0])) break;
        any_digit = true;
        if (number.digits < full) {
            number.digits = number.digits * 10 + (text[0] - '0');
        } else {
            ++number.exponent;
        }
        if (in_fraction) --number.exponent;
    }
    if (!any_digit) return std::nullopt;
    if (text.empty()) return number;
    if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
    text.remove_prefix(1);
    const bool negative = take_sign(text);
    const std::optional<int> exponent = whole_text_as<int>(text);
    if (!exponent) return std::nullopt;
    number.exponent += negative ? -*exponent : *exponent;
    return number;
}

/// A number followed by one of `units`, counted in the units' common measure.
std::optional<std::int64_t> to_quantity(std::string_view text, std::span<const NamedUnit> units) {
    if (to_real(text) == 0.0) return 0;
    for (const NamedUnit& unit : units) {
        if (text.size() <= unit.name.size()) continue;
        const std::size_t unit_start = text.size() - unit.name.size();
        if (!same_name(text.substr(unit_start), unit.name)) continue;
        const std::string_view number = trim(text.substr(0, unit_start));
        if (const auto scaled = to_scaled(number, unit.size)) return scaled;
        // `0x1d` is a number without a unit, not one day.
        if (to_integer(text)) continue;
        if (const auto whole = to_integer(number)) {
            return saturated(Wide{std::abs(*whole)} * unit.size, *whole < 0);
        }
    }
    return std::nullopt;
}

std::string decimal_comma_hint(std::string_view text) {
    return text.find(',') == std::string_view::npos ? "" : "; write decimals with a point";
}

}  // namespace

std::optional<std::int64_t> to_integer(std::string_view text) {
    const bool negative = take_sign(text);
    int base = 10;
    if (text.ends_with('h') || text.ends_with('H')) {
        base = 16;
        text.remove_suffix(1);
    } else if (same_name(text.substr(0, 2), "0x")) {
        base = 16;
        text.remove_prefix(2);
    } else if (same_name(text.substr(0, 2), "0b")) {
        base = 2;
        text.remove_prefix(2);
    }
    const auto magnitude = whole_text_as<std::int64_t>(text, base);
    if (!magnitude) return std::nullopt;
    return negative ? -*magnitude : *magnitude;
}

std::int64_t parse_integer(std::string_view text, std::string_view what, std::int64_t min,
                           std::int64_t max) {
    const std::optional<std::int64_t> number = to_integer(trim(text));
    if (number && *number >= min && *number <= max) return *number;
    if (number) {
        throw Error(
            fmt::format("{} {} is out of range; use {} to {}", what, quote(text), min, max));
    }
    throw Error(
        fmt::format("{} {} is not a whole number from {} to {}; numbers look like 58, 0x3A, "
                    "3Ah or 0b111010",
                    what, quote(text), min, max));
}

// libc++ has no from_chars for reals. strtod follows the locale, so it is given no decimal point.
std::optional<double> to_real(std::string_view text) {
    const bool negative = take_sign(text);
    const std::optional<Decimal> number = to_decimal(text);
    if (!number) return std::nullopt;
    const std::string plain = fmt::format("{}e{}", number->digits, number->exponent);
    const double magnitude = std::strtod(plain.c_str(), nullptr);
    if (!std::isfinite(magnitude) || (magnitude == 0 && number->digits != 0)) return std::nullopt;
    return negative ? -magnitude : magnitude;
}

double parse_real(std::string_view text, std::string_view what) {
    if (const auto real = to_real(trim(text))) return *real;
    if (const auto whole = to_integer(trim(text))) return static_cast<double>(*whole);
    throw Error(
        fmt::format("{} {} is not a number{}", what, quote(text), decimal_comma_hint(text)));
}

std::optional<std::int64_t> to_scaled(std::string_view text, std::int64_t scale) {
    const bool negative = take_sign(text);
    const std::optional<Decimal> number = to_decimal(text);
    if (!number) return std::nullopt;
    Wide product = number->digits * scale;
    std::int64_t exponent = number->exponent;
    for (; exponent > 0 && product != 0 && product < largest_integer; --exponent) product *= 10;
    if (exponent < -std::numeric_limits<std::int64_t>::digits10 * 2 - 2) return 0;
    Wide divisor = 1;
    for (; exponent < 0; ++exponent) divisor *= 10;
    return saturated((product + divisor / 2) / divisor, negative);
}

Time parse_time(std::string_view text) {
    const std::optional<std::int64_t> count = to_quantity(trim(text), time_units);
    if (!count) {
        throw Error(fmt::format(
            "{} is not a time; write a number and a unit (ns, us, ms, s, min, h, d or ticks), as "
            "in 1.5s{}",
            quote(text), decimal_comma_hint(text)));
    }
    if (*count < 0) throw Error(fmt::format("the time {} is negative", quote(text)));
    if (Time(*count) > longest_run) {
        throw Error(fmt::format("the time {} is past the limit of {}", quote(text),
                                format_time(longest_run)));
    }
    return Time(*count);
}

Frequency parse_frequency(std::string_view text) {
    constexpr Frequency highest = hertz(1'000'000'000);
    const std::optional<std::int64_t> count = to_quantity(trim(text), frequency_units);
    if (!count || trim(text).ends_with("mHz")) {
        throw Error(fmt::format(
            "{} is not a frequency; write a number and a unit (Hz, kHz or MHz), as in 32.768kHz{}",
            quote(text), decimal_comma_hint(text)));
    }
    if (*count < 0 || Frequency(*count) > highest) {
        throw Error(fmt::format("the frequency {} is out of range; use 0 to {}", quote(text),
                                format_frequency(highest)));
    }
    return Frequency(*count);
}

char* write_fixed(char* out, std::int64_t value, int decimals) {
    auto magnitude = static_cast<std::uint64_t>(value);
    if (value < 0) {
        *out++ = '-';
        magnitude = -magnitude;
    }
    for (; decimals > 0 && magnitude % 10 == 0; --decimals) magnitude /= 10;
    std::array<char, longest_fixed> digits{};
    char* const end = digits.data() + digits.size();
    char* first = end;
    for (int place = 0; magnitude > 0 || place <= decimals; ++place, magnitude /= 10) {
        if (place == decimals && place > 0) *--first = '.';
        *--first = static_cast<char>('0' + magnitude % 10);
    }
    return std::copy(first, end, out);
}

std::string format_fixed(std::int64_t value, int decimals) {
    std::array<char, longest_fixed> text{};
    return {text.data(), write_fixed(text.data(), value, decimals)};
}

std::string format_time(Time time) {
    if (time < Time()) return "-" + format_time(-time);
    const auto rounded = [&](Time step) { return time / step + (time % step >= step / 2 ? 1 : 0); };
    const std::int64_t ns = rounded(nanoseconds(1));
    if (ns == 0) return "0 s";
    if (ns < 1'000) return format_fixed(ns, 0) + " ns";
    if (ns < 1'000'000) return format_fixed(ns, 3) + " us";
    std::int64_t us = rounded(microseconds(1));
    if (us < 1'000'000) return format_fixed(us, 3) + " ms";

    constexpr auto long_units = std::to_array<NamedUnit>(
        {{"d", 86'400'000'000}, {"h", 3'600'000'000}, {"min", 60'000'000}});
    std::string text;
    for (const NamedUnit& unit : long_units) {
        if (us >= unit.size) text += fmt::format("{} {} ", us / unit.size, unit.name);
        us %= unit.size;
    }
    if (us > 0) text += format_fixed(us, 6) + " s";
    return std::string(trim(text));
}

std::string format_frequency(Frequency frequency) {
    if (frequency >= hertz(1'000'000)) return format_fixed(frequency.count(), 9) + " MHz";
    if (frequency >= hertz(1'000)) return format_fixed(frequency.count(), 6) + " kHz";
    return format_fixed(frequency.count(), 3) + " Hz";
}

std::string format_size(std::uint64_t bytes) {
    std::string_view unit = "bytes";
    for (const std::string_view larger : {"KiB", "MiB", "GiB"}) {
        if (bytes == 0 || bytes % 1024 != 0) break;
        bytes /= 1024;
        unit = larger;
    }
    return fmt::format("{} {}", bytes, unit);
}

}  // namespace ledemu
