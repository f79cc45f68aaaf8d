#include "programs/pattern/language/line_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "programs/assembly/statement.hpp"
#include "programs/lexing.hpp"
#include "programs/pattern/pattern.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

constexpr bool is_mark(char c) {
    return c == ',' || c == '=' || c == '(' || c == ')';
}

bool starts_with_colour(std::string_view text) {
    const std::string_view digits = text.substr(1, text.find_first_of(" \t\v\f#", 1) - 1);
    return digits.size() == 6 && is_hex_digits(digits);
}

bool is_unit(std::string_view word) {
    for (const std::string_view unit : {"%", "ns", "us", "ms", "s", "min", "h", "d", "ticks"}) {
        if (same_name(word, unit)) return true;
    }
    return false;
}

}  // namespace

std::string_view without_pattern_comment(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] != '#') continue;
        const std::string_view before = line.substr(0, at);
        if (trim(before).empty() || !starts_with_colour(line.substr(at))) return trim(before);
    }
    return trim(line);
}

LineScanner::LineScanner(std::string_view line) : rest_(without_pattern_comment(line)) {}

std::string_view LineScanner::peek() const {
    if (at_end() || is_mark(rest_.front())) return rest_.substr(0, 1);
    std::size_t size = 0;
    while (size < rest_.size() && !is_space(rest_[size]) && !is_mark(rest_[size])) ++size;
    return rest_.substr(0, size);
}

void LineScanner::skip(std::size_t size) {
    rest_ = trim(rest_.substr(size));
}

void LineScanner::refuse(std::string_view what) const {
    throw SourceFault(peek(), fmt::format("expected {}, but {}", what,
                                          at_end() ? "the line ends" : "found " + quote(peek())));
}

bool LineScanner::accept(std::string_view keyword) {
    if (!same_name(peek(), keyword)) return false;
    skip(keyword.size());
    return true;
}

std::string_view LineScanner::word(std::string_view what) {
    if (at_end() || is_mark(rest_.front())) refuse(what);
    const std::string_view next = peek();
    skip(next.size());
    return next;
}

std::vector<std::string_view> LineScanner::list(std::string_view what) {
    std::vector<std::string_view> words{word(what)};
    while (accept(",")) words.push_back(word(what));
    return words;
}

std::string_view LineScanner::quantity(std::string_view what) {
    const std::string_view number = word(what);
    if (!to_real(number) || !is_unit(peek())) return number;
    const std::string_view unit = word(what);
    return {number.data(), static_cast<std::size_t>(unit.data() + unit.size() - number.data())};
}

Time LineScanner::time() {
    const std::string_view text = quantity("a time such as 500ms");
    Time time;
    try {
        time = parse_time(text);
    } catch (const Error& error) {
        throw SourceFault(text, error.message());
    }
    if (time <= longest_pattern) return time;
    throw SourceFault(text, "a pattern may last at most " + format_time(longest_pattern));
}

void LineScanner::require(std::string_view mark) {
    if (!accept(mark)) refuse(quote(mark));
}

void LineScanner::finish() const {
    if (at_end()) return;
    throw SourceFault(peek(), fmt::format("unexpected {} after the command; remove it, or put a # "
                                          "and a space before it to make it a comment",
                                          quote(peek())));
}

}  // namespace ledemu::patterns
