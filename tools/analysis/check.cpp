#include "tools/analysis/check.hpp"

#include <fmt/core.h>

#include "tools/analysis/timeline.hpp"

namespace ledemu {
namespace {

bool listens_to_its_chip(const Activity& activity, const EngineBank& bank) {
    return std::any_of(activity.engines.begin(), activity.engines.end(), [&](const auto& engine) {
        return operands_at(engine.executed, bank).variable_d ||
               (engine.awaited & external_trigger) != 0;
    });
}

/// Fills in the fates and the reason. Returns the cycles if they are known.
std::optional<Cycles> follow_engines(const Chip& chip, Budget& budget, CheckReport& report) {
    const EngineBank& bank = *chip.engines();
    const EngineRun start(bank, budget);
    report.fates = unknown_fates(bank);
    if (!chip.engine_clock().runs() || start.parked()) {
        report.reason = "the engines have no clock, or the chip is not active";
        report.fates.outcome = Outcome::waits;
        for (EngineFate& fate : report.fates.engines) fate.outcome = Outcome::waits;
        return find_cycles(start.at(Ticks(), with_only(0, bank.state())));
    }

    try {
        Cycles cycles = find_cycles(start);
        if (chip.feeds_engines() && listens_to_its_chip(cycles.activity, bank)) {
            report.reason = "the program depends on the ADC, or on a TRIG pin that is held low";
            return std::nullopt;
        }
        report.fates = find_fates(start, cycles);
        return cycles;
    } catch (const Budget::Spent&) {
        report.reason = "the budget ran out; a larger --budget may settle it";
        return std::nullopt;
    }
}

// A run can only guess at these as it ends.
bool is_settled_by_fates(Warning warning) {
    return warning == Warning::deadlock || warning == Warning::waits_for_trigger;
}

}  // namespace

CheckReport check_program(const ProgramSetup& setup, std::int64_t budget) {
    std::vector<Diagnostic> warnings;
    const std::unique_ptr<Board> board = boot(
        setup, Stepping::event, [&](const Diagnostic& warning) { warnings.push_back(warning); });

    CheckReport report{.frequency = Timeline(*board).frequency()};
    Findings findings(*board->chip(0).engines(), report.frequency);
    Budget search(budget);
    const std::optional<Cycles> cycles = follow_engines(board->chip(0), search, report);
    Budget measuring(budget);
    report.currents =
        measure_currents(*board, cycles ? &*cycles : nullptr, report.fates, measuring);

    for (const Program::Remark& remark : setup.program.remarks) {
        findings.add({.warning = remark.warning, .message = remark.message});
    }
    for (const Diagnostic& warning : warnings) {
        if (!is_settled_by_fates(warning.warning)) findings.add(warning);
    }
    const Activity activity = cycles ? cycles->activity : Activity();
    findings.add_faults(activity);
    findings.add_deadlocks(report.fates);
    findings.add_drift(report.fates);
    findings.add_unreachable_code(setup.program, report.fates, activity);
    findings.add_pump_overload(report.currents);
    report.findings = findings.all();
    return report;
}

}  // namespace ledemu
