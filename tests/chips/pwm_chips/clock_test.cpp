// Which clock the engines run on.

#include "bench.hpp"

namespace ledemu::test {
namespace {

constexpr int ext_clk_used = 0x08;

class Clocks : public Bench {
protected:
    /// Lights the LED for 16 + 1024 ticks, and returns the frequency that this shows, or 0.
    double engine_hertz(int clock) {
        rig.load(for_led("set_pwm 255; wait 1024ticks; set_pwm 0; end"));
        configure(rig, clock | config::pump_automatic);
        rig.record(led());
        rig.start();
        rig.wait(seconds(2));
        const double lit_us = stay_us(rig, led());
        return lit_us < 0 ? 0 : 1040 / lit_us * 1e6;
    }

    double pwm_hertz() {
        rig.record(led("pwm"));
        rig.wait(milliseconds(20));
        return 1e6 / (stay_us(rig, led("pwm"), 0) + stay_us(rig, led("pwm"), 1));
    }
};
INSTANTIATE_ON(Clocks, on::three_engines);

TEST_P(Clocks, InternalClockIgnoresThePin) {
    rig.set("CLK", "20kHz");
    EXPECT_NEAR(engine_hertz(config::internal_clock), 32'768, 0.01);
}

TEST_P(Clocks, EnginesFollowTheExternalClocksFrequency) {
    rig.set("osc_error", "4");
    for (const int frequency : {20'000, 32'000, 83'000}) {
        rig.set("CLK", std::to_string(frequency) + "Hz");
        EXPECT_NEAR(engine_hertz(config::external_clock), frequency, 0.01);
    }
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Clocks, EnginesStandStillUntilTheExternalClockComes) {
    EXPECT_EQ(engine_hertz(config::external_clock), 0);
    EXPECT_EQ(rig.read(sheet().first_pc), 0);
    rig.set("CLK", "32768Hz");
    rig.wait(milliseconds(2));
    EXPECT_EQ(rig[led()], 255);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(Clocks, ClockThatIsHighOrLowForUnder6MicrosecondsIsOutOfRange) {
    for (const char* clock : {"84kHz", "32768Hz 19%"}) {
        Rig other(sheet().name);
        other.set("CLK", clock);
        enable(other);
        EXPECT_EQ(other.warnings(), Texts{}) << "The oscillator is in use.";
        configure(other, config::external_clock);
        EXPECT_EQ(other.warnings(), Texts{"input-out-of-range"}) << clock;
    }
}

TEST_P(Clocks, ClockGivenEdgeByEdgeTicksOnEachRisingEdge) {
    rig.set("CLK", "32768Hz");
    rig.load("wait 976.5625us; wait 976.5625us; end");
    configure(rig, config::external_clock | config::pump_automatic);
    rig.set("CLK", "0");
    rig.start();
    for (int edge = 0; edge <= 32; ++edge) {
        EXPECT_EQ(rig["engine1.pc"], 0) << edge;
        rig.pulse("CLK", "1", microseconds(10));
        rig.wait(microseconds(10 + edge % 3 * 10));  // Uneven, as from a busy processor.
    }
    EXPECT_EQ(rig["engine1.pc"], 1);
    rig.wait(seconds(1));
    EXPECT_EQ(rig["engine1.pc"], 1);
}

TEST_P(Clocks, OscillatorErrorScalesTheEngines) {
    for (const int percent : {-7, 4}) {
        rig.set("osc_error", std::to_string(percent));
        EXPECT_NEAR(engine_hertz(config::internal_clock), 327.68 * (100 + percent), 0.01);
    }
}

TEST_P(Clocks, OscillatorErrorScalesThePwm) {
    rig.set("osc_error", "4");
    enable(rig);
    light(128);
    EXPECT_NEAR(pwm_hertz(), 1.04 * (nine_leds() ? 312 : 256), 0.001);
}

TEST_P(Clocks, OnlyThe256HertzPwmFollowsAnExternalClock) {
    rig.set("CLK", "25600Hz");
    enable(rig, config::pump_automatic);
    light(128);
    EXPECT_NEAR(pwm_hertz(), nine_leds() ? 312 : 200, 0.001);
}

class ClockDetector : public Clocks {};
INSTANTIATE_ON(ClockDetector, on::lp5523x | on::private_memory);

TEST_P(ClockDetector, AutomaticSelectionTakesAClockOf4KilohertzOrMore) {
    for (const auto& [input, frequency] : {std::pair{"none", 32'768},
                                           {"high", 32'768},
                                           {"3999Hz", 32'768},
                                           {"4kHz", 4000},
                                           {"50kHz", 50'000}}) {
        rig.set("CLK", input);
        EXPECT_NEAR(engine_hertz(config::automatic_clock), frequency, 0.01) << input;
        EXPECT_EQ(status() & ext_clk_used, frequency != 32'768 ? ext_clk_used : 0) << input;
    }
    // Only the LP5562's datasheet recommends 20 kHz or more.
    EXPECT_EQ(rig.finish(), sheet().is(on::lp5562) ? Texts{"input-out-of-range"} : Texts{});
}

TEST_P(ClockDetector, BothBitsSelectTheOscillatorAndStillDetect) {
    rig.set("CLK", "20kHz");
    EXPECT_NEAR(engine_hertz(config::automatic_clock | config::internal_clock), 32'768, 0.01);
    EXPECT_EQ(status() & ext_clk_used, ext_clk_used);
    configure(rig, config::internal_clock);
    EXPECT_EQ(status() & ext_clk_used, 0);
}

TEST_P(ClockDetector, NoClockIsDetectedInStandby) {
    configure(rig, config::automatic_clock);
    rig.set("CLK", "32768Hz");
    EXPECT_EQ(status() & ext_clk_used, 0);
}

TEST_P(ClockDetector, ForcedExternalClockShowsOnceItRuns) {
    enable(rig, config::external_clock);
    EXPECT_EQ(status() & ext_clk_used, 0);
    rig.set("CLK", "32768Hz");
    EXPECT_EQ(status() & ext_clk_used, ext_clk_used);
}

TEST_P(ClockDetector, OscillatorTakesOverWhenTheClockStops) {
    rig.set("CLK", "32768Hz");
    rig.load(for_led("wait 1024ticks; set_pwm 255; end"));
    configure(rig, config::automatic_clock | config::pump_automatic);
    rig.start();
    rig.run_to(100);
    rig.set("CLK", "none");
    EXPECT_EQ(rig.at(3000, led()), 255);
    EXPECT_EQ(rig.finish(), Texts{});
}

}  // namespace
}  // namespace ledemu::test
