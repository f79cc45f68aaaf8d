#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "tools/cli/check_report.hpp"
#include "tools/cli/console.hpp"

namespace ledemu {
namespace {

std::string describe_cycle(Wide period, Ticks lead_in, Frequency frequency) {
    return fmt::format("repeats every {}, {}", describe_ticks(period, frequency),
                       lead_in == Ticks()
                           ? "from the start"
                           : "after a lead-in of " + describe_ticks(lead_in.count(), frequency));
}

std::string describe_outcome(const CheckReport& report) {
    const Fates& fates = report.fates;
    const std::string lead_in = describe_ticks(fates.lead_in.count(), report.frequency);
    if (!report.reason.empty()) return fmt::format("{}: {}", name_of(fates.outcome), report.reason);
    switch (fates.outcome) {
        case Outcome::repeats: return describe_cycle(fates.period, fates.lead_in, report.frequency);
        case Outcome::ends: return "ends after " + lead_in;
        case Outcome::waits: return "waits for the outside after " + lead_in;
        default:
            if (fates.period == 0) return "deadlock after " + lead_in;
            return "deadlock; the rest " +
                   describe_cycle(fates.period, fates.lead_in, report.frequency);
    }
}

std::string describe_engine(const EngineFate& fate, Frequency frequency) {
    const std::string lead_in = describe_ticks(fate.lead_in.count(), frequency);
    if (fate.outcome == Outcome::repeats) {
        return describe_cycle(fate.period.count(), fate.lead_in, frequency);
    }
    if (fate.outcome == Outcome::ends) return "ends after " + lead_in;
    if (fate.waits_for == 0) return std::string(name_of(fate.outcome));
    return fmt::format("waits {}at address 0x{:02X} for {} after {}",
                       fate.outcome == Outcome::deadlock ? "for ever " : "", fate.address,
                       describe_triggers(fate.waits_for), lead_in);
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
    } else if (report.fates.period == 0 && report.fates.lead_in > Ticks()) {
        text += fmt::format(
            "  The means are those once the engines have stopped. Getting there takes {:.3g} "
            "mAh.\n",
            currents.lead_in_milliamp_hours);
    }
    return text;
}

}  // namespace

std::string check_as_text(const CheckReport& report, const ProgramSetup& setup) {
    std::string text = fmt::format("{}: {}\n", setup.chip->part_number(), describe_outcome(report));
    for (const EngineFate& fate : report.fates.engines) {
        text += fmt::format("  Engine {}: {}\n", fate.index + 1,
                            describe_engine(fate, report.frequency));
    }
    text += describe_currents(report);
    for (const Finding& finding : report.findings) {
        const int line = finding.address ? setup.program.line_of(*finding.address) : 0;
        const std::string place =
            line == 0 ? "" : Location{setup.program.name, line}.to_string() + ": ";
        text += fmt::format("warning[{}]: {}\n", code_of(finding.warning),
                            printable(place + finding.message));
    }
    return report.findings.empty() ? text + "No findings.\n" : text;
}

}  // namespace ledemu
