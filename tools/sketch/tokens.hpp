#pragma once

#include <string_view>
#include <vector>

namespace ledemu::sketch {

/// A word, a number, a literal, `::`, `->`, or one other character of C++.
struct Token {
    std::string_view text;
    std::string_view file;  ///< In quotes, as the preprocessor's latest line marker has it.
    int line = 1;

    bool is_word() const;
};

/// Leaves out comments and directives, and in the preprocessor's output all that was included. The
/// tokens point into `source`.
std::vector<Token> split_into_tokens(std::string_view source);

}  // namespace ledemu::sketch
