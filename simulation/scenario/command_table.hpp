#pragma once

#include "simulation/scenario/scenario_files.hpp"

namespace ledemu {

/// What a command is read against.
struct CommandContext {
    WordReader& words;  ///< After the command's name.
    Board& board;       ///< Has the scenario's chips. It is not run.
    ScenarioFiles& files;
    int chip;  ///< The one in use; a command that names another changes it.

    const ChipInfo& info() const { return board.chip(chip).info(); }
};

struct ScenarioCommand {
    std::string_view name;
    std::string_view syntax;
    std::string_view summary;

    /// Null for those that shape the scenario, which the parser itself reads.
    Action (*parse)(CommandContext&) = nullptr;
};

std::span<const ScenarioCommand> scenario_commands();

/// In any letter case. Null if there is none.
const ScenarioCommand* find_scenario_command(std::string_view name);

/// Takes the name of a command, and throws an Error if there is none such.
const ScenarioCommand& take_command(WordReader& words);

}  // namespace ledemu
