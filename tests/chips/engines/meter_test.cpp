#include <gtest/gtest.h>

#include "tests/chips/rig/rig.hpp"
#include "traces/statistics.hpp"

namespace ledemu::test {
namespace {

// A fader, a curve and a new current setting all come between the level and the current.
TEST(Meters, ReadWhatAListenerToTheSignalsFinds) {
    Rig heard("lp55231");
    Rig unheard("lp55231");
    const SignalId level = heard.board().signals().find("D1.level").value_or(0);
    const SignalId current = heard.board().signals().find("D1.current_ma").value_or(0);
    Statistics statistics({level, current});
    for (Rig* const rig : {&heard, &unheard}) {
        rig->start(
            "mux_sel 1; set_pwm 10; loop: ramp 6400ticks, 200; ramp 6400ticks, -200; branch 0, "
            "loop");  // D1 between 10 and 210
        rig->board().run_for(milliseconds(10));
        rig->board().restart_meters();
        if (rig == &heard) rig->board().add_listener(statistics);
        for (const auto& [address, value] : {std::pair{0x26, 0x40}, {0x48, 0x80}, {0x06, 0x60}}) {
            rig->board().run_for(milliseconds(300));
            rig->write(address, value);
        }
        rig->board().run_for(milliseconds(300));
    }
    heard.board().remove_listener(statistics);

    const MeterReading meter = unheard.board().chip(0).read_meter(0).value_or(MeterReading{});
    EXPECT_EQ(meter.min_level, 10);
    EXPECT_EQ(meter.max_level, 210);
    // The signal is rounded to its last place, and the meter is not.
    EXPECT_NEAR(meter.mean_current, statistics.of(current).mean, 0.5);
}

}  // namespace
}  // namespace ledemu::test
