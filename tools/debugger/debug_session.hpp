#pragma once

#include <atomic>
#include <deque>
#include <exception>

#include "simulation/simulation.hpp"
#include "simulation/watch.hpp"
#include "tools/debugger/breakpoints.hpp"

namespace ledemu {

/// A simulation that can be run in pieces and taken back.
///
/// It goes forward in moves: a statement that cannot be interrupted, or time up to the next thing
/// that a chip does. A step is a move in which an instruction begins. It goes back by restoring a
/// snapshot and making the same moves again in silence.
class DebugSession : private SimulationObserver {
public:
    /// How many commands can be taken back.
    static constexpr std::ptrdiff_t history_depth = 1000;

    /// How long a run goes on if nothing else ends it.
    static constexpr Time longest_open_run = seconds(3600);

    enum class Stop { arrived, breakpoint, interrupted, scenario_ended, at_rest, out_of_time };

    DebugSession(const Plan& plan, SimulationObserver& observer);

    const Simulation& simulation() const { return simulation_; }
    Board& board() { return simulation_.board(); }
    Breakpoints& breakpoints() { return breakpoints_; }
    const ScenarioRunner& scenario() const { return simulation_.runner(); }

    /// A run stops once this is set, which a signal handler may do.
    void stop_when(const std::atomic<bool>& interrupted) { interrupted_ = &interrupted; }

    /// These throw what a statement throws, and are then past that statement.
    Stop run();
    Stop run_for(Time duration);
    Stop run_lines(std::int64_t count);

    /// Shows each instruction. Without an engine, those of any engine count.
    Stop step(std::int64_t count, std::optional<EngineId> engine);

    /// Runs typed statements while the scenario stands still. A stop drops the rest of them.
    Stop perform(std::shared_ptr<const Scenario> typed);

    /// These return false if the history does not reach that far. `step_back` shows the step that
    /// it arrives at.
    bool step_back(std::int64_t count, std::optional<EngineId> engine);
    bool go_back_to(Time time);
    bool undo();
    void restart();

private:
    /// One for each engine, then one for any.
    static constexpr std::size_t step_counters = scenario_limits::chips * max_engines + 1;

    struct Position {
        std::optional<ScenarioRunner> typed;
        std::array<std::int64_t, step_counters> steps{};
        std::vector<BegunInstruction> begun;  ///< In the last move.
    };

    struct Moment {
        Time time;
        Simulation::Snapshot simulation;
        Position position;
        bool begins_command = true;  ///< Otherwise it only shortens a replay.
    };

    using Test = std::function<bool()>;

    void show(const std::string& line) override;
    void warn(const ReportedWarning& warning) override;
    void note(const std::string& text) override { observer_->note(text); }
    void save(const std::string& path, std::string_view content) override;

    static std::size_t counter_of(std::optional<EngineId> engine);
    void run_board_until(Time end);
    Moment moment();
    void restore(const Moment& moment);
    bool restore_latest(const std::function<bool(const Moment&)>& is_early_enough);

    Stop run_command(const Test& arrived, std::optional<Time> end);
    void replay(const Test& arrived, Time end);
    Stop make_moves(const Test& arrived, Time end, bool stops_at_rest);
    std::optional<Stop> reason_to_stop(bool arrived, bool scenario_ended) const;
    void save_shortcut();
    void move(Time stop);
    void leave_line();
    void show_begun(std::optional<EngineId> engine);

    // These come before the simulation, whose chips may warn as they are powered.
    SimulationObserver* observer_;
    Breakpoints breakpoints_;
    bool replaying_ = false;

    Simulation simulation_;
    Position position_;
    InstructionFollower follower_{
        board(), [this](const BegunInstruction& begun) { position_.begun.push_back(begun); }};
    std::optional<Watch> watch_;
    Moment start_ = moment();
    std::deque<Moment> history_;

    const std::atomic<bool>* interrupted_ = nullptr;
    std::int64_t lines_done_ = 0;
    std::exception_ptr failure_;
};

}  // namespace ledemu
