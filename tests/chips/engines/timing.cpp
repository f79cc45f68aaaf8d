#include "timing.hpp"

namespace ledemu::test {
namespace {

std::string signal_on(const Datasheet& sheet, const std::string& signal) {
    if (!signal.starts_with("LED")) return signal;
    return std::string(sheet.leds.at(signal.back() - '1')) + ".level";
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const TimingOnChip& test) {
    return stream << test.timing.name << '_' << test.sheet;
}

std::vector<TimingOnChip> on_their_chips(const std::vector<Timing>& timings) {
    std::vector<TimingOnChip> tests;
    for (const Timing& timing : timings) {
        for (const Datasheet& sheet : datasheets(timing.chips)) tests.push_back({timing, sheet});
    }
    return tests;
}

TEST_P(Instructions, ActOnTheirTicks) {
    const auto& [timing, sheet] = GetParam();
    for (const Stepping stepping : {Stepping::event, Stepping::tick}) {
        SCOPED_TRACE(stepping == Stepping::event ? "event stepping" : "tick stepping");
        Rig rig(sheet.name, stepping);
        rig.load(timing.program, timing.starts, timing.settings);
        for (const Timing::Trace& trace : timing.traces) rig.record(signal_on(sheet, trace.signal));
        rig.start();
        rig.run_to(timing.last_tick);
        for (const auto& [signal, changes] : timing.traces) {
            EXPECT_EQ(rig.changes(signal_on(sheet, signal)), changes) << signal;
        }
        EXPECT_EQ(rig.finish(), timing.warnings);
    }
}

}  // namespace ledemu::test
