#pragma once

#include <memory>

#include "simulation/scenario/scenario.hpp"

namespace ledemu {

/// What a simulation starts from: chips, and either a program, a scenario, or nothing yet.
struct Plan {
    std::vector<ChipPlacement> chips;

    /// For the first chip. Its set-up lies before time 0, and its first tick at 0.
    std::optional<action::Load> program;

    /// Its statements are played as time advances, and the simulation ends with the last one.
    std::shared_ptr<const Scenario> scenario;

    Stepping stepping = Stepping::event;
};

/// One chip with a program, and what the user wants set before it starts.
struct ProgramSetup {
    const ChipInfo* chip = nullptr;
    Program program;
    std::vector<RegisterSetting> settings;
    std::vector<InputSetting> inputs;
};

inline Plan plan_for(const ProgramSetup& setup, Stepping stepping = Stepping::event) {
    return {.chips = {{setup.chip, setup.chip->name, setup.inputs}},
            .program = action::Load{setup.program, setup.settings},
            .stepping = stepping};
}

inline Plan plan_for(Scenario scenario) {
    return {.chips = scenario.chips,
            .scenario = std::make_shared<const Scenario>(std::move(scenario))};
}

}  // namespace ledemu
