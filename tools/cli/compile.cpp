#include "programs/pattern/levels_csv.hpp"
#include "programs/pattern/report.hpp"
#include "programs/writer.hpp"
#include "simulation/placement.hpp"
#include "support/input_file.hpp"
#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/output_paths.hpp"

namespace ledemu {
namespace {

class CompileCommand final : public Command {
public:
    Usage usage() override {
        return {"compile",
                "Turn a light pattern, or a CSV of levels, into a short program that plays it",
                {{"Pattern",
                  {{"--chip", "CHIP", "The chip; `ledemu chips` lists them", &chip_},
                   {"INPUT", "",
                    "A pattern, or a CSV with time_s and NAME.level columns; - is standard input",
                    &input_},
                   {"--once", "", "Play it once and keep the last levels", &once_},
                   {"--time-tolerance", "TIME", "How early or late the light may be (default 10ms)",
                    &time_tolerance_},
                   {"--value-tolerance", "LEVELS", "How far a level may be off (default 3)",
                    &value_tolerance_}}},
                 {"Output",
                  {{"-o,--output", "FILE",
                    "Where the program goes (default: standard output, as source). The extension "
                    "picks the format, as for asm",
                    &output_},
                   {"--to", "FORMAT", "The format in any case: " + format_names(FormatUse::write),
                    &format_},
                   {"--json", "", "Give the report, on standard error, as JSON", &json_}}}},
                {"ledemu compile --chip lp5562 heartbeat.pattern",
                 "ledemu compile --chip lp55231 chase.pattern -o chase.h",
                 "ledemu compile --chip lp5523 recorded.csv --once --to linux"}};
    }

    ExitStatus run() override {
        const ChipInfo& chip = *parse_chip_at_address(chip_).info;
        const std::string path = output_.value_or("-");
        const ProgramFormat format = output_format(path);
        const CompileOptions options = compile_options(format);
        check_output_paths(std::vector{path}, std::vector{input_});
        instructions_of(chip);

        InputFile input = InputFile::open(input_, patterns::levels_csv_size_limit);
        const Compilation result = compile_pattern(input.read_all(), input.name(), chip, options);
        const std::string content = format_compiled_program(result, format, path);
        OutputFile output(path);
        output.write(content);
        output.commit();
        print_report(result, format);
        return ExitStatus::success;
    }

private:
    ProgramFormat output_format(std::string_view path) const {
        if (!format_) return path == "-" ? ProgramFormat::source : format_for_output(path);
        return parse_option("--to", *format_, [](std::string_view name) {
            return parse_format(name, FormatUse::write);
        });
    }

    CompileOptions compile_options(ProgramFormat format) const {
        CompileOptions options{.once = once_, .for_linux = format == ProgramFormat::linux_strings};
        if (time_tolerance_) {
            options.tolerances.time =
                parse_option("--time-tolerance", *time_tolerance_, parse_time);
        }
        if (value_tolerance_) {
            options.tolerances.value =
                parse_option("--value-tolerance", *value_tolerance_, parse_value_tolerance);
        }
        return options;
    }

    // The JSON has what the notes say, and nothing may stand beside it.
    void print_report(const Compilation& result, ProgramFormat format) const {
        if (json_) return print_message(trim(format_compile_json(result)));
        print_message(trim(format_compile_report(result)));
        for (const std::string& note : omissions(result.program, *result.chip, format)) {
            print_note(note);
        }
    }

    std::string chip_;
    std::string input_;
    bool once_ = false;
    std::optional<std::string> time_tolerance_;
    std::optional<std::string> value_tolerance_;
    std::optional<std::string> output_;
    std::optional<std::string> format_;
    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_compile_command() {
    return std::make_unique<CompileCommand>();
}

}  // namespace ledemu
