#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "emulator/names.hpp"
#include "support/text.hpp"

/// The small parsers that run several times for each line of a capture, and so are inline.
namespace ledemu::capture {

/// Hexadecimal digits alone, at most four.
constexpr std::optional<int> to_bare_hex(std::string_view text) {
    if (text.empty() || text.size() > 4) return std::nullopt;
    int value = 0;
    for (const char c : text) {
        const int letter = (c | 0x20) - 'a';
        if (!is_digit(c) && (letter < 0 || letter > 5)) return std::nullopt;
        value = value * 16 + (is_digit(c) ? c - '0' : letter + 10);
    }
    return value;
}

/// Decimal digits alone, at most 18.
constexpr std::optional<std::int64_t> to_bare_decimal(std::string_view text) {
    if (text.empty() || text.size() > 18) return std::nullopt;
    std::int64_t value = 0;
    for (const char c : text) {
        if (!is_digit(c)) return std::nullopt;
        value = value * 10 + (c - '0');
    }
    return value;
}

/// Removes `prefix`, in any letter case, if `text` begins with it.
constexpr bool take_prefix(std::string_view& text, std::string_view prefix) {
    if (text.size() < prefix.size()) return false;
    for (std::size_t at = 0; at < prefix.size(); ++at) {
        if (text[at] != prefix[at] && !same_name({&text[at], 1}, {&prefix[at], 1})) return false;
    }
    text.remove_prefix(prefix.size());
    return true;
}

}  // namespace ledemu::capture
