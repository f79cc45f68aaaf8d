#include "tools/debugger/session.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

namespace ledemu {
namespace {

constexpr int moves_between_snapshots = 4096;

bool only_looks(const Statement& statement) {
    return std::holds_alternative<action::Print>(statement.action) ||
           std::holds_alternative<action::Expect>(statement.action);
}

}  // namespace

Session::Session(const Script& script, ScriptObserver& observer)
    : observer_(&observer),
      bench_(script, Stepping::event, *this),
      position_{ScriptRunner(bench_, script.statements)},
      start_(take_over_pacing()) {}

Session::Session(std::unique_ptr<Board> board, ScriptObserver& observer)
    : observer_(&observer),
      bench_(std::move(board), *this),
      position_{ScriptRunner(bench_, {})},
      start_(take_over_pacing()) {}

Session::Moment Session::take_over_pacing() {
    bench_.bus().set_pacer([this](Time end) {
        while (board().now() < end) {
            follower_.step_to(watch_ ? watch_->next_stop(end) : board().next_stop(end));
            breakpoints_.check_signals(board());
        }
    });
    return moment();
}

void Session::show(const std::string& line) {
    if (!replaying_) observer_->show(line);
}

void Session::warn(const Diagnostic& diagnostic, const Location& location) {
    if (replaying_) return;
    observer_->warn(diagnostic, location);
    breakpoints_.check_warning();
}

void Session::loading(int chip, const Program& program) {
    observer_->loading(chip, program);
}

Session::Stop Session::run() {
    return run_command([] { return false; }, std::nullopt);
}

Session::Stop Session::run_for(Time duration) {
    const Time now = board().now();
    return run_command([] { return false; }, now + std::min(duration, longest_run - now));
}

Session::Stop Session::run_lines(std::int64_t count) {
    lines_done_ = 0;
    return run_command([&] { return lines_done_ >= count; }, longest_run);
}

Session::Stop Session::step(std::int64_t count, std::optional<EngineId> engine) {
    const std::int64_t& steps = position_.steps[counter_of(engine)];
    const std::int64_t target = steps + count;
    const auto arrived = [&] {
        show_begun(engine);
        return steps >= target;
    };
    return run_command(arrived, std::nullopt);
}

Session::Stop Session::perform(std::shared_ptr<const Script> typed) {
    ScriptRunner runner(bench_, typed->statements);
    if (std::all_of(typed->statements.begin(), typed->statements.end(), only_looks)) {
        runner.run_until(never);
        return Stop::arrived;
    }
    const ScriptRunner& running = position_.typed.emplace(std::move(runner));
    position_.typed_script = std::move(typed);
    return run_command([&] { return running.done(); }, longest_run);
}

bool Session::step_back(std::int64_t count, std::optional<EngineId> engine) {
    const std::size_t counter = counter_of(engine);
    const std::int64_t& steps = position_.steps[counter];

    // From within an instruction, its own beginning is the first step back.
    const bool at_step =
        std::any_of(position_.begun.begin(), position_.begun.end(),
                    [&](const auto& begun) { return !engine || begun.engine == *engine; });
    const std::int64_t target = steps - count + (at_step ? 0 : 1);
    const Time now = board().now();
    if (!restore_latest(
            [&](const Moment& each) { return each.position.steps[counter] < target; })) {
        return false;
    }
    replay([&] { return steps >= target; }, now);
    show_begun(engine);
    return true;
}

bool Session::go_back_to(Time time) {
    while (restore_latest([&](const Moment& each) { return each.time <= time; })) {
        Time last_in_time = board().now();
        const auto note_time = [&] {
            if (board().now() <= time) last_in_time = board().now();
            return false;
        };
        replay(note_time, time);
        if (board().now() <= time) return true;
        time = last_in_time;  // It lies within a transfer, so go to where that begins.
    }
    return false;
}

bool Session::undo() {
    if (history_.empty()) return false;
    restore_latest([](const Moment& each) { return each.begins_command; });
    if (!history_.empty()) history_.pop_back();
    position_.typed.reset();
    return true;
}

void Session::restart() {
    history_.clear();
    restore(start_);
}

std::size_t Session::counter_of(std::optional<EngineId> engine) {
    return engine ? engine->chip * max_engines + engine->engine : step_counters - 1;
}

Session::Moment Session::moment() const {
    return {bench_.board().now(), bench_.snapshot(), position_};
}

void Session::restore(const Moment& moment) {
    bench_.restore(moment.bench);
    position_ = moment.position;
}

// Forgets the later moments. If none will do, it goes to the earliest.
bool Session::restore_latest(const std::function<bool(const Moment&)>& is_early_enough) {
    if (history_.empty()) return false;
    while (history_.size() > 1 && !is_early_enough(history_.back())) history_.pop_back();
    restore(history_.back());
    if (is_early_enough(history_.back())) return true;
    history_.clear();
    position_.typed.reset();
    return false;
}

Session::Stop Session::run_command(const Test& arrived, std::optional<Time> end) {
    history_.push_back(moment());
    const auto begins_command = [](const Moment& each) { return each.begins_command; };
    if (std::count_if(history_.begin(), history_.end(), begins_command) > history_depth) {
        history_.erase(history_.begin(),
                       std::find_if(history_.begin() + 1, history_.end(), begins_command));
    }

    // A scenario has an end of its own.
    const Time now = board().now();
    const Time limit = script().done() ? std::min(now + patience, longest_run) : longest_run;
    Stop stop = make_moves(arrived, end.value_or(limit), !end);
    if (stop == Stop::out_of_time && end) stop = Stop::arrived;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return stop;
}

void Session::replay(const Test& arrived, Time end) {
    replaying_ = true;
    make_moves(arrived, end, false);
    replaying_ = false;
    failure_ = nullptr;
}

Session::Stop Session::make_moves(const Test& arrived, Time end, bool stops_at_rest) {
    // Nobody may listen while the board goes back, so the watch lasts for one run.
    const Watch& watch = watch_.emplace(board(), breakpoints_.signals());
    breakpoints_.arm(board());

    std::optional<Stop> stop;
    for (std::int64_t moves = 1; !stop; ++moves) {
        const bool scripted = !script().done();
        if (board().now() >= end) {
            stop = Stop::out_of_time;
        } else if (stops_at_rest && !scripted && watch.next_stop(never) == never) {
            board().finish();  // The chips may know why.
            stop = Stop::at_rest;
        } else {
            move(watch.next_stop(end));
            stop = reason_to_stop(arrived(), scripted && script().done());
        }
        if (moves % moves_between_snapshots == 0 && !stop) save_shortcut();
    }

    watch_.reset();
    if (position_.typed) position_.typed->abandon();
    position_.typed.reset();
    return *stop;
}

std::optional<Session::Stop> Session::reason_to_stop(bool arrived, bool script_ended) const {
    if (!replaying_ && !breakpoints_.hits().empty()) return Stop::breakpoint;
    if (!replaying_ && script_ended) return Stop::script_ended;
    if (arrived || failure_) return Stop::arrived;
    if (interrupted_ != nullptr && *interrupted_) return Stop::interrupted;
    return std::nullopt;
}

// Only the latest is kept, as most steps back are short.
void Session::save_shortcut() {
    if (!history_.back().begins_command) history_.pop_back();
    history_.push_back(moment());
    history_.back().begins_command = false;
}

void Session::move(Time stop) {
    position_.begun.clear();
    ScriptRunner& runner = position_.typed ? *position_.typed : position_.script;
    const bool in_script = !position_.typed && !runner.done();
    try {
        // A statement first begins in no time: it may bring the board's next change forward.
        if (runner.done()) {
            bench_.bus().wait_until(stop);
        } else {
            runner.advance(runner.waiting() ? stop : board().now());
        }
    } catch (const Error&) {
        failure_ = std::current_exception();
    }

    std::bitset<step_counters> stepped;
    for (const BegunInstruction& begun : position_.begun) {
        stepped.set(counter_of(begun.engine)).set(counter_of(std::nullopt));
        breakpoints_.check_instruction(begun, board());
    }
    for (std::size_t counter = 0; stepped.any(); stepped.reset(counter++)) {
        position_.steps[counter] += stepped[counter] ? 1 : 0;
    }
    breakpoints_.check_signals(board());
    if (in_script && !runner.waiting()) leave_line();
}

void Session::leave_line() {
    ++lines_done_;
    if (script().done()) {
        board().finish();
        bench_.release_warnings();
    } else {
        breakpoints_.check_line(script().statement().location.line);
    }
}

void Session::show_begun(std::optional<EngineId> engine) {
    for (const BegunInstruction& begun : position_.begun) {
        if (!engine || begun.engine == *engine) show(format_instruction(begun, board()));
    }
}

}  // namespace ledemu
