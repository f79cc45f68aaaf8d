#include "programs/formats/c_tokens.hpp"

#include <algorithm>

#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

bool is_c_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

// A quote that is left open ends with its line.
std::size_t literal_size(std::string_view rest) {
    std::size_t size = 1;
    while (size < rest.size() && rest[size] != '\n') {
        if (rest[size] == rest.front()) return size + 1;
        size += rest[size] == '\\' ? 2 : 1;
    }
    return size;
}

// As for a compiler, a backslash at the end of the line carries the comment on.
std::size_t line_comment_size(std::string_view rest) {
    std::size_t end = rest.find('\n');
    while (end + 1 < rest.size() && rest[end - 1] == '\\') end = rest.find('\n', end + 1);
    return end;
}

// A number may have a point, or apostrophes between its digits.
std::size_t word_size(std::string_view rest) {
    const bool number = is_digit(rest.front());
    const auto* const end = std::find_if_not(rest.begin(), rest.end(), [&](char c) {
        return is_c_word_character(c) || (number && (c == '\'' || c == '.'));
    });
    return end - rest.begin();
}

}  // namespace

CTokens::CTokens(std::string_view content, std::string name) : name_(std::move(name)) {
    LineReader lines(name_, content);
    while (const std::optional<std::string_view> line = lines.next()) (text_ += *line) += '\n';

    bool in_directive = false;
    for (std::string_view rest = text_; !rest.empty();) {
        const std::string_view token = rest.substr(0, token_size(rest));
        rest.remove_prefix(token.size());
        if (token == "\n") in_directive = false;
        if (is_space(token.front()) || token == "\\\n" || token.starts_with("/*") ||
            token.starts_with("//")) {
            continue;
        }
        (in_directive ? directives_.back() : code_).push_back(token);
        if (token == "#" && !in_directive) {
            in_directive = true;
            directives_.emplace_back();
        }
    }
}

std::size_t CTokens::token_size(std::string_view rest) const {
    if (rest.starts_with("//")) return line_comment_size(rest);
    if (rest.starts_with("/*")) {
        const std::size_t end = rest.find("*/", 2);
        if (end == std::string_view::npos)
            throw Error(location_of(rest), "this comment never ends");
        return end + 2;
    }
    if (rest.starts_with("\\\n")) return 2;
    if (rest.front() == '"' || rest.front() == '\'') return literal_size(rest);
    return is_c_word_character(rest.front()) ? word_size(rest) : 1;
}

Location CTokens::location_of(std::string_view token) const {
    const std::string_view before(text_.data(), token.data() - text_.data());
    const std::size_t line_start = before.rfind('\n') + 1;
    return {name_, std::count(before.begin(), before.end(), '\n') + 1,
            static_cast<std::int64_t>(before.size() - line_start) + 1};
}

}  // namespace ledemu
