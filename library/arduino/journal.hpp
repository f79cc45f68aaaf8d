#pragma once

#include <cstdint>

/// What passes between `ledemu sketch` and the compiled sketch.
///
/// The sketch runs in a process of its own, against a board of its own, so polling costs it no
/// system call. It sends a journal of all that it does down a pipe, and the command does the same
/// to a second board, which it records. No crash of the sketch can therefore harm a trace.
namespace ledemu::arduino {

/// The environment variable that sets the sketch up. Each line is a word and its arguments:
///
///     journal DESCRIPTOR
///     end NANOSECONDS
///     chip DESCRIPTION                as `ledemu_add_chip` takes it
///     input NAME VALUE                as `ledemu_set_input` takes them
///     reads PIN SIGNAL
///     drives PIN INPUT IDLE WAVES     IDLE is its level while undriven; WAVES is 1 if it takes one
inline constexpr const char* setup_variable = "LEDEMU_SKETCH";

enum class Action : std::uint8_t {
    wait,
    set_input,  ///< `NAME=VALUE`
    set_speed,  ///< Hertz, in decimal.
    i2c_start,  ///< The address byte, with the read bit.
    i2c_write,  ///< The byte.
    i2c_read,   ///< 1 to acknowledge it, or 0.
    i2c_stop,
    print,  ///< The output of `Serial`.
    note,   ///< A line for the user.
    time_is_up,
    spin,
};

/// `size` bytes of argument follow it.
struct Entry {
    std::int64_t time_ns = 0;
    Action action = Action::wait;
    std::uint16_t size = 0;
};

inline constexpr std::uint16_t longest_argument = 4096;

/// A sketch spins if it uses this much processor time while virtual time stands still.
inline constexpr int spin_seconds = 1;

}  // namespace ledemu::arduino
