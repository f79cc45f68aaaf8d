#include <fmt/format.h>

#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/cli/board_options.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/recording.hpp"
#include "tools/cli/warning_printer.hpp"
#include "tools/host/bus_server.hpp"
#include "tools/host/child.hpp"
#include "tools/host/preloading.hpp"

namespace ledemu {
namespace {

class HostCommand final : public Command {
public:
    Usage usage() override {
        return {"host",
                "Run a command for which the board is /dev/i2c-N",
                {{"Command",
                  {{"COMMAND", "", "The command and its arguments, after --", &command_},
                   {"--bus", "N", "The N of /dev/i2c-N (default 1)", &bus_}}},
                 board_.group(),
                 traces_.group(),
                 warnings_.group()},
                {"ledemu host --chip lp55231 -- i2cdetect -y 1",
                 "ledemu host --chip lp5562 --run-on 10s --vcd out.vcd -- python3 driver.py"}};
    }

    ExitStatus run() override {
        if (command_.empty()) throw Error("name the command to run, after --");
        constexpr int highest_bus = 0xFFFFF;
        const auto bus = static_cast<int>(bus_ ? parse_integer(*bus_, "--bus", 0, highest_bus) : 1);
        const Time run_on = board_.run_on();

        WarningPrinter warnings(warnings_);
        Board board(traces_.stepping());
        board.on_warning(warnings.handler(board_.populate(board)));
        Recording recording(traces_, board, command_);
        recording.run_until(Time());

        int status = 0;
        try {
            status = serve_command(bus, board, recording);
        } catch (const StartError& error) {
            print_message(error.what());
            return static_cast<ExitStatus>(error.status());
        }
        run_with_progress(board.now(), board.now() + std::min(run_on, longest_run - board.now()),
                          [&](Time time) { recording.run_until(time); });
        board.finish();
        // Standard output is the command's.
        recording.finish([](std::string_view summary) { print_message(trim(summary)); });
        return status != 0 ? static_cast<ExitStatus>(status) : warnings.status();
    }

private:
    int serve_command(int bus, Board& board, Recording& recording) const {
        const PrivateFolder folder;
        std::vector<std::string> variables = preloading_variables(folder);
        BusServer server(folder.path(), board, [&](Time time) { recording.run_until(time); });
        variables.push_back(server.variable(bus));

        Child child({command_, variables, traces_.uses_standard_output()});
        std::optional<int> status;
        while (!status) {
            server.serve_until_readable(child.descriptor());
            status = child.poll();
        }
        if (server.transfers() == 0) {
            print_message(fmt::format(
                "note: the command made no transfer on /dev/i2c-{}; check --bus, and that it is "
                "neither statically linked nor set-user-ID",
                bus));
        }
        return *status;
    }

    std::vector<std::string> command_;
    std::optional<std::string> bus_;
    BoardOptions board_;
    TraceOptions traces_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_host_command() {
    return std::make_unique<HostCommand>();
}

}  // namespace ledemu
