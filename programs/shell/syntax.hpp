#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"

/// The syntax of the part of the POSIX shell that ledemu reads. Words keep their quotes here.
namespace ledemu::shell {

/// How deep commands, quotes, substitutions and calls may nest.
inline constexpr int deepest_nesting = 40;

struct Command;

struct Pipeline {
    enum class Runs { always, after_success, after_failure };

    Runs runs = Runs::always;  ///< After `;`, `&&` or `||`.
    bool negated = false;
    std::vector<Command> commands;
};

using Block = std::vector<Pipeline>;

struct Redirection {
    enum class Kind { output, errors, here_string };

    Kind kind = Kind::output;
    std::string word;  ///< `&2` for another descriptor.
};

struct Command {
    enum class Kind { simple, group, for_loop, while_loop, conditional, selection, function };

    Kind kind = Kind::simple;
    int line = 0;
    std::string name;  ///< Of the function, or of the loop's variable.
    std::vector<std::string>
        words;  ///< The command and its arguments, a loop's items, or patterns.
    std::vector<Redirection> redirections;
    Block condition;
    Block body;
    Block otherwise;
    std::vector<Command> branches;  ///< Of a `case`, whose subject is `name`.
};

/// Parses `text`, whose first line is at `start`. Throws an Error with the line for bad syntax, and
/// for syntax that ledemu does not read.
Block parse(std::string_view text, const Location& start);

/// The size of the quoted string, escape or substitution that `text` begins with, or 1 if it begins
/// with a plain character. Throws an Error without a location if it is never closed.
std::size_t unit_size(std::string_view text);

/// The size of the variable's name that `text` begins with, or 0.
std::size_t name_size(std::string_view text);

/// Whether `word` has the form `NAME=VALUE`.
bool is_assignment(std::string_view word);

}  // namespace ledemu::shell
