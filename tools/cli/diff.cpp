#include "support/numbers.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"
#include "traces/comparison.hpp"

namespace ledemu {
namespace {

double parse_value_tolerance(std::string_view text) {
    const double tolerance = parse_real(text, "the value");
    if (tolerance < 0) throw Error("the value " + quote(text) + " is negative");
    return tolerance;
}

class DiffCommand final : public Command {
public:
    Usage usage() override {
        return {
            "diff",
            "Compare two CSV or two VCD traces and report the first difference",
            {{"Traces",
              {{"EXPECTED", "FILE", "The trace to compare with; - is standard input", &expected_},
               {"ACTUAL", "FILE", "The trace to check; - is standard input", &actual_}}},
             {"Comparison",
              {{"--time-tolerance", "TIME", "Let a change come this much earlier or later",
                &time_tolerance_},
               {"--value-tolerance", "NUMBER", "Let numbers differ by this much, in their own unit",
                &value_tolerance_},
               {"--signals", "GLOB,...", "Compare only these signals", &signals_}}}},
            {"ledemu diff golden.csv new.csv",
             "ledemu diff golden.vcd new.vcd --time-tolerance 1ms --signals '*.level'"}};
    }

    ExitStatus run() override {
        if (expected_ == "-" && actual_ == "-") {
            throw Error("only one of the two traces can come from standard input");
        }
        const ComparisonOptions options = comparison_options();
        const std::unique_ptr<TraceReader> expected = open(expected_);
        const std::unique_ptr<TraceReader> actual = open(actual_);
        const std::optional<Difference> difference = compare_traces(*expected, *actual, options);
        if (!difference) return ExitStatus::success;
        print(difference->report());
        return ExitStatus::failure;
    }

private:
    static std::unique_ptr<TraceReader> open(const std::string& path) {
        return open_trace(LineReader(InputFile::open(path, InputFile::unlimited)));
    }

    ComparisonOptions comparison_options() const {
        ComparisonOptions options{.signals = signals_};
        if (time_tolerance_) {
            options.time_tolerance = parse_option("--time-tolerance", *time_tolerance_, parse_time);
        }
        if (value_tolerance_) {
            options.value_tolerance =
                parse_option("--value-tolerance", *value_tolerance_, parse_value_tolerance);
        }
        return options;
    }

    std::string expected_;
    std::string actual_;
    std::optional<std::string> time_tolerance_;
    std::optional<std::string> value_tolerance_;
    std::vector<std::string> signals_;
};

}  // namespace

std::unique_ptr<Command> make_diff_command() {
    return std::make_unique<DiffCommand>();
}

}  // namespace ledemu
