#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/registers.hpp"

/// The syntax of Linux's trace events, as ftrace, trace-cmd, perf and the kernel's log print them.
namespace ledemu::capture {

struct TraceLine {
    std::string_view time;   ///< Empty if someone has cut it off.
    std::string_view event;  ///< Without the colon.
    std::string_view fields;
};

/// Nothing unless it is a line of a trace. Without a time stamp, only I2C and SMBus events count.
std::optional<TraceLine> split_trace_line(std::string_view line);

/// If the line says that events were lost, that in our words.
std::optional<std::string> describe_lost_events(std::string_view line);

/// Each takes the next word of `fields`. A field must begin with `key`, and its rest is returned.
std::string_view take_field(std::string_view& fields, std::string_view key);
int take_decimal_field(std::string_view& fields, std::string_view key, int most);
int take_hex_field(std::string_view& fields, std::string_view key, int most);

/// `[00-40]`.
std::vector<Byte> take_byte_list(std::string_view& fields);

}  // namespace ledemu::capture
