#include "programs/assembly/statement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/lexing.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

bool is_name_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

// TI's `0101b` beside the forms that every number may take.
std::optional<std::int64_t> to_source_integer(std::string_view text) {
    if (const std::optional<std::int64_t> number = to_integer(text)) return number;
    if (!text.ends_with('b') && !text.ends_with('B')) return std::nullopt;
    const std::size_t sign_size = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
    std::string prefixed(text.substr(0, text.size() - 1));
    return to_integer(prefixed.insert(sign_size, "0b"));
}

}  // namespace

std::vector<std::string_view> SourceStatement::operands() const {
    return operand_text.empty() ? std::vector<std::string_view>() : split(operand_text, ',');
}

SourceStatement parse_statement(std::string_view line) {
    SourceStatement statement;
    std::string_view rest = trim(without_comment(line));
    while (true) {
        const std::string_view word = rest.substr(0, rest.find_first_of(":, \t\v\f"));
        rest = trim(rest.substr(word.size()));
        if (!rest.starts_with(':')) {
            // Without a word, the comma in its place is reported as the mnemonic.
            statement.mnemonic = word.empty() ? rest.substr(0, 1) : word;
            statement.operand_text = rest;
            return statement;
        }
        statement.labels.push_back(word);
        rest = trim(rest.substr(1));
    }
}

bool is_name(std::string_view text) {
    return !text.empty() && !is_digit(text.front()) &&
           std::all_of(text.begin(), text.end(), is_name_character);
}

int number_operand(std::string_view text, std::string_view what, int min, int max) {
    const std::optional<std::int64_t> number = to_source_integer(text);
    if (!number) {
        throw SourceFault(
            text, fmt::format("expected {}, a whole number from {} to {}, but found {}", what, min,
                              max, text.empty() ? "nothing" : quote(text)));
    }
    if (*number > 1 && text.size() >= 8 && text.find_first_not_of("01") == std::string_view::npos) {
        throw SourceFault(text, fmt::format("{} looks binary, but would be read as decimal; end it "
                                            "with b, or drop the zeros in front",
                                            quote(text)));
    }
    if (*number < min || *number > max) {
        throw SourceFault(text,
                          fmt::format("{} must be from {} to {}, not {}", what, min, max, *number));
    }
    return static_cast<int>(*number);
}

}  // namespace ledemu
