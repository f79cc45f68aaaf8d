#pragma once

#include "simulation/simulation.hpp"

namespace ledemu {

/// A simulation as something to watch. A program runs for ever, and a scenario ends with its last
/// line or its first failure.
class Playback {
public:
    /// A failure's message is shown through `observer`.
    Playback(const Plan& plan, SimulationObserver& observer) : simulation_(plan, &observer) {}

    Board& board() { return simulation_.board(); }
    bool has_ended() const { return simulation_.has_ended(); }
    bool has_failed() const { return has_failed_; }

    /// It may stop early by ending, or run a little past `time` to finish a transfer.
    void run_until(Time time) {
        try {
            simulation_.advance_to(time);
            if (has_ended()) finish();
        } catch (const ScenarioFailure& failure) {
            has_failed_ = true;
            finish();
            simulation_.observer().show(failure.what());
        }
    }

    void finish() { simulation_.finish(); }

    /// The last listing of each is what its chip runs now.
    std::span<const EngineLog> programs() {
        log_.forget_old();
        log_.look();
        return log_.logs();
    }

private:
    Simulation simulation_;
    ProgramLog log_{simulation_.board(), simulation_.programs()};
    bool has_failed_ = false;
};

}  // namespace ledemu
