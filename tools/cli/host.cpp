#include <fmt/format.h>

#include "simulation/bus_log.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/cli/board_options.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/recorded_run.hpp"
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
                   {"--bus", "N", "The N of /dev/i2c-N (default 1)", &bus_},
                   {"--list", "", "Print each access by register and field, on standard error",
                    &list_}}},
                 {"Adapter",
                  {{"--adapter", "KIND",
                    "i2c (default); smbus, for SMBus calls only; or smbus-basic, without blocks",
                    &adapter_},
                   {"--busy", "ADDRESS",
                    "An address that a kernel driver holds, as UU in i2cdetect", &busy_}}},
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
        const AdapterOptions adapter = adapter_options();

        RecordedRun run(board_.plan(), traces_, warnings_, command_);
        Board& board = run.simulation().board();
        if (list_) {
            board.on_access(
                [&](const BusAccess& access) { print_message(describe_access(access, board)); });
        }

        int status = 0;
        try {
            status = serve_command(bus, adapter, run.simulation());
        } catch (const StartError& error) {
            print_message(error.what());
            return static_cast<ExitStatus>(error.status());
        }
        run.run_on(run_on);
        // Standard output is the command's.
        const ExitStatus own =
            run.finish([](std::string_view summary) { print_message(trim(summary)); });
        return status != 0 ? static_cast<ExitStatus>(status) : own;
    }

private:
    AdapterOptions adapter_options() const {
        AdapterOptions options;
        if (adapter_) options.kind = parse_option("--adapter", *adapter_, parse_adapter_kind);
        for (const std::string& address : busy_) {
            options.busy_addresses.set(
                parse_integer(address, "--busy", 0, i2cdev::highest_address));
        }
        return options;
    }

    int serve_command(int bus, const AdapterOptions& adapter, Simulation& simulation) const {
        const PrivateFolder folder;
        std::vector<std::string> variables = preloading_variables(folder);
        BusServer server(folder.path(), simulation, adapter);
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
    std::optional<std::string> adapter_;
    std::vector<std::string> busy_;
    bool list_ = false;
    BoardOptions board_;
    TraceOptions traces_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_host_command() {
    return std::make_unique<HostCommand>();
}

}  // namespace ledemu
