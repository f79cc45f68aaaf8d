#include "analysis/check.hpp"

#include <fmt/format.h>

#include "analysis/timeline.hpp"

namespace ledemu {
namespace {

/// Why the engines, run without their chip, need not do what they would do in it. Or empty.
std::string_view why_not_alone(const Activity& activity, Board& board) {
    const Chip& chip = board.chip(0);
    if (!chip.engine_system()->feeds_engines()) return {};
    const std::optional<SignalId> trig = board.find_signal(0, "TRIG");
    const bool trig_is_held = trig && board.read(*trig) == 0;
    for (const EngineActivity& engine : activity.engines) {
        if (trig_is_held && (engine.awaited & external_trigger) != 0) {
            return "the program waits for the TRIG pin, which is held low; leave the pin high";
        }
        if (operands_at(engine.executed, *chip.engines()).variable_d) {
            return "the program reads variable D, which the ADC may change; take D from its "
                   "register to check one value";
        }
    }
    return {};
}

/// Fills in the result and the reason. Returns the cycles if they are known.
std::optional<Cycles> follow_engines(Board& board, Budget& budget, CheckReport& report) {
    const Chip& chip = board.chip(0);
    const EngineBank& bank = *chip.engines();
    const EngineRun start(bank, budget);
    report.result = unknown_results(bank);
    if (!chip.engine_system()->clock().runs() || start.parked()) {
        report.reason = "the engines have no clock, or the chip is not active";
        report.result.outcome = Outcome::waits;
        for (EngineResult& engine_result : report.result.engines)
            engine_result.outcome = Outcome::waits;
        return find_cycles(start.at(Ticks(), with_only(0, bank.state())));
    }

    try {
        Cycles cycles = find_cycles(start);
        report.reason = why_not_alone(cycles.activity, board);
        if (!report.reason.empty()) return std::nullopt;
        report.result = find_results(start, cycles);
        return cycles;
    } catch (const Budget::Spent&) {
        report.reason = "the budget ran out; a larger --budget may settle it";
        return std::nullopt;
    }
}

// A run can only guess at these as it ends.
bool is_settled_by_results(Warning warning) {
    return warning == Warning::deadlock || warning == Warning::waits_for_trigger;
}

}  // namespace

CheckReport analyse_program(Board& board, const Program& program,
                            const std::vector<Diagnostic>& warnings, std::int64_t budget) {
    CheckReport report{.frequency = Timeline(board).frequency()};
    Findings findings(*board.chip(0).engines(), report.frequency);
    Budget search(budget);
    const std::optional<Cycles> cycles = follow_engines(board, search, report);
    Budget measuring(budget);
    report.currents =
        measure_currents(board, cycles ? &*cycles : nullptr, report.result, measuring);

    board.diagnostics().report_held();
    for (const Diagnostic& warning : warnings) {
        if (!is_settled_by_results(warning.warning)) findings.add(warning);
    }
    const Activity activity = cycles ? cycles->activity : Activity();
    findings.add_faults(activity);
    findings.add_deadlocks(report.result);
    findings.add_drift(report.result);
    findings.add_unreachable_code(program, report.result, activity);
    findings.add_pump_overload(report.currents);
    report.findings = findings.all();
    return report;
}

}  // namespace ledemu
