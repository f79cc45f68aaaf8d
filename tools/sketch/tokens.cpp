#include "tools/sketch/tokens.hpp"

#include <algorithm>
#include <string>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::sketch {
namespace {

bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '$' || (c & 0x80) != 0;
}

/// The length of `text` up to and with the first `end` from `from` on, or all of it.
std::size_t length_through(std::string_view text, std::string_view end, std::size_t from = 0) {
    const std::size_t found = text.find(end, from);
    return found == std::string_view::npos ? text.size() : found + end.size();
}

/// A literal that is not closed ends with its line.
std::size_t quoted_length(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size() && text[length] != text[0] && text[length] != '\n') {
        length += text[length] == '\\' ? 2 : 1;
    }
    return std::min(length + 1, text.size());
}

/// A word or a number, or a raw string, which begins as a word does.
std::size_t word_length(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() &&
           (is_word_character(text[length]) || (text[length] == '\'' && is_digit(text[0])))) {
        ++length;
    }
    if (text[length - 1] != 'R' || !text.substr(length).starts_with('"')) return length;
    const std::string_view delimiter = text.substr(length + 1, text.find('(') - length - 1);
    return length_through(text, ')' + std::string(delimiter) + '"', length);
}

std::size_t next_length(std::string_view text) {
    if (text.starts_with('#') || text.starts_with("//")) return length_through(text, "\n");
    if (text.starts_with("/*")) return length_through(text, "*/", 2);
    if (text.starts_with('"') || text.starts_with('\'')) return quoted_length(text);
    if (text.starts_with("::") || text.starts_with("->")) return 2;
    return is_word_character(text[0]) ? word_length(text) : 1;
}

/// Follows a line marker, `# LINE "FILE" FLAGS`. Flag 1 enters an included file and 2 leaves one.
void follow_marker(std::string_view directive, Token& place, int& include_depth) {
    directive.remove_prefix(1);
    const std::optional<std::int64_t> line = to_integer(take_word(directive));
    directive = trim(directive);
    if (!line || !directive.starts_with('"')) return;
    place.line = static_cast<int>(*line);
    place.file = directive.substr(0, quoted_length(directive));
    directive.remove_prefix(place.file.size());
    const std::string_view flag = take_word(directive);
    if (flag == "1") ++include_depth;
    if (flag == "2") --include_depth;
}

}  // namespace

bool Token::is_word() const {
    return !is_digit(text[0]) && std::ranges::all_of(text, is_word_character);
}

std::vector<Token> split_into_tokens(std::string_view source) {
    std::vector<Token> tokens;
    Token next;
    int include_depth = 0;
    while (!source.empty()) {
        const std::string_view text = source.substr(0, next_length(source));
        source.remove_prefix(text.size());
        const bool is_code = !is_space(text[0]) && text[0] != '#' && !text.starts_with("//") &&
                             !text.starts_with("/*");
        next.text = text;
        if (is_code && include_depth == 0) tokens.push_back(next);
        next.line += static_cast<int>(std::ranges::count(text, '\n'));
        if (text[0] == '#') follow_marker(text, next, include_depth);
    }
    return tokens;
}

}  // namespace ledemu::sketch
