#include "programs/formats/code_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

bool is_code_word_character(char c) {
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
        return is_code_word_character(c) || (number && (c == '\'' || c == '.'));
    });
    return end - rest.begin();
}

// Python has none of these at the start of a line.
bool shows_slash_comments(std::string_view line) {
    constexpr auto keywords = std::to_array<std::string_view>(
        {"const", "export", "fn", "function", "let", "pub", "static", "use", "var"});
    const std::string_view word = take_word(line);
    return word.starts_with("//") || word.starts_with("module.exports") ||
           std::find(keywords.begin(), keywords.end(), word) != keywords.end();
}

}  // namespace

CodeTokens::CodeTokens(std::string_view content, std::string name, Language language)
    : name_(std::move(name)), language_(language), has_slash_comments_(language == Language::c) {
    LineReader lines(name_, content);
    while (const std::optional<std::string_view> line = lines.next()) {
        (text_ += *line) += '\n';
        has_slash_comments_ = has_slash_comments_ || shows_slash_comments(*line);
    }
    has_slash_comments_ |= trim(text_).find_first_of("[{") == 0;  // JSON with comments.

    bool in_directive = false;
    for (std::string_view rest = text_; !rest.empty();) {
        const std::size_t comment = comment_size(rest);
        const std::string_view token = rest.substr(0, comment > 0 ? comment : token_size(rest));
        rest.remove_prefix(token.size());
        if (token == "\n") in_directive = false;
        if (comment > 0 || is_space(token.front()) || token == "\\\n") continue;
        (in_directive ? directives_.back() : code_).push_back(token);
        if (token == "#" && !in_directive) {
            in_directive = true;
            directives_.emplace_back();
        }
    }
}

std::size_t CodeTokens::comment_size(std::string_view rest) const {
    if (language_ == Language::c) {
        if (rest.starts_with("//")) return line_comment_size(rest);
    } else if (rest.starts_with('#')) {
        return rest.find('\n');
    } else if (rest.starts_with("//")) {
        const bool follows_operand = !code_.empty() && is_code_word_character(code_.back().back());
        return has_slash_comments_ || !follows_operand ? rest.find('\n') : 0;
    }
    if (!rest.starts_with("/*")) return 0;
    const std::size_t end = rest.find("*/", 2);
    if (end == std::string_view::npos) throw Error(location_of(rest), "this comment never ends");
    return end + 2;
}

std::size_t CodeTokens::token_size(std::string_view rest) const {
    if (rest.starts_with("\\\n")) return 2;
    if (language_ == Language::other) {
        for (const std::string_view mark : {R"(""")", "'''", "`"}) {
            if (rest.starts_with(mark))
                return std::min(rest.find(mark, mark.size()), rest.size()) + mark.size();
        }
        if (rest.starts_with("::")) return 2;
        // A lifetime in Rust: `&'static [u8]`.
        const bool after_reference = !code_.empty() && (code_.back() == "&" || code_.back() == "<");
        if (rest.front() == '\'' && after_reference) return 1;
    }
    if (rest.front() == '"' || rest.front() == '\'') return literal_size(rest);
    return is_code_word_character(rest.front()) ? word_size(rest) : 1;
}

std::size_t CodeTokens::closing_bracket(std::size_t opening) const {
    constexpr std::string_view pairs = "{}[]()";
    const std::string_view closer = pairs.substr(pairs.find(code_[opening]) + 1, 1);
    int depth = 0;
    for (std::size_t at = opening; at < code_.size(); ++at) {
        if (code_[at] == code_[opening]) ++depth;
        if (code_[at] == closer && --depth == 0) return at;
    }
    throw Error(location_of(code_[opening]),
                fmt::format("this {} is never closed; is the file cut short?",
                            closer == "}" ? "brace" : "bracket"));
}

Location CodeTokens::location_of(std::string_view token) const {
    const std::string_view before(text_.data(), token.data() - text_.data());
    const std::size_t line_start = before.rfind('\n') + 1;
    return {name_, std::count(before.begin(), before.end(), '\n') + 1,
            static_cast<std::int64_t>(before.size() - line_start) + 1};
}

}  // namespace ledemu
