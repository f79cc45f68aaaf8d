#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// How the shell turns words into values. Errors have no location.
namespace ledemu::shell {

/// What expansion needs from the running script.
class Environment {
public:
    virtual ~Environment() = default;

    /// Of a variable, or of a function's argument such as `1`. Nothing if it is not set.
    virtual std::optional<std::string> value_of(std::string_view name) const = 0;

    /// What the commands in `$(...)` print.
    virtual std::string output_of(std::string_view commands) = 0;

    /// Counts text against the script's limit, and throws once that is passed.
    virtual void charge(std::size_t bytes) = 0;
};

/// Expands variables, `$(...)` and `$((...))`, and removes quotes. The result is one string, as in
/// an assignment.
std::string expand_to_string(std::string_view word, Environment& environment);

/// The same for a command's word: `{1..3}` and `{a,b}` are expanded too, and unquoted values are
/// split at white space. A `*` stays as it is.
std::vector<std::string> expand_to_fields(std::string_view word, Environment& environment);

/// Whether `name` is that of `$1` to `$9`, `$#`, `$@` or `$*`.
bool names_arguments(std::string_view name);

/// Throws an Error that says how to give the script's arguments, on which `what` depends.
[[noreturn]] void refuse_unknown_arguments(std::string_view what);

/// A decimal integer of at most 32 bits, as `seq`, `test` and `{1..3}` take it.
std::int64_t parse_decimal(std::string_view text);

}  // namespace ledemu::shell
