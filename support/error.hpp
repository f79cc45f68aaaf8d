#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ledemu {

/// A place in a file. Lines and columns count from 1; 0 means unknown.
struct Location {
    std::string file;
    std::int64_t line = 0;
    std::int64_t column = 0;

    /// `FILE:LINE:COLUMN`, as far as it is known.
    std::string to_string() const;
};

/// Input that cannot be used, or output that cannot be written. `what()` is the whole line for
/// the user: `FILE:LINE:COLUMN: error: MESSAGE`, or `error: MESSAGE` without a location.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& message) : Error(Location(), message) {}
    Error(Location location, const std::string& message);

    const Location& location() const { return location_; }
    const std::string& message() const { return message_; }

    /// This error, placed at `location` unless it has a place already.
    Error at(const Location& location) const;

private:
    Location location_;
    std::string message_;
};

/// `text` with control characters and invalid UTF-8 written as `\xNN`, so that it is safe to show
/// on a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in single quotes, and shortened if it is long.
std::string quote(std::string_view text);

/// What the C library says about an `errno` value, in lower case.
std::string system_message(int error_number);

}  // namespace ledemu
