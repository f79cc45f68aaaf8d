#include "traces/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "traces/selection.hpp"
#include "traces/trace_window.hpp"

namespace ledemu {
namespace {

/// Times are compared to the nanosecond, so rounding to nine places makes no difference.
constexpr Time finest_difference = nanoseconds(1) / 2;

Time time_between(Time a, Time b) {
    return a < b ? b - a : a - b;
}

std::string seconds_text(Time time) {
    return format_fixed((time + finest_difference) / nanoseconds(1), 9) + " s";
}

std::string reading_text(const Reading& reading) {
    return reading.is_number() ? fmt::format("{:.15g}", reading.number) : quote(reading.text);
}

std::string rounded_time_note(Time gap) {
    if (gap >= nominal_tick / 2) return "";
    return fmt::format(
        "the times are only {} apart; if a spreadsheet or a converter rounded them, "
        "give a --time-tolerance",
        format_time(gap));
}

std::string changed_value_note(const Reading& a, const Reading& b) {
    if (a.is_number() != b.is_number()) {
        return "one is a number and the other is not; a spreadsheet may have made a date of it";
    }
    if (!a.is_number() || std::abs(a.number - b.number) > 0.05) return "";
    return "the values are close; if a spreadsheet rounded them, give a --value-tolerance";
}

/// Whether `reader` has a signal for `name`. Its `q` stands for the other trace's `Q` only if that
/// trace has no `q` as well.
bool has_own_signal(const TraceReader& reader, const std::string& name, const TraceReader& other) {
    const std::optional<std::size_t> signal = reader.find(name);
    if (!signal) return false;
    const std::string& spelling = reader.names()[*signal];
    return spelling == name || other.find(spelling) == other.find(name);
}

/// The names in either trace that the globs select.
std::vector<std::string> names_to_compare(const TraceReader& expected, const TraceReader& actual,
                                          std::span<const std::string> globs) {
    std::vector<std::string> names = expected.names();
    for (const std::string& name : actual.names()) {
        if (!has_own_signal(expected, name, actual)) names.push_back(name);
    }
    if (globs.empty()) return names;

    std::vector<SignalInfo> signals;
    signals.reserve(names.size());
    for (const std::string& name : names)
        signals.push_back({name, name.substr(name.find('.') + 1)});
    names.clear();
    for (const SignalId signal : select_signals(signals, globs)) {
        names.push_back(signals[signal].name);
    }
    return names;
}

/// Moves a window over each trace, and stops wherever a value could lose its counterpart.
class Comparison {
public:
    Comparison(TraceReader& expected, TraceReader& actual, std::vector<std::string> names,
               const ComparisonOptions& options)
        : names_(std::move(names)),
          options_(options),
          reach_(std::max(options.time_tolerance, finest_difference)),
          expected_(expected, names_, reach_),
          actual_(actual, names_, reach_) {}

    std::optional<Difference> first_difference() {
        const Time start = std::max(expected_.start(), actual_.start());
        if (time_between(expected_.start(), actual_.start()) > reach_) {
            return bound_difference(Difference::Kind::start, expected_.start(), actual_.start());
        }
        std::vector<std::size_t> touched;
        for (Time now = start; now != never && now <= end();
             now = std::min(expected_.next_moment(), actual_.next_moment())) {
            touched.clear();
            expected_.move_to(now, touched);
            actual_.move_to(now, touched);
            std::sort(touched.begin(), touched.end());
            const Time margin = options_.time_tolerance;
            const bool near_bound = now - margin < start || now > end() - margin;
            for (const std::size_t track : touched) {
                if (!agree(track, near_bound)) return value_difference(track, now);
            }
        }
        expected_.read_to_end();
        actual_.read_to_end();
        // No tolerance excuses a trace that was cut off.
        const TraceWindow& shorter = expected_.end() < actual_.end() ? expected_ : actual_;
        const Time allowed = shorter.ends_quietly() ? reach_ : finest_difference;
        if (time_between(expected_.end(), actual_.end()) <= allowed) return std::nullopt;
        return bound_difference(Difference::Kind::end, expected_.end(), actual_.end());
    }

private:
    Time end() const { return std::min(expected_.end(), actual_.end()); }

    bool alike(const Reading& a, const Reading& b) const {
        if (!a.is_number() || !b.is_number()) return same_name(a.text, b.text);
        // The allowance for binary rounding makes 0.3 and 0.4 agree to within 0.1.
        const double rounding = 4 * std::numeric_limits<double>::epsilon() * std::abs(a.number);
        return std::abs(a.number - b.number) <= options_.value_tolerance + rounding;
    }

    /// Searches outwards from the present, where a match usually is.
    bool holds(const TraceWindow::History& history, const Reading& value) const {
        const auto& [held, begun] = history;
        for (std::size_t step = 0; step < begun || begun + step < held.size(); ++step) {
            if (step < begun && alike(value, held[begun - 1 - step].value)) return true;
            if (begun + step < held.size() && alike(value, held[begun + step].value)) return true;
        }
        return false;
    }

    /// Near either end of the traces, one value's counterpart may lie outside them.
    bool agree(std::size_t track, bool near_bound) const {
        const TraceWindow::History& expected = expected_.history(track);
        const TraceWindow::History& actual = actual_.history(track);
        const bool expected_found = holds(actual, expected.present().value);
        const bool actual_found = holds(expected, actual.present().value);
        return near_bound ? expected_found || actual_found : expected_found && actual_found;
    }

    Difference value_difference(std::size_t track, Time now) const {
        const TraceWindow::Held& expected = expected_.history(track).present();
        const TraceWindow::Held& actual = actual_.history(track).present();
        const Time next = std::min(expected_.next_instant(), actual_.next_instant());
        std::string note = options_.time_tolerance == Time() ? rounded_time_note(next - now) : "";
        if (note.empty()) note = changed_value_note(expected.value, actual.value);
        return {Difference::Kind::value,
                now,
                names_[track],
                {reading_text(expected.value), {expected_.file(), expected.line}},
                {reading_text(actual.value), {actual_.file(), actual.line}},
                note};
    }

    Difference bound_difference(Difference::Kind kind, Time a, Time b) const {
        return Difference{kind,
                          std::min(a, b),
                          "",
                          {seconds_text(a), {expected_.file()}},
                          {seconds_text(b), {actual_.file()}},
                          rounded_time_note(time_between(a, b))};
    }

    std::vector<std::string> names_;  ///< By track.
    const ComparisonOptions& options_;
    Time reach_;
    TraceWindow expected_;
    TraceWindow actual_;
};

}  // namespace

std::string Difference::report() const {
    std::string text;
    switch (kind) {
        case Kind::signals: text = printable(signal) + " is in only one trace"; break;
        case Kind::start: text = "the traces start at different times"; break;
        case Kind::end: text = "the traces end at different times"; break;
        case Kind::value:
            text = fmt::format("{} differs at {} (tick {})", printable(signal), seconds_text(time),
                               nominal_ticks(time + finest_difference).count());
            break;
    }
    const std::size_t width = std::max(expected.text.size(), actual.text.size());
    const auto line = [&](std::string_view title, const Side& side) {
        return fmt::format("  {:8}  {:{}}  {}\n", title, side.text, width,
                           side.location.to_string());
    };
    text += '\n' + line("expected", expected) + line("actual", actual);
    return note.empty() ? text : text + "note: " + note + '\n';
}

std::optional<Difference> compare_traces(TraceReader& expected, TraceReader& actual,
                                         const ComparisonOptions& options) {
    if (expected.format() != actual.format()) {
        throw Error({actual.file()},
                    fmt::format("this is a {} but {} is a {}; compare two traces of one format",
                                actual.format(), printable(expected.file()), expected.format()));
    }
    std::vector<std::string> names = names_to_compare(expected, actual, options.signals);
    for (const std::string& name : names) {
        const bool in_expected = has_own_signal(expected, name, actual);
        const bool in_actual = has_own_signal(actual, name, expected);
        if (in_expected && in_actual) continue;
        const auto side = [](bool present, const TraceReader& reader) {
            return Difference::Side{present ? "present" : "missing", {reader.file()}};
        };
        return Difference{.kind = Difference::Kind::signals,
                          .signal = name,
                          .expected = side(in_expected, expected),
                          .actual = side(in_actual, actual),
                          .note = "--signals compares only the signals that it names"};
    }
    return Comparison(expected, actual, std::move(names), options).first_difference();
}

}  // namespace ledemu
