#pragma once

#include "tools/cli/command.hpp"

namespace ledemu {

std::unique_ptr<Command> make_run_command();
std::unique_ptr<Command> make_debug_command();
std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_diff_command();
std::unique_ptr<Command> make_compile_command();
std::unique_ptr<Command> make_asm_command();
std::unique_ptr<Command> make_disasm_command();
std::unique_ptr<Command> make_replay_command();
std::unique_ptr<Command> make_play_command();
std::unique_ptr<Command> make_host_command();
std::unique_ptr<Command> make_sketch_command();
std::unique_ptr<Command> make_device_command();
std::unique_ptr<Command> make_chips_command();

/// In the order of `ledemu --help`.
inline std::vector<std::unique_ptr<Command>> make_commands() {
    std::vector<std::unique_ptr<Command>> commands;
    commands.push_back(make_run_command());
    commands.push_back(make_debug_command());
    commands.push_back(make_check_command());
    commands.push_back(make_diff_command());
    commands.push_back(make_compile_command());
    commands.push_back(make_asm_command());
    commands.push_back(make_disasm_command());
    commands.push_back(make_replay_command());
    commands.push_back(make_play_command());
#ifdef LEDEMU_HOST
    commands.push_back(make_host_command());
    commands.push_back(make_sketch_command());
    commands.push_back(make_device_command());
#endif
    commands.push_back(make_chips_command());
    return commands;
}

}  // namespace ledemu
