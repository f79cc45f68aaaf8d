#include <csignal>
#include <cstdio>

#include "support/output_file.hpp"
#include "tools/cli/command_line.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"

int main(int argc, char** argv) {
    using namespace ledemu;

    install_output_cleanup();
    std::signal(SIGPIPE, SIG_IGN);  // A closed pipe is then a write error like any other.
    try {
        const std::vector<std::unique_ptr<Command>> commands = make_commands();
        Command* const command = parse_command_line(commands, argc, argv);
        return static_cast<int>(command != nullptr ? command->run() : ExitStatus::success);
    } catch (const Error& error) {
        print_message(error.what());
    } catch (const std::bad_alloc&) {
        std::fputs("error: out of memory; close other programs, or raise the limit\n", stderr);
    } catch (const std::exception& error) {
        print_message("error: a fault in ledemu itself, please report it: " +
                      printable(error.what()));
    }
    return static_cast<int>(ExitStatus::unusable);
}
