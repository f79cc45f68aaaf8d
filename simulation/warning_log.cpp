#include "simulation/warning_log.hpp"

#include <fmt/format.h>

#include <utility>

#include "support/numbers.hpp"

namespace ledemu {

void WarningLog::note_program(int chip, const Program& program, Time now) {
    programs_[chip] = program;
    for (const Program::Remark& remark : program.remarks) {
        if (!remarks_raised_.insert(remark.message).second) continue;
        const GradedWarning warning = remark.warning;
        const Diagnostic diagnostic{warning.code, warning.grade, now, chip, remark.message};
        add({diagnostic, chip_names_.at(chip), remark.message});
    }
}

void WarningLog::raise(const Diagnostic& diagnostic) {
    ReportedWarning warning{diagnostic, chip_names_.at(diagnostic.chip)};
    std::string place =
        diagnostic.time < Time() ? "during set-up" : "at " + format_time(diagnostic.time);
    if (running_line_ != nullptr && running_line_->line != 0 && !running_line_->file.empty()) {
        place += ", " + Location{running_line_->file, running_line_->line}.to_string();
    }
    const auto loaded = programs_.find(diagnostic.chip);
    if (loaded != programs_.end() && diagnostic.address) {
        warning.source_line = loaded->second.line_of(*diagnostic.address);
    }
    if (warning.source_line != 0) {
        place += ", " + Location{loaded->second.name, warning.source_line}.to_string();
    }
    warning.text = fmt::format("{} {}: {}", warning.chip, place, diagnostic.message);
    add(std::move(warning));
}

void WarningLog::add(ReportedWarning warning) {
    const bool allowed = state_.allowed.contains(warning.graded());
    const bool held_back = !allowed && expected_.contains(warning.graded());
    state_.raised.push_back({std::move(warning), held_back});
    if (!allowed && !held_back) handler_(state_.raised.back().warning);
}

bool WarningLog::take(const WarningSet& warnings) {
    const auto matches = [&](const Raised& raised) {
        return warnings.contains(raised.warning.graded());
    };
    return std::erase_if(state_.raised, matches) > 0;
}

void WarningLog::release() {
    for (Raised& raised : state_.raised) {
        if (std::exchange(raised.held_back, false)) handler_(raised.warning);
    }
}

}  // namespace ledemu
