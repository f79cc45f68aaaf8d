#pragma once

#include "simulation/scenario/script_files.hpp"

namespace ledemu {

/// What a command is read against.
struct CommandContext {
    Words& words;  ///< After the command's name.
    Board& board;  ///< Has the script's chips. It is not run.
    ScriptFiles& files;
    int chip;  ///< The one in use; a command that names another changes it.

    const ChipInfo& info() const { return board.chip(chip).info(); }
};

struct ScriptCommand {
    std::string_view name;
    std::string_view syntax;
    std::string_view summary;

    /// Null for those that shape the script, which the parser itself reads.
    Action (*parse)(CommandContext&) = nullptr;
};

std::span<const ScriptCommand> script_commands();

/// In any letter case. Null if there is none.
const ScriptCommand* find_script_command(std::string_view name);

/// Takes the name of a command, and throws an Error if there is none such.
const ScriptCommand& take_command(Words& words);

}  // namespace ledemu
