#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "analysis/report.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/table.hpp"

namespace ledemu {
namespace {

std::string describe_cycle(Wide period, Ticks lead_in, Frequency frequency) {
    return fmt::format("repeats every {}, {}", describe_ticks(period, frequency),
                       lead_in == Ticks()
                           ? "from the start"
                           : "after a lead-in of " + describe_ticks(lead_in.count(), frequency));
}

std::string describe_outcome(const CheckReport& report) {
    const ProgramResult& result = report.result;
    const std::string lead_in = describe_ticks(result.lead_in.count(), report.frequency);
    if (!report.reason.empty())
        return fmt::format("{}: {}", name_of(result.outcome), report.reason);
    switch (result.outcome) {
        case Outcome::repeats:
            return describe_cycle(result.period, result.lead_in, report.frequency);
        case Outcome::ends: return "ends after " + lead_in;
        case Outcome::waits: return "waits for the outside after " + lead_in;
        default:
            if (result.period == 0) return "deadlock after " + lead_in;
            return "deadlock; the rest " +
                   describe_cycle(result.period, result.lead_in, report.frequency);
    }
}

std::string describe_engine(const EngineResult& engine_result, Frequency frequency) {
    const std::string lead_in = describe_ticks(engine_result.lead_in.count(), frequency);
    if (engine_result.outcome == Outcome::repeats) {
        return describe_cycle(engine_result.period.count(), engine_result.lead_in, frequency);
    }
    if (engine_result.outcome == Outcome::ends) return "ends after " + lead_in;
    if (engine_result.waits_for == 0) return std::string(name_of(engine_result.outcome));
    return fmt::format("waits {}at address 0x{:02X} for {} after {}",
                       engine_result.outcome == Outcome::deadlock ? "for ever " : "",
                       engine_result.address, describe_triggers(engine_result.waits_for), lead_in);
}

std::string describe_currents(const CheckReport& report) {
    const Currents& currents = report.currents;
    std::vector<TableRow> rows{{"Output", "Level", "Mean current"}};
    for (const Currents::Led& led : currents.leds) {
        rows.push_back({led.name,
                        led.min_level == led.max_level
                            ? std::to_string(led.min_level)
                            : fmt::format("{} to {}", led.min_level, led.max_level),
                        fmt::format("{:9.3f} mA", led.mean)});
    }
    std::string text = format_table(rows, "  ");
    text +=
        fmt::format("  Supply: peak {:.3f} mA, mean {:.3f} mA, {:.2f} mAh a day\n",
                    currents.peak_supply, currents.mean_supply, currents.milliamp_hours_per_day());
    if (currents.peak_pump > 0) {
        text += fmt::format("  Charge pump: peak load {:.3f} mA\n", currents.peak_pump);
    }
    if (!currents.exact) {
        text += fmt::format("  The levels and currents are estimates, from the first {}.\n",
                            format_time(currents.watched));
    } else if (report.result.period == 0 && report.result.lead_in > Ticks()) {
        text += fmt::format(
            "  The means are those once the engines have stopped. Getting there takes {:.3g} "
            "mAh.\n",
            currents.lead_in_milliamp_hours);
    }
    return text;
}

}  // namespace

std::string check_as_text(const CheckReport& report, const ChipInfo& chip, const Program& program) {
    std::string text = fmt::format("{}: {}\n", chip.part_number(), describe_outcome(report));
    for (const EngineResult& engine_result : report.result.engines) {
        text += fmt::format("  Engine {}: {}\n", engine_result.index + 1,
                            describe_engine(engine_result, report.frequency));
    }
    text += describe_currents(report);
    for (const Finding& finding : report.findings) {
        const int line = finding.address ? program.line_of(*finding.address) : 0;
        const std::string place = line == 0 ? "" : Location{program.name, line}.to_string() + ": ";
        text += warning_line(finding.warning, place + finding.message) + '\n';
    }
    return report.findings.empty() ? text + "No findings.\n" : text;
}

}  // namespace ledemu
