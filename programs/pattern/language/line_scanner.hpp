#pragma once

#include <string_view>
#include <vector>

#include "emulator/time.hpp"

namespace ledemu::patterns {

/// A pattern's line without its comment. A `#` that starts a six-digit colour after a command is
/// no comment.
std::string_view without_pattern_comment(std::string_view line);

/// Takes a line apart from left to right. What it returns are views into the line, and what it
/// throws is a SourceFault. `what` names the expected thing in messages: "a time".
class LineScanner {
public:
    explicit LineScanner(std::string_view line);

    bool at_end() const { return rest_.empty(); }
    std::string_view rest() const { return rest_; }

    /// Takes the next word if it is that keyword or punctuation mark.
    bool accept(std::string_view keyword);

    /// Up to the next space or one of `,=()`.
    std::string_view word(std::string_view what);

    /// Words with commas between them.
    std::vector<std::string_view> list(std::string_view what);

    /// A number with its unit, which a space may precede: `500ms`, `50 %`.
    std::string_view quantity(std::string_view what);

    Time time();
    void require(std::string_view mark);
    void finish() const;

private:
    std::string_view peek() const;
    void skip(std::size_t size);
    [[noreturn]] void refuse(std::string_view what) const;

    std::string_view rest_;
};

}  // namespace ledemu::patterns
