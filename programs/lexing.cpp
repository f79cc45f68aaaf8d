#include "programs/lexing.hpp"

#include <algorithm>
#include <charconv>

#include "emulator/names.hpp"
#include "support/text.hpp"

namespace ledemu {

std::string_view without_comment(std::string_view line) {
    return line.substr(0, std::min(line.find_first_of(";#"), line.find("//")));
}

std::optional<std::string_view> comment_directive(std::string_view line, std::string_view keyword) {
    if (!trim(without_comment(line)).empty()) return std::nullopt;
    line.remove_prefix(std::min(line.find_first_not_of(";#/ \t"), line.size()));
    if (!same_name(take_word(line), "ledemu:") || !same_name(take_word(line), keyword)) {
        return std::nullopt;
    }
    const std::string_view assignment = trim(without_comment(line));
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos || split_words(assignment.substr(0, equals)).size() != 1) {
        return std::nullopt;
    }
    return assignment;
}

std::string_view unquoted(std::string_view text) {
    const bool quoted = text.size() >= 2 && text.front() == text.back() &&
                        (text.front() == '"' || text.front() == '\'');
    return quoted ? text.substr(1, text.size() - 2) : text;
}

bool is_hex_digits(std::string_view text) {
    return !text.empty() &&
           text.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
}

std::optional<Byte> hex_pair(std::string_view digits) {
    Byte value = 0;
    const char* const end = digits.data() + digits.size();
    if (digits.size() != 2 || std::from_chars(digits.data(), end, value, 16).ptr != end) {
        return std::nullopt;
    }
    return value;
}

}  // namespace ledemu
