#include "tools/cli/warning_printer.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/cli/console.hpp"

namespace ledemu {
namespace {

Warning warning_named(std::string_view code) {
    if (const std::optional<Warning> warning = find_warning(code)) return *warning;
    std::string cure = did_you_mean(code, warning_codes());
    if (cure.empty()) cure = "; choose from " + join(warning_codes(), ", ");
    throw Error(fmt::format("--allow: unknown warning code {}{}", quote(code), cure));
}

}  // namespace

OptionGroup WarningOptions::group() {
    return {"Warnings",
            {{"--strict", "", "Exit with status 1 if there was a warning", &strict},
             {"--allow", "CODE,...", "Silence the warnings with these codes", &allowed}}};
}

WarningPrinter::WarningPrinter(const WarningOptions& options) : strict_(options.strict) {
    for (const std::string& codes : options.allowed) {
        for (const std::string_view code : split(codes, ',')) allowed_.insert(warning_named(code));
    }
}

Diagnostics::Handler WarningPrinter::handler(std::vector<std::string> chip_names) {
    return [this, names = std::move(chip_names)](const Diagnostic& diagnostic) {
        report(diagnostic, names.at(diagnostic.chip));
    };
}

void WarningPrinter::report(const Diagnostic& diagnostic, std::string_view chip_name,
                            const Location& line) {
    const std::string when =
        diagnostic.time < Time() ? "during set-up" : "at " + format_time(diagnostic.time);
    const std::string during = line.file.empty() ? "" : ", " + line.to_string();
    warn({diagnostic.warning, diagnostic.grade},
         fmt::format("{} {}{}{}: {}", chip_name, when, during, source_of(diagnostic),
                     diagnostic.message));
}

void WarningPrinter::note_program(int chip, const Program& program) {
    programs_[chip] = program;
    for (const Program::Remark& remark : program.remarks) {
        if (remarks_shown_.insert(remark.message).second) warn(remark.warning, remark.message);
    }
}

void WarningPrinter::warn(GradedWarning warning, std::string_view message) {
    if (is_allowed(warning)) return;
    warned_ = true;
    print_message(fmt::format("warning[{}]: {} ({})", code_of(warning.code), printable(message),
                              name_of(warning.grade)));
}

ExitStatus WarningPrinter::status() const {
    return strict_ && warned_ ? ExitStatus::failure : ExitStatus::success;
}

std::string WarningPrinter::source_of(const Diagnostic& diagnostic) const {
    const auto entry = programs_.find(diagnostic.chip);
    if (entry == programs_.end() || !diagnostic.address) return {};
    const Program& program = entry->second;
    const int line = program.line_of(*diagnostic.address);
    return line == 0 ? "" : ", " + Location{program.name, line}.to_string();
}

}  // namespace ledemu
