#include "traces/trace_reader.hpp"

#include <fmt/format.h>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {

std::optional<std::size_t> TraceReader::find(std::string_view name) const {
    if (const auto exact = by_name_.find(std::string(name)); exact != by_name_.end()) {
        return exact->second;
    }
    const auto [first, last] = by_lower_case_name_.equal_range(lower_case(name));
    return first != last && std::next(first) == last ? std::optional(first->second) : std::nullopt;
}

void TraceReader::advance() {
    const bool first = !std::exchange(begun_, true);
    if (!first) {
        for (const std::size_t signal : assigned_) is_assigned_[signal] = false;
        assigned_.clear();
    }
    time_ = next_time_;
    line_ = lines_.line_number();
    while (next_time_ == time_) next_time_ = read_record();
    if (next_time_ < time_) {
        fail(fmt::format("time goes back from {} to {}; the trace is cut off or out of order",
                         format_time(time_), format_time(next_time_)));
    }
    if (first && next_time_ == never) {
        fail("the trace ends at its first instant; it is cut off, or its run lasted no time");
    }
}

void TraceReader::fail(const std::string& message) const {
    throw Error(lines_.location(), message);
}

std::size_t TraceReader::declare(std::string name) {
    const std::size_t signal = names_.size();
    if (signal == most_signals) fail(fmt::format("the limit is {} signals", most_signals));
    if (name.size() > longest_name) {
        fail(fmt::format("the name {} is longer than {}", quote(name), format_size(longest_name)));
    }
    if (!by_name_.emplace(name, signal).second) fail("there are two signals named " + quote(name));
    by_lower_case_name_.emplace(lower_case(name), signal);
    names_.push_back(std::move(name));
    values_.push_back({.text = "x"});
    assigned_.push_back(signal);
    is_assigned_.push_back(true);
    return signal;
}

void TraceReader::start(Time first) {
    if (names_.empty()) fail("the trace has no signals");
    if (first == never) fail("the trace has a header but no values; it is cut off");
    next_time_ = first;
}

void TraceReader::assign(std::size_t signal, Reading value) {
    values_[signal] = std::move(value);
    if (!is_assigned_[signal]) assigned_.push_back(signal);
    is_assigned_[signal] = true;
}

Time TraceReader::checked_time(std::int64_t count, std::string_view text) const {
    if (count < 0 || Time(count) > longest_run) {
        fail(fmt::format("the time {} is not between 0 and {}", quote(text),
                         format_time(longest_run)));
    }
    return Time(count);
}

std::unique_ptr<TraceReader> open_trace(LineReader lines) {
    while (const std::optional<std::string_view> line = lines.next()) {
        if (trim(*line).empty()) continue;
        const std::string first_line(*line);
        if (first_line.starts_with(sigrok_csv_title)) {
            throw Error(lines.location(), "sigrok's CSV has no times in seconds; use `-O vcd`");
        }
        const bool is_vcd = trim(first_line).starts_with('$') || begins_vcd(trim(first_line));
        return is_vcd ? open_vcd_trace(std::move(lines), first_line)
                      : open_csv_trace(std::move(lines), first_line);
    }
    throw Error({lines.name()}, "the file is empty; 'ledemu run --csv' or '--vcd' writes a trace");
}

}  // namespace ledemu
