#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "emulator/clock.hpp"

/// Numbers as users write and read them. A `to_` function returns nothing for bad text; a `parse_`
/// function throws an Error without a location, which `Error::at` can add.
namespace ledemu {

/// Decimal, `0x3A`, `3Ah` or `0b1010`, in any letter case and with an optional sign.
std::optional<std::int64_t> to_integer(std::string_view text);

/// An integer from `min` to `max`. `what` names it in messages: "register value".
std::int64_t parse_integer(std::string_view text, std::string_view what, std::int64_t min,
                           std::int64_t max);

/// A finite number with an optional sign, fraction and exponent.
std::optional<double> to_real(std::string_view text);

/// A real number, or an integer in any of its forms.
double parse_real(std::string_view text, std::string_view what);

/// A decimal number such as `-1.5` or `3e-5`, multiplied by `scale` and rounded to the nearest
/// integer without floating-point error. A result that does not fit saturates.
std::optional<std::int64_t> to_scaled(std::string_view text, std::int64_t scale);

/// A number and one of `ns us ms s min h d ticks`, from 0 to `longest_run`. Zero needs no unit.
Time parse_time(std::string_view text);

/// A number and one of `Hz kHz MHz`, from 0 to 1000 MHz.
Frequency parse_frequency(std::string_view text);

/// `value` / 10^`decimals`, exactly and without needless zeros: `17.5`, `-0.03`, `100`.
std::string format_fixed(std::int64_t value, int decimals);

/// The same, into a buffer with room for `longest_fixed` characters. Returns the end.
char* write_fixed(char* out, std::int64_t value, int decimals);
inline constexpr std::size_t longest_fixed = 24;

/// For people, in the unit that suits it: `488.281 us`, `1.078613 s`, `2 h 30 min`.
std::string format_time(Time time);

/// `32.768 kHz`.
std::string format_frequency(Frequency frequency);

/// `64 KiB`, or `1000 bytes` when no larger unit is exact.
std::string format_size(std::uint64_t bytes);

}  // namespace ledemu
