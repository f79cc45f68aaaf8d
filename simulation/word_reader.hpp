#pragma once

#include <span>
#include <vector>

#include "emulator/time.hpp"
#include "support/error.hpp"

namespace ledemu {

/// One line of commands, taken a word at a time. `#` starts a comment, and double quotes keep
/// spaces and `#` in a word.
class WordReader {
public:
    /// Throws an Error for a quote that is left open.
    WordReader(std::string_view line, Location location);

    bool empty() const { return next_ == words_.size(); }

    /// The next word, or nothing at the end of the line.
    std::string_view peek() const { return empty() ? std::string_view() : words_[next_].text; }
    bool next_is(std::string_view keyword) const;

    /// Takes the next word if it is `keyword`, in any letter case.
    bool accept(std::string_view keyword);
    void require(std::string_view keyword);

    /// Takes `prefix` off the front of the next word, if it is there.
    bool accept_prefix(std::string_view prefix);

    /// `what` names the word if it is missing: "a register".
    std::string_view take(std::string_view what);

    /// One or more words, up to `keyword` or the end of the line.
    std::string take_until(std::string_view keyword, std::string_view what);

    /// One or more words, up to the end of the line.
    std::string take_rest(std::string_view what) { return take_up_to(words_.size(), what); }

    /// One or more words, up to the quantity that ends the line.
    std::string take_until_last_quantity(std::string_view what);

    /// A number and its unit, with or without a space between them.
    std::string take_quantity(std::string_view what);
    Time take_time();

    /// Whether a time other than 0 comes next.
    bool next_is_time() const;

    std::int64_t take_integer(std::string_view what, std::int64_t min, std::int64_t max);

    /// Throws an Error if a word is left.
    void finish();

    /// The whole line, without its comment.
    std::string text() const;

    /// Where the first word is.
    Location start() const;

    /// Where the word last taken is, or the one last found missing.
    const Location& location() const { return location_; }

    /// Returns `parse()`, and places any Error that has no place at `location()`.
    template <typename Parse>
    auto placing_errors(Parse parse) {
        try {
            return parse();
        } catch (const Error& error) {
            if (!error.location().file.empty()) throw;  // As it is, whatever its class.
            throw error.at(location_);
        }
    }

private:
    struct Token {
        std::string text;
        std::int64_t column = 0;
    };

    void point_at_next();
    std::string take_up_to(std::size_t end, std::string_view what);

    /// Whether that word is a bare number, and the one after it can be its unit.
    bool unit_follows(std::size_t index) const;

    std::string text_;
    std::vector<Token> words_;
    std::size_t next_ = 0;
    std::int64_t end_column_ = 1;
    Location location_;
};

/// Throws an Error that suggests the nearest of `known`, or else lists them all.
[[noreturn]] void refuse_unknown(std::string_view kind, std::string_view name,
                                 std::span<const std::string_view> known);

}  // namespace ledemu
