#pragma once

#include <map>
#include <memory>

#include "simulation/scenario/scenario.hpp"

namespace ledemu {

class Simulation;

/// The board did not do what a scenario expects. `what()` is the whole line for the user.
class ScenarioFailure : public Error {
public:
    using Error::Error;
};

/// The EEPROM images that a scenario has saved, by path.
using SavedImages = std::map<std::string, std::vector<Byte>>;

/// A position in a scenario's statements, and the code that goes on from there. It is a value, so a
/// copy is a snapshot.
class ScenarioRunner {
public:
    /// Without a scenario it is done at once.
    ScenarioRunner(Simulation& simulation, std::shared_ptr<const Scenario> scenario);

    std::span<const Statement> statements() const { return statements_; }
    bool done() const { return next_ == statements_.size(); }

    /// The statement that is under way or comes next. The runner must not be done.
    const Statement& statement() const { return statements_[next_]; }

    /// Whether that statement has begun, and is letting time pass.
    bool waiting() const { return wait_end_ != never; }

    /// Goes on with that statement, and returns whether it is complete. A wait breaks off at
    /// `limit`; a transfer or a load does not. After an Error, the runner is past the statement.
    bool advance(Time limit);

    /// Goes on until `stop` or the end of the statement, whichever is first. A new statement only
    /// begins, in no time, since it may bring the board's next change forward.
    void step(Time stop);

    /// Advances until the scenario is done or the time has come.
    void run_until(Time limit = never);

    /// Leaves out all that remains. A pulse that is under way ends now.
    void abandon();

private:
    template <typename Simple>
    bool proceed(const Simple& action, Time limit);
    bool proceed(const action::Wait& wait, Time limit);
    bool proceed(const action::WaitUntil& wait, Time limit);
    bool proceed(const action::Pulse& pulse, Time limit);
    bool proceed(const action::Repeat& repeat, Time limit);
    bool proceed(const action::End& end, Time limit);

    void begin_wait(Time duration);
    bool go_on_waiting(Time limit);
    void leave_statement();

    Simulation* simulation_;
    std::shared_ptr<const Scenario> scenario_;
    std::span<const Statement> statements_;
    std::size_t next_ = 0;
    std::vector<std::int64_t> passes_left_;  ///< For each `repeat` under way.
    Time wait_end_ = never;
    Stimulus before_pulse_;
    SavedImages saved_images_;
};

}  // namespace ledemu
