#include "tools/replay/formats/ftrace_line.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/replay/formats/scanning.hpp"

namespace ledemu::capture {
namespace {

bool is_from_kernel_log(std::string_view line) {
    if (!line.starts_with('[')) return false;
    const std::size_t bracket = line.find(']');
    return line.find('.') < bracket && bracket < line.find(':');
}

/// Where the time stamp ends, and the stamp: the first word that is a fraction and a colon, since
/// a task's name may hold anything else. The kernel's log begins with it, in brackets.
std::pair<std::size_t, std::string_view> find_time_stamp(std::string_view line) {
    const char mark = is_from_kernel_log(line) ? ']' : ':';
    for (std::size_t end = line.find(mark); end != std::string_view::npos;
         end = line.find(mark, end + 1)) {
        std::size_t begin = end;
        while (begin > 0 && (is_digit(line[begin - 1]) || line[begin - 1] == '.')) --begin;
        const std::string_view time = line.substr(begin, end - begin);
        const bool is_word = begin == 0 || is_space(line[begin - 1]) || line[begin - 1] == '[';
        if (is_word && time.find('.') != std::string_view::npos) return {end + 1, time};
    }
    return {0, {}};
}

[[noreturn]] void fail_to_find_field(std::string_view key, std::string_view word) {
    if (word.empty()) {
        throw Error(
            fmt::format("the line ends before its field '{}'; if it was wrapped, join it", key));
    }
    throw Error(fmt::format("expected a field that begins with '{}', not {}", key, quote(word)));
}

int checked_field(std::optional<std::int64_t> value, std::string_view text, std::string_view key,
                  int most) {
    if (value && *value <= most) return static_cast<int>(*value);
    throw Error(fmt::format("{} is no value for {}", quote(text), key));
}

}  // namespace

std::optional<TraceLine> split_trace_line(std::string_view line) {
    const auto [end, time] = find_time_stamp(line);
    std::string_view rest = line.substr(end);
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
        if (!word.ends_with(':')) continue;
        word.remove_suffix(1);
        // perf puts the subsystem in front.
        if (word.starts_with("i2c:") || word.starts_with("smbus:")) {
            word.remove_prefix(word.find(':') + 1);
        }
        if (!time.empty()) return TraceLine{time, word, rest};
        const bool is_bus_event = matches_glob("i2c_*", word) || matches_glob("smbus_*", word);
        if (is_bus_event && matches_glob("i2c-*", trim(rest))) return TraceLine{time, word, rest};
    }
    // The function tracer prints `callee <-caller`, and the log holds any text.
    const bool has_no_event =
        is_from_kernel_log(line) || line.find(" <-") != std::string_view::npos;
    return !time.empty() && has_no_event ? std::optional(TraceLine{time}) : std::nullopt;
}

std::optional<std::string> describe_lost_events(std::string_view line) {
    constexpr std::string_view cure = "; raise buffer_size_kb, or give trace-cmd a larger -b";
    if (matches_glob("CPU:*[LOST*EVENTS]", line) || matches_glob("CPU:*[*EVENTS DROPPED]", line)) {
        return "the kernel lost events here" + std::string(cure);
    }
    if (matches_glob("#* CPU * buffer started #*", line)) {
        return "this CPU's earlier events were overwritten" + std::string(cure);
    }
    if (!take_prefix(line, "#")) return std::nullopt;
    line = trim(line);
    if (!take_prefix(line, "entries-in-buffer/entries-written:")) return std::nullopt;
    const std::vector<std::string_view> counts = split(take_word(line), '/');
    if (counts.size() != 2) return std::nullopt;
    const std::int64_t kept = to_bare_decimal(counts[0]).value_or(0);
    const std::int64_t written = to_bare_decimal(counts[1]).value_or(0);
    if (kept >= written) return std::nullopt;
    return fmt::format("the start is missing: the ring buffer kept {} of {} events{}", kept,
                       written, cure);
}

std::string_view take_field(std::string_view& fields, std::string_view key) {
    const std::string_view word = take_word(fields);
    std::string_view rest = word;
    if (take_prefix(rest, key) && !rest.empty()) return rest;
    fail_to_find_field(key, word);
}

int take_decimal_field(std::string_view& fields, std::string_view key, int most) {
    const std::string_view text = take_field(fields, key);
    return checked_field(to_bare_decimal(text), text, key, most);
}

int take_hex_field(std::string_view& fields, std::string_view key, int most) {
    const std::string_view text = take_field(fields, key);
    return checked_field(to_bare_hex(text), text, key, most);
}

std::vector<Byte> take_byte_list(std::string_view& fields) {
    std::string_view list = take_field(fields, "[");
    if (!list.ends_with(']')) throw Error("the list of bytes has no ']'");
    list.remove_suffix(1);
    if (list.ends_with("hD")) {
        throw Error(
            "this trace-cmd prints a pointer in place of the bytes; use a newer one, or "
            "`trace-cmd start` and `trace-cmd show`");
    }
    std::vector<Byte> bytes;
    bytes.reserve(list.size() / 3 + 1);
    for (std::size_t at = 0; at < list.size(); at += 3) {
        const std::optional<int> value = to_bare_hex(list.substr(at, 2));
        if (!value || at + 2 > list.size() || (at + 2 < list.size() && list[at + 2] != '-')) {
            throw Error(quote(list) + " is not a list of bytes such as 00-40");
        }
        bytes.push_back(*value);
    }
    return bytes;
}

}  // namespace ledemu::capture
