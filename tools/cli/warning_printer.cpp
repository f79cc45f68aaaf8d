#include "tools/cli/warning_printer.hpp"

#include "analysis/phrases.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/option_value.hpp"

namespace ledemu {

OptionGroup WarningOptions::group() {
    return {"Warnings",
            {{"--strict", "", "Exit with status 1 if there was a warning", &strict},
             {"--allow", "CODE,...", "Silence the warnings with these codes, or all `minor` ones",
              &allowed}}};
}

WarningPrinter::WarningPrinter(const WarningOptions& options) : strict_(options.strict) {
    for (const std::string& names : options.allowed) {
        parse_option("--allow", names, [&](std::string_view text) { allowed_.add(text); });
    }
}

void WarningPrinter::warn(GradedWarning warning, std::string_view text) {
    if (is_allowed(warning)) return;
    warned_ = true;
    print_message(warning_line(warning, text));
}

void WarningPrinter::note_program(const Program& program) {
    for (const Program::Remark& remark : program.remarks) warn(remark.warning, remark.message);
    for (const std::string& note : program.notes) print_note(note);
}

ExitStatus WarningPrinter::status() const {
    return strict_ && warned_ ? ExitStatus::failure : ExitStatus::success;
}

}  // namespace ledemu
