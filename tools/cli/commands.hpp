#pragma once

#include "tools/cli/command.hpp"

namespace ledemu {

/// In the order of `ledemu --help`.
inline std::vector<std::unique_ptr<Command>> make_commands() {
    std::vector<std::unique_ptr<Command>> commands;
    return commands;
}

}  // namespace ledemu
