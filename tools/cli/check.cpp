#include <fmt/format.h>

#include "analysis/report.hpp"
#include "simulation/checking.hpp"
#include "simulation/scenario/parser.hpp"
#include "support/numbers.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/warning_printer.hpp"

namespace ledemu {
namespace {

class CheckCommand final : public Command {
public:
    Usage usage() override {
        const OptionGroup report{
            "Report",
            {{"--json", "", "Write it as JSON", &json_},
             {"--budget", "STEPS",
              fmt::format("Give up after this many engine steps (default {})", usual_budget),
              &budget_}}};
        return {"check",
                "Prove whether a program repeats, ends or deadlocks, and find its mistakes",
                {program_.program_group(), program_.setup_group(), report, warnings_.group()},
                {"ledemu check --chip lp55231 scanner.hex",
                 "ledemu check --chip lp5562 breathe.hex --json --strict"}};
    }

    ExitStatus run() override {
        if (const auto& path = program_.path(); path && has_scenario_extension(*path)) {
            throw Error({*path},
                        "check takes a program, not a scenario; check the program that it loads, "
                        "with --set and --input for its settings");
        }
        const ProgramSetup setup = program_.setup();
        const WarningPrinter warnings(warnings_);
        for (const std::string& note : setup.program.notes) print_note(note);
        CheckReport report = check_program(setup, budget());
        std::erase_if(report.findings,
                      [&](const Finding& finding) { return warnings.is_allowed(finding.warning); });
        print(json_ ? check_as_json(report, setup.program)
                    : check_as_text(report, *setup.chip, setup.program));

        const bool clean = report.findings.empty() && report.result.outcome != Outcome::unknown;
        return warnings_.strict && !clean ? ExitStatus::failure : ExitStatus::success;
    }

private:
    std::int64_t budget() const {
        if (!budget_) return usual_budget;
        return parse_option("--budget", *budget_, [](std::string_view text) {
            return parse_integer(text, "number of steps", smallest_budget, largest_budget);
        });
    }

    ProgramOptions program_;
    WarningOptions warnings_;
    bool json_ = false;
    std::optional<std::string> budget_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() {
    return std::make_unique<CheckCommand>();
}

}  // namespace ledemu
