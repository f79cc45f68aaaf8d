#include <unistd.h>

#include <deque>

#include "programs/writer.hpp"
#include "support/output_file.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/warning_printer.hpp"

namespace ledemu {
namespace {

class AsmCommand final : public Command {
public:
    Usage usage() override {
        return {"asm",
                "Assemble a source, or convert a program to another format",
                {program_.program_group(),
                 {"Output",
                  {{"-o,--output", "FILE",
                    "Where the program goes (default: standard output). The extension picks the "
                    "format: .hex .bin .c .h .he2 .ihex .linux .lst .src",
                    &output_},
                   {"--to", "FORMAT", "The format in any case: " + format_names(FormatUse::write),
                    &format_},
                   {"--listing", "FILE", "Also write a listing, with each instruction's duration",
                    &listing_}}},
                 warnings_.group()},
                {"ledemu asm --chip lp55231 blink.src -o blink.hex",
                 "ledemu asm --chip lp5562 breathe.src -o breathe.h --listing breathe.lst",
                 "ledemu asm --chip lp5523 blink.src --to linux",
                 "ledemu asm --chip lp5520 calibration.csv -o eeprom.bin"}};
    }

    ExitStatus run() override {
        std::vector<std::string> paths;
        std::vector<ProgramFormat> formats;
        if (output_ || format_ || listing_ != "-") {
            paths.push_back(output_.value_or("-"));
            formats.push_back(output_format(paths.back()));
        }
        if (listing_) {
            paths.push_back(*listing_);
            formats.push_back(ProgramFormat::listing);
        }
        check_output_paths(paths, program_.input_paths());

        WarningPrinter warnings(warnings_);
        const Program program = program_.program();
        warnings.note_program(program);
        write_all(program, paths, formats);
        for (const std::string& note : omissions(program, program_.chip(), formats.front())) {
            print_note(note);
        }
        return warnings.status();
    }

private:
    ProgramFormat output_format(std::string_view path) const {
        if (!format_ && path == "-" && isatty(STDOUT_FILENO) != 0) return ProgramFormat::ti_hex;
        if (!format_) return output_format_for(path, program_.chip());
        return parse_option("--to", *format_, [](std::string_view name) {
            return parse_format(name, FormatUse::write);
        });
    }

    void write_all(const Program& program, std::span<const std::string> paths,
                   std::span<const ProgramFormat> formats) const {
        std::deque<OutputFile> files;
        std::vector<OutputFile*> written;
        for (std::size_t index = 0; index < paths.size(); ++index) {
            written.push_back(&files.emplace_back(paths[index]));
            files.back().write(
                format_program(program, program_.chip(), formats[index], paths[index]));
        }
        commit_all(written);
    }

    ProgramOptions program_;
    WarningOptions warnings_;
    std::optional<std::string> output_;
    std::optional<std::string> format_;
    std::optional<std::string> listing_;
};

}  // namespace

std::unique_ptr<Command> make_asm_command() {
    return std::make_unique<AsmCommand>();
}

}  // namespace ledemu
