#include "simulation/scenario/runner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "simulation/scenario/watch.hpp"
#include "support/numbers.hpp"

namespace ledemu {

template <typename Simple>
bool ScriptRunner::proceed(const Simple& action, Time /*limit*/) {
    bench_->perform(action);
    return true;
}

bool ScriptRunner::advance(Time limit) {
    bench_->attend_to(&statement());
    try {
        const auto go = [&](const auto& action) { return proceed(action, limit); };
        const bool complete = std::visit(go, statement().action);
        bench_->attend_to(nullptr);
        if (complete) leave_statement();
        return complete;
    } catch (const Error&) {
        bench_->attend_to(nullptr);
        leave_statement();
        throw;
    }
}

void ScriptRunner::run_until(Time limit) {
    while (!done() && bench_->board().now() < limit) advance(limit);
}

void ScriptRunner::abandon() {
    const auto* pulse = waiting() ? std::get_if<action::Pulse>(&statement().action) : nullptr;
    if (pulse != nullptr) bench_->board().set_input(statement().chip, pulse->input, before_pulse_);
    wait_end_ = never;
    next_ = statements_.size();
}

void ScriptRunner::leave_statement() {
    wait_end_ = never;
    ++next_;
}

void ScriptRunner::begin_wait(Time duration) {
    if (waiting()) return;
    const Time now = bench_->board().now();
    wait_end_ = now + std::min(duration, longest_run + instant - std::max(now, Time()));
}

bool ScriptRunner::go_on_waiting(Time limit) {
    if (wait_end_ > longest_run) {
        throw Error(statement().location,
                    fmt::format("this would run past the limit of {}; wait less",
                                format_time(longest_run)));
    }
    bench_->bus().wait_until(std::min(wait_end_, limit));
    return bench_->board().now() >= wait_end_;
}

bool ScriptRunner::proceed(const action::Wait& wait, Time limit) {
    begin_wait(wait.duration);
    return go_on_waiting(limit);
}

bool ScriptRunner::proceed(const action::Pulse& pulse, Time limit) {
    Board& board = bench_->board();
    const int chip = statement().chip;
    if (!waiting()) {
        before_pulse_ = board.chip(chip).input(pulse.input);
        board.set_input(chip, pulse.input, pulse.stimulus);
        begin_wait(pulse.duration);
    }
    if (!go_on_waiting(limit)) return false;
    board.set_input(chip, pulse.input, before_pulse_);
    return true;
}

bool ScriptRunner::proceed(const action::WaitUntil& wait, Time limit) {
    Board& board = bench_->board();
    const Condition& condition = wait.condition;
    const Watch watch(board, {condition.signal});
    const auto value = [&] { return board.signals().value(condition.signal); };

    begin_wait(wait.timeout);
    bool at_edge = false;
    while (!condition.holds_for(value())) {
        if (board.now() >= wait_end_) {
            const SignalInfo& signal = board.signals().info(condition.signal);
            bench_->fail(fmt::format("expected {} to be {} within {}, but it is still {}",
                                     signal.name, condition.describe(signal.type),
                                     format_time(wait.timeout),
                                     format_signal_value(value(), signal.type)));
        }
        if (board.now() >= limit) return false;
        const Time edge = board.signals().next_edge(condition.signal);
        bench_->bus().wait_until(watch.next_stop(std::min(wait_end_, limit)));
        at_edge = board.now() == edge;
    }
    // A wave shows its new level at the edge, which like any event has happened only after it.
    if (at_edge) bench_->bus().wait(instant);
    return true;
}

bool ScriptRunner::proceed(const action::Repeat& repeat, Time /*limit*/) {
    if (repeat.count == 0) {
        next_ = repeat.end;
    } else {
        passes_left_.push_back(repeat.count);
    }
    return true;
}

bool ScriptRunner::proceed(const action::End& end, Time /*limit*/) {
    if (--passes_left_.back() > 0) {
        next_ = end.repeat;
    } else {
        passes_left_.pop_back();
    }
    return true;
}

}  // namespace ledemu
