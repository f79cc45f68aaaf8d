#include "programs/shell/arithmetic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "programs/shell/syntax.hpp"
#include "support/text.hpp"

namespace ledemu::shell {
namespace {

class Calculator {
public:
    Calculator(std::string_view expression, const Environment& environment)
        : expression_(expression), rest_(expression), environment_(&environment) {}

    std::int64_t result() {
        const std::int64_t value = sum(0);
        if (!trim(rest_).empty()) fail();
        return value;
    }

private:
    std::int64_t sum(int depth) {
        std::int64_t value = product(depth);
        while (const char sign = take("+-")) {
            value = in_range(sign == '+' ? value + product(depth) : value - product(depth));
        }
        return value;
    }

    std::int64_t product(int depth) {
        std::int64_t value = factor(depth);
        while (const char operation = take("*/%")) {
            const std::int64_t other = factor(depth);
            if (operation != '*' && other == 0) throw Error("division by zero");
            if (operation == '*') value = in_range(value * other);
            if (operation == '/') value /= other;
            if (operation == '%') value %= other;
        }
        return value;
    }

    std::int64_t factor(int depth) {
        // `++i` would change the variable.
        if (depth > deepest_nesting || trim(rest_).starts_with("++") ||
            trim(rest_).starts_with("--"))
            fail();
        if (const char sign = take("+-")) return (sign == '-' ? -1 : 1) * factor(depth + 1);
        if (take("(") != 0) {
            const std::int64_t value = sum(depth + 1);
            if (take(")") == 0) fail();
            return value;
        }
        const std::string_view word = rest_.substr(0, rest_.find_first_of("+-*/%() \t\n"));
        rest_.remove_prefix(word.size());
        const std::optional<std::int64_t> value = to_c_integer(
            name_size(word) == 0 ? std::string(word) : environment_->value_of(word).value_or(""));
        if (!value) fail();
        return in_range(*value);
    }

    // Takes the next character if it is one of these. Otherwise returns 0.
    char take(std::string_view characters) {
        rest_ = trim(rest_);
        if (rest_.empty() || characters.find(rest_.front()) == std::string_view::npos) return 0;
        const char taken = rest_.front();
        rest_.remove_prefix(1);
        return taken;
    }

    std::int64_t in_range(std::int64_t value) const {
        if (std::abs(value) > std::numeric_limits<std::int32_t>::max()) fail();
        return value;
    }

    [[noreturn]] void fail() const {
        throw Error(
            fmt::format("ledemu cannot work out {}; it reads + - * / % on 32-bit numbers and on "
                        "variables that the script has set",
                        quote(expression_)));
    }

    std::string_view expression_;
    std::string_view rest_;
    const Environment* environment_;
};

}  // namespace

std::int64_t evaluate_arithmetic(std::string_view expression, const Environment& environment) {
    return Calculator(expression, environment).result();
}

std::optional<std::int64_t> to_c_integer(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    int base = text.starts_with('0') ? 8 : 10;
    if (text.starts_with("0x") || text.starts_with("0X")) {
        base = 16;
        text.remove_prefix(2);
    }
    std::uint32_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value, base);
    if (stop != end || error != std::errc()) return std::nullopt;
    return negative ? -std::int64_t{value} : std::int64_t{value};
}

}  // namespace ledemu::shell
