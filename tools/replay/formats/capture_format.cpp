#include "tools/replay/capture_format.hpp"

#include <algorithm>
#include <charconv>

#include "support/numbers.hpp"

namespace ledemu::capture {
namespace {

std::optional<std::int64_t> to_digits(std::string_view text, int base, std::size_t most) {
    std::uint64_t value = 0;
    const char* const end = text.data() + text.size();
    if (text.empty() || text.size() > most) return std::nullopt;
    if (std::from_chars(text.data(), end, value, base).ptr != end) return std::nullopt;
    return static_cast<std::int64_t>(value);
}

}  // namespace

Time parse_seconds(std::string_view text) {
    std::optional<std::int64_t> count = to_scaled(text, seconds(1).count());
    if (!count) {
        std::string with_point(text);
        std::replace(with_point.begin(), with_point.end(), ',', '.');
        count = to_scaled(with_point, seconds(1).count());
    }
    if (!count) throw Error(quote(text) + " is not a time in seconds");
    if (Time(*count) > longest_run || Time(*count) < -days(1)) {
        throw Error("the time " + quote(text) + " is outside the limits of -1 d and " +
                    format_time(longest_run));
    }
    return Time(*count);
}

std::optional<int> to_bare_hex(std::string_view text) {
    return to_digits(text, 16, 4);
}

std::optional<std::int64_t> to_bare_decimal(std::string_view text) {
    return to_digits(text, 10, 18);
}

}  // namespace ledemu::capture
