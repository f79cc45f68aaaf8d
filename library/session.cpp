#include "session.hpp"

#include <fmt/format.h>

#include <utility>

#include "programs/loader.hpp"
#include "programs/reader.hpp"
#include "simulation/scenario/condition.hpp"
#include "simulation/scenario/placement.hpp"
#include "simulation/scenario/watch.hpp"
#include "simulation/scenario/words.hpp"
#include "support/numbers.hpp"

namespace ledemu::library {

Session::Session() {
    board_.on_warning([this](const Diagnostic& diagnostic) { keep(diagnostic); });
}

void Session::keep(const Diagnostic& diagnostic) {
    KeptWarning& kept = warnings_.emplace_back();
    kept.code = code_of(diagnostic.warning);
    kept.chip = chips_[diagnostic.chip].name;
    kept.message = diagnostic.message;
    kept.view = {kept.code.c_str(), kept.chip.c_str(), kept.message.c_str(),
                 diagnostic.time / nanoseconds(1)};
}

void Session::add_chip(std::string_view description) {
    if (!traces_.empty()) throw Error("cannot add a chip during a trace; add the chips first");

    // A chip cannot be taken off a board again, so a stand-in board has it first.
    Words words(description, {});
    Script unused;
    ScriptFiles files(unused, "", read_from_disk);
    chips_.push_back(parse_placement(words, *build_board(chips_, Stepping::event), files));
    place_chip(board_, chips_.back());
}

void Session::require_chip() const {
    if (chips_.empty()) throw Error("the board has no chip; add one first");
}

int Session::chip_index(OptionalText name) const {
    require_chip();
    if (!name) {
        if (chips_.size() > 1) throw Error("the board has several chips; name one");
        return 0;
    }
    return placed_chip_named(board_, *name);
}

void Session::set_input(std::string_view name, std::string_view value) {
    require_chip();
    set_input_by_name(board_, name, value);
}

void Session::load(OptionalText chip, const std::string& path) {
    const int index = chip_index(chip);
    const Program program = read_program(path, *chips_[index].info);
    Loader loader(board_, bus(), index);
    for (const Program::Remark& remark : program.remarks) {
        keep({remark.warning, usual_grade(remark.warning), board_.now(), index, remark.message});
    }
    loader.prepare(program);
    loader.start();
}

void Session::set_bus_speed(std::int64_t hz) {
    using script_limits::fastest_bus, script_limits::slowest_bus;
    if (hz < slowest_bus / hertz(1) || hz > fastest_bus / hertz(1)) {
        throw Error(fmt::format("the bus cannot run at {} Hz; use {} to {}", hz,
                                format_frequency(slowest_bus), format_frequency(fastest_bus)));
    }
    bus_.set_speed(hertz(hz));
}

BusMaster& Session::bus() {
    time_after(1);
    return bus_;
}

Time Session::time_after(std::int64_t duration_ns) const {
    if (duration_ns < 0) {
        throw Error(fmt::format("time cannot go back; the duration is {} ns", duration_ns));
    }
    if (duration_ns > (longest_run - board_.now()) / nanoseconds(1)) {
        throw Error(fmt::format("a board cannot run for more than {}", format_time(longest_run)));
    }
    return board_.now() + nanoseconds(duration_ns);
}

void Session::advance(std::int64_t duration_ns) {
    board_.run_until(time_after(duration_ns));
}

template <typename Predicate>
bool Session::run_until_value(SignalId signal, Time limit, Predicate is_awaited) {
    const Watch watch(board_, {signal});
    while (!is_awaited(board_.read(signal))) {
        if (board_.now() >= limit) return false;
        board_.run_until(watch.next_stop(limit));
    }
    return true;
}

bool Session::advance_until(std::string_view condition, std::int64_t limit_ns) {
    require_chip();
    Words words(condition, {});
    if (words.empty()) throw Error("the condition is empty; write one such as 'D1.level >= 128'");
    const SignalId signal = signal_named(words.peek());
    const Condition parsed = parse_condition(words, board_, 0);
    words.finish();
    return run_until_value(signal, time_after(limit_ns),
                           [&](Value value) { return parsed.holds_for(value); });
}

bool Session::advance_to_change(std::string_view signal, std::int64_t limit_ns) {
    const SignalId id = signal_named(signal);
    const Value before = board_.read(id);
    return run_until_value(id, time_after(limit_ns), [&](Value value) { return value != before; });
}

SignalId Session::signal_named(std::string_view name) const {
    if (const std::optional<SignalId> signal = board_.signals().find(name)) return *signal;
    require_chip();
    for (int chip = 0; chip < board_.chip_count(); ++chip) {
        if (!board_.find_signal(chip, name)) continue;
        throw Error(fmt::format("the board has several chips; say whose signal, as in {}",
                                quote(fmt::format("{}.{}", chips_[chip].name, name))));
    }
    return parse_signal(name, board_,
                        find_placed_chip(board_, name.substr(0, name.find('.'))).value_or(0));
}

double Session::number(std::string_view signal) {
    const SignalId id = signal_named(signal);
    return board_.signals().info(id).type.to_number(board_.read(id));
}

std::string Session::text(std::string_view signal) {
    const SignalId id = signal_named(signal);
    return format_signal_value(board_.read(id), board_.signals().info(id).type);
}

void Session::start_trace(const std::string& path, OptionalText format, OptionalText globs) {
    require_chip();
    for (const std::unique_ptr<TraceFile>& trace : traces_) {
        if (!same_file(trace->path(), path)) continue;
        throw Error({path}, "a trace is already going to this file; give each its own");
    }
    traces_.push_back(std::make_unique<TraceFile>(path, format, globs, board_));
    board_.add_listener(*traces_.back());
}

void Session::stop_traces() {
    for (const std::unique_ptr<TraceFile>& trace : traces_) board_.remove_listener(*trace);
    std::exception_ptr first_failure;
    for (const std::unique_ptr<TraceFile>& trace : std::exchange(traces_, {})) {
        try {
            trace->commit();
        } catch (const Error&) {
            if (!first_failure) first_failure = std::current_exception();
        }
    }
    if (first_failure) std::rethrow_exception(first_failure);
}

void Session::finish() {
    board_.finish();
    stop_traces();
}

}  // namespace ledemu::library
