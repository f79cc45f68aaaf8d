#pragma once

#include <span>

#include "tools/cli/command.hpp"

namespace ledemu {

/// Fills in the options of the command that the arguments name, and returns it. Returns null once
/// it has answered `--help`, `--version` or `--manual`, and throws an Error for bad usage.
Command* parse_command_line(std::span<const std::unique_ptr<Command>> commands, int argc,
                            const char* const* argv);

}  // namespace ledemu
