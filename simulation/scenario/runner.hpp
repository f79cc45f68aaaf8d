#pragma once

#include "simulation/scenario/testbench.hpp"

namespace ledemu {

/// A place in a list of statements, and the way on from it. It is a value: with a snapshot of the
/// bench, a copy is a snapshot of a run.
class ScriptRunner {
public:
    /// Both must outlive the runner.
    ScriptRunner(Testbench& bench, std::span<const Statement> statements)
        : bench_(&bench), statements_(statements) {}

    bool done() const { return next_ == statements_.size(); }

    /// The statement that is under way or comes next. The runner must not be done.
    const Statement& statement() const { return statements_[next_]; }

    /// Whether that statement has begun, and is letting time pass.
    bool waiting() const { return wait_end_ != never; }

    /// Goes on with that statement, and returns whether it is complete. A wait breaks off at
    /// `limit`; a transfer or a load does not. After an Error, the runner is past the statement.
    bool advance(Time limit);

    /// Advances until the script is done or the time has come.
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

    Testbench* bench_;
    std::span<const Statement> statements_;
    std::size_t next_ = 0;
    std::vector<std::int64_t> passes_left_;  ///< For each `repeat` under way.
    Time wait_end_ = never;
    Stimulus before_pulse_;
};

}  // namespace ledemu
