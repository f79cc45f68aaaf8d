#include "tools/debugger/debug_session.hpp"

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

DebugSession::DebugSession(const Plan& plan, SimulationObserver& observer)
    : observer_(&observer), simulation_(plan, this) {
    simulation_.set_stepper([this](Time end) { run_board_until(end); });
}

void DebugSession::run_board_until(Time end) {
    while (board().now() < end) {
        follower_.step_to(watch_ ? watch_->next_stop(end) : board().next_stop(end));
        breakpoints_.check_signals(board());
    }
}

void DebugSession::show(const std::string& line) {
    if (!replaying_) observer_->show(line);
}

void DebugSession::warn(const ReportedWarning& warning) {
    if (replaying_) return;
    observer_->warn(warning);
    breakpoints_.check_warning();
}

void DebugSession::save(const std::string& path, std::string_view content) {
    observer_->save(path, content);
}

DebugSession::Stop DebugSession::run() {
    return run_command([] { return false; }, std::nullopt);
}

DebugSession::Stop DebugSession::run_for(Time duration) {
    const Time now = board().now();
    return run_command([] { return false; }, now + std::min(duration, longest_run - now));
}

DebugSession::Stop DebugSession::run_lines(std::int64_t count) {
    lines_done_ = 0;
    return run_command([&] { return lines_done_ >= count; }, longest_run);
}

DebugSession::Stop DebugSession::step(std::int64_t count, std::optional<EngineId> engine) {
    const std::int64_t& steps = position_.steps[counter_of(engine)];
    const std::int64_t target = steps + count;
    const auto arrived = [&] {
        show_begun(engine);
        return steps >= target;
    };
    return run_command(arrived, std::nullopt);
}

DebugSession::Stop DebugSession::perform(std::shared_ptr<const Scenario> typed) {
    ScenarioRunner runner(simulation_, std::move(typed));
    if (std::all_of(runner.statements().begin(), runner.statements().end(), only_looks)) {
        runner.run_until(never);
        return Stop::arrived;
    }
    const ScenarioRunner& running = position_.typed.emplace(std::move(runner));
    return run_command([&] { return running.done(); }, longest_run);
}

bool DebugSession::step_back(std::int64_t count, std::optional<EngineId> engine) {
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

bool DebugSession::go_back_to(Time time) {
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

bool DebugSession::undo() {
    if (history_.empty()) return false;
    restore_latest([](const Moment& each) { return each.begins_command; });
    if (!history_.empty()) history_.pop_back();
    position_.typed.reset();
    return true;
}

void DebugSession::restart() {
    history_.clear();
    restore(start_);
}

std::size_t DebugSession::counter_of(std::optional<EngineId> engine) {
    return engine ? engine->chip * max_engines + engine->engine : step_counters - 1;
}

DebugSession::Moment DebugSession::moment() {
    return {simulation_.now(), simulation_.snapshot(), position_};
}

void DebugSession::restore(const Moment& moment) {
    simulation_.restore(moment.simulation);
    position_ = moment.position;
}

// Forgets the later moments. If none will do, it goes to the earliest.
bool DebugSession::restore_latest(const std::function<bool(const Moment&)>& is_early_enough) {
    if (history_.empty()) return false;
    while (history_.size() > 1 && !is_early_enough(history_.back())) history_.pop_back();
    restore(history_.back());
    if (is_early_enough(history_.back())) return true;
    history_.clear();
    position_.typed.reset();
    return false;
}

DebugSession::Stop DebugSession::run_command(const Test& arrived, std::optional<Time> end) {
    history_.push_back(moment());
    const auto begins_command = [](const Moment& each) { return each.begins_command; };
    if (std::count_if(history_.begin(), history_.end(), begins_command) > history_depth) {
        history_.erase(history_.begin(),
                       std::find_if(history_.begin() + 1, history_.end(), begins_command));
    }

    // A scenario has an end of its own.
    const Time now = board().now();
    const Time limit =
        scenario().done() ? std::min(now + longest_open_run, longest_run) : longest_run;
    Stop stop = make_moves(arrived, end.value_or(limit), !end);
    if (stop == Stop::out_of_time && end) stop = Stop::arrived;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return stop;
}

void DebugSession::replay(const Test& arrived, Time end) {
    replaying_ = true;
    make_moves(arrived, end, false);
    replaying_ = false;
    failure_ = nullptr;
}

DebugSession::Stop DebugSession::make_moves(const Test& arrived, Time end, bool stops_at_rest) {
    // Nobody may listen while the board goes back, so the watch lasts for one run.
    const Watch& watch = watch_.emplace(board(), breakpoints_.signals());
    breakpoints_.arm(board());

    std::optional<Stop> stop;
    for (std::int64_t moves = 1; !stop; ++moves) {
        const bool in_scenario = !scenario().done();
        if (board().now() >= end) {
            stop = Stop::out_of_time;
        } else if (stops_at_rest && !in_scenario &&
                   watch.next_stop(simulation_.next_stop(never)) == never) {
            board().finish();  // The chips may know why.
            stop = Stop::at_rest;
        } else {
            move(watch.next_stop(simulation_.next_stop(end)));
            stop = reason_to_stop(arrived(), in_scenario && scenario().done());
        }
        if (moves % moves_between_snapshots == 0 && !stop) save_shortcut();
    }

    watch_.reset();
    if (position_.typed) position_.typed->abandon();
    position_.typed.reset();
    return *stop;
}

std::optional<DebugSession::Stop> DebugSession::reason_to_stop(bool arrived,
                                                               bool scenario_ended) const {
    if (!replaying_ && !breakpoints_.hits().empty()) return Stop::breakpoint;
    if (!replaying_ && scenario_ended) return Stop::scenario_ended;
    if (arrived || failure_) return Stop::arrived;
    if (interrupted_ != nullptr && *interrupted_) return Stop::interrupted;
    return std::nullopt;
}

// A snapshot within a long command. Only the latest is kept, as most steps back are short.
void DebugSession::save_shortcut() {
    if (!history_.back().begins_command) history_.pop_back();
    history_.push_back(moment());
    history_.back().begins_command = false;
}

void DebugSession::move(Time stop) {
    position_.begun.clear();
    ScenarioRunner& runner = position_.typed ? *position_.typed : simulation_.runner();
    const bool in_scenario = !position_.typed && !runner.done();
    try {
        if (runner.done()) {
            simulation_.wait_until(stop);
        } else {
            runner.step(stop);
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
    if (in_scenario && !runner.waiting()) leave_line();
}

void DebugSession::leave_line() {
    ++lines_done_;
    if (scenario().done()) {
        simulation_.finish();
    } else {
        breakpoints_.check_line(scenario().statement().location.line);
    }
}

void DebugSession::show_begun(std::optional<EngineId> engine) {
    for (const BegunInstruction& begun : position_.begun) {
        if (!engine || begun.engine == *engine) show(format_instruction(begun, board()));
    }
}

}  // namespace ledemu
