#pragma once

#include "programs/register_bus.hpp"
#include "simulation/later_writes.hpp"
#include "simulation/plan.hpp"
#include "simulation/recording.hpp"
#include "simulation/scenario/runner.hpp"
#include "simulation/warning_log.hpp"

namespace ledemu {

/// A front end hears from its simulation through this.
class SimulationObserver {
public:
    virtual ~SimulationObserver() = default;

    virtual void warn(const ReportedWarning& /*warning*/) {}

    /// Something that the user should know about a program, and that is no mistake.
    virtual void note(const std::string& /*text*/) {}

    /// A line from a scenario's `read` or `print`.
    virtual void show(const std::string& /*line*/) {}

    /// A file from a scenario's `eeprom save`.
    virtual void save(const std::string& /*path*/, std::string_view /*content*/) {}
};

/// A board in use, with its bus, its scenario if it has one, its warnings and its recording. Every
/// front end runs one. It opens no file: text comes in through the plan, and goes out through the
/// observer and the traces' sinks.
class Simulation {
public:
    /// Powers the chips and starts the program. `observer` may be null, and must otherwise outlive
    /// the simulation. Throws an Error if the chip does not take the program.
    explicit Simulation(const Plan& plan = {}, SimulationObserver* observer = nullptr);
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    /// For inputs, signals and single bus bytes. Time must pass through the simulation or its bus.
    Board& board() { return board_; }
    const Board& board() const { return board_; }
    Time now() const { return board_.now(); }

    BusMaster& bus() { return bus_; }
    EmulatedBus bus_to(int chip, Protocol protocol = Protocol::i2c) {
        return {board_, bus_, chip, protocol};
    }

    SimulationObserver& observer() { return *observer_; }
    WarningLog& warnings() { return warnings_; }
    const KnownPrograms& programs() const { return programs_; }

    /// Where the scenario has got to. Without a scenario it is done.
    ScenarioRunner& runner() { return runner_; }
    const ScenarioRunner& runner() const { return runner_; }

    /// Powers one more chip now. Throws an Error during a trace.
    void add_chip(const ChipPlacement& chip);

    /// Loads and starts a program over the bus. Throws an Error if the chip does not answer.
    void load(int chip, const action::Load& load);

    /// Runs the scenario and the board. It stops early if the scenario ends, and runs past `end` to
    /// complete a transfer. A failed expectation ends the scenario and throws a ScenarioFailure.
    void advance_to(Time end);
    bool has_scenario() const { return has_scenario_; }
    bool has_ended() const { return has_scenario_ && runner_.done(); }

    /// Lets time pass between the host's transfers, without going on with the scenario. It makes
    /// the programs' later writes on the way, and runs past `end` to complete one.
    void wait_until(Time end);

    /// How far to wait so as to make at most one of those writes; at most `limit`.
    Time next_stop(Time limit) const;

    /// Raises the warnings that only the end of a run can show, and stops the traces. The
    /// simulation may run on.
    void finish();

    /// Traces and the summary begin at `from`, which is reached by skipping periods where that is
    /// exact. Throws an Error during a trace.
    void record_from(Time from);

    /// `sink` must last until the traces are stopped, or the simulation runs no more.
    void add_trace(Sink& sink, const TraceSettings& settings);
    Recording& recording() { return recording_; }

    /// Once the recording has begun, `stepper` is called instead of running the board, even during
    /// a transfer. It must run the board to `end`, and may look at it on the way.
    using Stepper = std::function<void(Time end)>;
    void set_stepper(Stepper stepper);

    /// All that changes as a simulation runs.
    struct Snapshot {
        Board::State board;
        Diagnostics diagnostics;
        WarningLog::State warnings;
        BusMaster bus;
        ScenarioRunner runner;
        LaterWrites later_writes;
    };

    Snapshot snapshot();

    /// Goes to a snapshot of this simulation, taken since its last chip was added. The summary
    /// begins anew. Throws an Error during a trace.
    void restore(const Snapshot& snapshot);

private:
    void place(const ChipPlacement& chip);
    void prepare_for_program(int chip, const Program& program);
    void run_board_until(Time end);
    void update_pacer();

    SimulationObserver nobody_;
    SimulationObserver* observer_;
    WarningLog warnings_;
    KnownPrograms programs_;
    std::set<std::string> notes_given_;
    Board board_;
    BusMaster bus_{board_};
    Recording recording_{board_, programs_};
    ScenarioRunner runner_;
    LaterWrites later_writes_;
    bool has_scenario_;
    Stepper stepper_;
};

}  // namespace ledemu
