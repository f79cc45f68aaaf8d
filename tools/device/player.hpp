#pragma once

#include "simulation/later_writes.hpp"
#include "simulation/scenario/scenario.hpp"
#include "tools/device/chip_bus.hpp"

namespace ledemu::device {

/// Makes the bus traffic of programs and scenarios on real chips, by the wall clock. Its functions
/// throw an Error if a chip does not answer as it must.
class Player {
public:
    /// Called while a long wait leaves time for other work, for as long as it returns true.
    using IdleWork = std::function<bool()>;

    Player(const Connection& connection, std::span<const ChipPlacement> chips, IdleWork idle = {});

    /// Darkens the chips, and makes them what the model takes them to be at power-on.
    void reset_chips();

    /// Loads one program into each chip and reads it back. Then it starts them all.
    void start(std::span<const action::Load> programs);

    /// Whether a program has writes still to make, as a script has after a `sleep`.
    bool has_later_writes() const { return later_writes_.next_time() != never; }
    void make_later_writes();

    /// Plays the lines that make traffic or pass time, and leaves the others out. What was read is
    /// for the judge to compare. An Error has the line's place.
    void play(std::span<const Statement> statements);

    /// The line that is being played, or null.
    const Statement* statement() const { return statement_; }

private:
    void perform(const Statement& statement);
    void wait(Time duration);
    void idle_until(Time end);
    void make_next_write();

    Port* port_;
    std::vector<ChipBus> buses_;
    IdleWork idle_;
    LaterWrites later_writes_;
    const Statement* statement_ = nullptr;
};

}  // namespace ledemu::device
