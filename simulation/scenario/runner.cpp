#include "simulation/scenario/runner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "simulation/scenario/actions.hpp"
#include "simulation/watch.hpp"
#include "support/numbers.hpp"

namespace ledemu {

ScenarioRunner::ScenarioRunner(Simulation& simulation, std::shared_ptr<const Scenario> scenario)
    : simulation_(&simulation), scenario_(std::move(scenario)) {
    if (scenario_) statements_ = scenario_->statements;
}

template <typename Simple>
bool ScenarioRunner::proceed(const Simple& action, Time /*limit*/) {
    Actions(*simulation_, statement(), saved_images_).perform(action);
    return true;
}

bool ScenarioRunner::advance(Time limit) {
    WarningLog& warnings = simulation_->warnings();
    warnings.set_running_line(&statement().location);
    try {
        const auto go = [&](const auto& action) { return proceed(action, limit); };
        const bool complete = std::visit(go, statement().action);
        warnings.set_running_line(nullptr);
        if (complete) leave_statement();
        return complete;
    } catch (const Error&) {
        warnings.set_running_line(nullptr);
        leave_statement();
        throw;
    }
}

void ScenarioRunner::step(Time stop) {
    advance(waiting() ? stop : simulation_->now());
}

void ScenarioRunner::run_until(Time limit) {
    while (!done() && simulation_->now() < limit) advance(limit);
}

void ScenarioRunner::abandon() {
    const auto* pulse = waiting() ? std::get_if<action::Pulse>(&statement().action) : nullptr;
    if (pulse != nullptr)
        simulation_->board().set_input(statement().chip, pulse->input, before_pulse_);
    wait_end_ = never;
    next_ = statements_.size();
}

void ScenarioRunner::leave_statement() {
    wait_end_ = never;
    ++next_;
}

void ScenarioRunner::begin_wait(Time duration) {
    if (waiting()) return;
    const Time now = simulation_->now();
    wait_end_ = now + std::min(duration, longest_run + instant - std::max(now, Time()));
}

bool ScenarioRunner::go_on_waiting(Time limit) {
    if (wait_end_ > longest_run) {
        throw Error(statement().location,
                    fmt::format("this would run past the limit of {}; wait less",
                                format_time(longest_run)));
    }
    simulation_->wait_until(std::min(wait_end_, limit));
    return simulation_->now() >= wait_end_;
}

bool ScenarioRunner::proceed(const action::Wait& wait, Time limit) {
    begin_wait(wait.duration);
    return go_on_waiting(limit);
}

bool ScenarioRunner::proceed(const action::Pulse& pulse, Time limit) {
    Board& board = simulation_->board();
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

bool ScenarioRunner::proceed(const action::WaitUntil& wait, Time limit) {
    Board& board = simulation_->board();
    const Condition& condition = wait.condition;
    const Watch watch(board, {condition.signal});
    const auto value = [&] { return board.signals().value(condition.signal); };

    begin_wait(wait.timeout);
    bool at_edge = false;
    while (!condition.holds_for(value())) {
        if (board.now() >= wait_end_) {
            const SignalInfo& signal = board.signals().info(condition.signal);
            Actions(*simulation_, statement(), saved_images_)
                .fail(fmt::format("expected {} to be {} within {}, but it is still {}", signal.name,
                                  condition.describe(signal.type), format_time(wait.timeout),
                                  format_signal_value(value(), signal.type)));
        }
        if (board.now() >= limit) return false;
        const Time edge = board.signals().next_edge(condition.signal);
        simulation_->wait_until(
            watch.next_stop(simulation_->next_stop(std::min(wait_end_, limit))));
        at_edge = board.now() == edge;
    }
    // A wave shows its new level at the edge, which like any event has happened only after it.
    if (at_edge) simulation_->wait_until(board.now() + instant);
    return true;
}

bool ScenarioRunner::proceed(const action::Repeat& repeat, Time /*limit*/) {
    if (repeat.count == 0) {
        next_ = repeat.end;
    } else {
        passes_left_.push_back(repeat.count);
    }
    return true;
}

bool ScenarioRunner::proceed(const action::End& end, Time /*limit*/) {
    if (--passes_left_.back() > 0) {
        next_ = end.repeat;
    } else {
        passes_left_.pop_back();
    }
    return true;
}

}  // namespace ledemu
