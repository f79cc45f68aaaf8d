#include "programs/writer.hpp"
#include "support/output_file.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/cli/warning_printer.hpp"

namespace ledemu {
namespace {

class DisasmCommand final : public Command {
public:
    Usage usage() override {
        return {"disasm",
                "Turn a program into source that assembles back to it",
                {program_.program_group(),
                 {"Output",
                  {{"-o,--output", "FILE", "Where the source goes (default: standard output)",
                    &output_}}}},
                {"ledemu disasm --chip lp55231 blink.hex",
                 "ledemu disasm --chip lp5523 --engine 1=9d8040ff7e0040007e00 -o blink.src",
                 "ledemu disasm --chip lp5520 eeprom.bin -o calibration.csv"}};
    }

    ExitStatus run() override {
        const Program program = program_.program();
        const std::string path = output_.value_or("-");
        check_output_paths({&path, 1}, program_.input_paths());
        OutputFile file(path);
        file.write(format_program(program, program_.chip(), ProgramFormat::source));
        file.commit();
        WarningPrinter(WarningOptions()).note_program(program);
        for (const std::string& note : omissions(program, program_.chip(), ProgramFormat::source))
            print_note(note);
        return ExitStatus::success;
    }

private:
    ProgramOptions program_;
    std::optional<std::string> output_;
};

}  // namespace

std::unique_ptr<Command> make_disasm_command() {
    return std::make_unique<DisasmCommand>();
}

}  // namespace ledemu
