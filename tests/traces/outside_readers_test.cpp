// GTKWave and sigrok exit with 0 even when they lose data, so these tests compare what they read.

#include "sample_signals.hpp"
#include "support/numbers.hpp"
#include "support/sink.hpp"
#include "support/text.hpp"
#include "tests/helpers/process.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu::test {
namespace {

bool is_installed(const std::string& program) {
    return run_process({"sh", "-c", "command -v " + program}).status == 0;
}

/// A ramp of 256 steps with every kind of signal following it.
std::string ramp_vcd(Time start) {
    SampleSignals signals(start);
    signals.hub.qualify(0, signals.hub.size(), "left one");
    StringSink sink;
    VcdWriter vcd(sink, signals.hub.all(), select_signals(signals.hub.all(), {{"*"}}));
    signals.hub.add(vcd);
    signals.hub.set_wave(signals.pwm, {.frequency = hertz(312), .width = full_duty / 3});
    for (Value step = 0; step < 256; ++step) {
        const Time time = start + nominal_time(Ticks(16 * step));
        signals.set(time, signals.level, step);
        signals.set(time, signals.current, 700 * step - 1000);
        signals.set(time, signals.state, step % 3);
        signals.set(time, signals.mapping, 257 * step);
    }
    signals.finish(vcd, start + milliseconds(200));
    return sink.text();
}

TEST(Gtkwave, ConvertsOurVcdWithoutLoss) {
    if (!is_installed("vcd2fst")) GTEST_SKIP() << "GTKWave is not installed";
    for (const Time start : {Time(), days(365)}) {
        const TempFolder folder;
        const std::string ours = ramp_vcd(start);
        run_process({"vcd2fst", folder.write("ramp.vcd", ours), folder.path("ramp.fst")});
        const std::string theirs = run_process({"fst2vcd", folder.path("ramp.fst")}).out;
        EXPECT_THAT(theirs, testing::HasSubstr("\nb10001101 "));  // step 141
        EXPECT_THAT(theirs, testing::HasSubstr("\nr17.75 "));     // step 255
        EXPECT_EQ(verdict(ours, theirs), "equal");
    }
}

TEST(Sigrok, DecodesTheDutyOfOurPwm) {
    if (!is_installed("sigrok-cli")) GTEST_SKIP() << "sigrok-cli is not installed";
    SampleSignals signals;
    StringSink sink;
    VcdWriter vcd(sink, signals.hub.all(), default_sigrok_signals(signals.hub.all()),
                  VcdProfile::sigrok);
    signals.hub.add(vcd);
    Wave wave = {.frequency = hertz(312), .width = 250'000};
    signals.hub.set_wave(signals.pwm, wave);
    signals.hub.advance_to(seconds(4) / 312);
    wave.width = 800'000;
    signals.hub.set_wave(signals.pwm, wave);
    signals.finish(vcd, seconds(8) / 312 + microseconds(100));

    const TempFolder folder;
    const ProcessResult decoded =
        run_process({"sigrok-cli", "-I", "vcd", "-i", folder.write("pwm.vcd", sink.text()), "-P",
                     "pwm:data=D1.pwm", "-A", "pwm=duty-cycle"});
    // Lines read `pwm-1: 25.000000%`. The first cycle has no rising edge to start from.
    const std::vector<std::string> lines = lines_of(decoded.out);
    ASSERT_EQ(lines.size(), 7) << decoded.out << decoded.err;
    for (std::size_t cycle = 0; cycle < lines.size(); ++cycle) {
        const std::string_view percent = split(split_words(lines[cycle]).back(), '%').front();
        EXPECT_NEAR(parse_real(percent, "duty"), cycle < 3 ? 25 : 80, 0.06);
    }
}

}  // namespace
}  // namespace ledemu::test
