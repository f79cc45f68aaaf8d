#pragma once

#include "simulation/simulation.hpp"

namespace ledemu {

/// Carries out one statement of those that cannot be interrupted. Its functions throw a
/// ScenarioFailure when an expectation fails.
class Actions {
public:
    Actions(Simulation& simulation, const Statement& statement, SavedImages& saved_images)
        : simulation_(&simulation),
          board_(&simulation.board()),
          statement_(&statement),
          saved_images_(&saved_images) {}

    void perform(const action::Write& write);
    void perform(const action::Read& read);
    void perform(const action::SetSpeed& change) { simulation_->bus().set_speed(change.speed); }
    void perform(const action::Set& set);
    void perform(const action::Ramp& ramp);
    void perform(const action::Expect& expect);
    void perform(const action::ExpectWarning& expect);
    void perform(const action::Allow& allow) { simulation_->warnings().allow(allow.warnings); }
    void perform(const action::Print& print);
    void perform(const action::Load& load);
    void perform(const action::LoadEeprom& load);
    void perform(const action::SaveEeprom& save);

    /// Throws a ScenarioFailure with the statement's place and the time.
    [[noreturn]] void fail(std::string_view message) const;

private:
    const Chip& chip() const { return board_->chip(statement_->chip); }
    std::string describe(const action::Transfer& transfer) const;
    void check_answer(const action::Transfer& transfer, BusResult result) const;

    Simulation* simulation_;
    Board* board_;
    const Statement* statement_;
    SavedImages* saved_images_;
};

}  // namespace ledemu
