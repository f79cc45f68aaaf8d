#pragma once

#include <span>
#include <vector>

#include "support/error.hpp"

namespace ledemu {

using TokenSpan = std::span<const std::string_view>;

/// A file of source code as words, numbers, strings and single marks, without its comments. Tokens
/// are views into this object.
class CodeTokens {
public:
    using Tokens = std::vector<std::string_view>;

    enum class Language {
        c,      ///< And C++.
        other,  ///< Python, Rust, JavaScript or JSON. A `#` starts a comment.
    };

    CodeTokens(std::string_view content, std::string name, Language language = Language::c);
    CodeTokens(const CodeTokens&) = delete;
    CodeTokens& operator=(const CodeTokens&) = delete;

    /// Here each preprocessor line leaves only its `#`.
    const Tokens& code() const { return code_; }

    /// What follows the `#` of each preprocessor line.
    const std::vector<Tokens>& directives() const { return directives_; }

    Language language() const { return language_; }
    const std::string& name() const { return name_; }
    Location location_of(std::string_view token) const;

    /// The index in `code()` of the bracket that closes the one at `opening`. Throws if none does.
    std::size_t closing_bracket(std::size_t opening) const;

private:
    std::size_t comment_size(std::string_view rest) const;
    std::size_t token_size(std::string_view rest) const;

    std::string name_;
    Language language_;
    bool has_slash_comments_ = true;  ///< False for Python, in which `//` divides.
    std::string text_;
    Tokens code_;
    std::vector<Tokens> directives_;
};

}  // namespace ledemu
