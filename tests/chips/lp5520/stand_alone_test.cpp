#include "bench.hpp"

namespace ledemu::test {
namespace {

/// The step that a duty on BRC leads to, or -1 for off.
int step_after(Lp5520& chip, double percent) {
    chip.set("BRC", "2kHz " + std::to_string(percent) + "%");
    chip.wait(milliseconds(2));
    int step = -1;
    while (chip["rgb.intensity_pct"] > 99.0 / 128 * (1 << (step + 1))) ++step;
    return step;
}

/// Drives BRC edge by edge, as a host's GPIO would.
void give_cycles(Lp5520& chip, int cycles, int high_us, int period_us) {
    for (int count = 0; count < cycles; ++count) {
        chip.pulse("BRC", "1", microseconds(high_us));
        chip.wait(microseconds(period_us - high_us));
    }
}

TEST(Lp5520StandAlone, ChangesStepAtTheThresholdsOfTheTable) {
    Lp5520 chip;
    int step = -1;
    for (const int threshold : {1, 20, 35, 48, 58, 68, 82, 97}) {
        EXPECT_EQ(step_after(chip, threshold - 0.1), step);
        EXPECT_EQ(step_after(chip, threshold), ++step);
    }
    for (const int threshold : {90, 75, 62, 52, 42, 28, 15}) {
        EXPECT_EQ(step_after(chip, threshold + 0.1), step);
        EXPECT_EQ(step_after(chip, threshold), --step);
    }
    EXPECT_EQ(step_after(chip, 0.1), 0);
}

TEST(Lp5520StandAlone, TheRecommendedDutiesReachEveryStepBothWays) {
    Lp5520 chip;
    int step = -1;
    for (const int percent : {10, 28, 40, 53, 63, 75, 88, 99}) {
        EXPECT_EQ(step_after(chip, percent), ++step);
    }
    for (const int percent : {85, 70, 58, 47, 32, 22, 10}) {
        EXPECT_EQ(step_after(chip, percent), --step);
    }
    EXPECT_EQ(step_after(chip, 99), 7);
    EXPECT_EQ(step_after(chip, 10), 0);
}

TEST(Lp5520StandAlone, Lights30MsAfterTheFirstEdgeWithNoHost) {
    for (const char* brc : {"2kHz 99%", "10kHz 99%", "1"}) {
        Lp5520 chip;
        chip.wait(milliseconds(7));
        chip.set("BRC", brc);
        EXPECT_EQ(chip.around(milliseconds(37), "G.current_ma"), Step(0, 19.975)) << brc;
        EXPECT_EQ(chip.label("rgb.mode"), "stand_alone");
        EXPECT_EQ(chip.label("boost.mode"), "adaptive");
        EXPECT_EQ(chip.board().chip(0).next_change(Stepping::event), never);
        EXPECT_THAT(chip.finish(), IsEmpty());
    }
}

TEST(Lp5520StandAlone, TakesTwoPeriodsToFollowANewDutyAndDoesNotFade) {
    for (const int offset_us : {0, 20, 300}) {
        Lp5520 chip;
        chip.write(0x00, 0x30);
        chip.set("BRC", "2kHz 10%");
        for (const auto& [brc, change] :
             {std::pair{"2kHz 88%", Step(32, 2048)}, {"2kHz 100%", Step(2048, 4095)}}) {
            chip.wait(milliseconds(50) + microseconds(offset_us));
            chip.set("BRC", brc);
            EXPECT_EQ(chip.around(chip.board().now() + milliseconds(1), "R.count"), change);
        }
    }
}

// The pulses last from 0 to 200 us of each period.
TEST(Lp5520StandAlone, GoesToStandby15MsAfterTheLastPulse) {
    for (const auto& [stop_us, last_fall_us] : {std::pair{0, -300}, {50, 50}, {400, 200}}) {
        Lp5520 chip;
        chip.set("BRC", "2kHz 40%");
        chip.wait(seconds(3600) + microseconds(stop_us));
        chip.set("BRC", "0");
        const Time standby = seconds(3600) + microseconds(last_fall_us) + milliseconds(15);
        EXPECT_EQ(chip.around(standby, "R.count"), Step(128, 0));
        EXPECT_EQ(chip.label("power.state"), "standby");
    }
}

TEST(Lp5520StandAlone, MeasuresSinglePulsesAndIgnoresOneOddCycle) {
    Lp5520 chip;
    give_cycles(chip, 70, 375, 500);
    EXPECT_EQ(chip["rgb.brc_pct"], 75);
    EXPECT_EQ(chip["R.count"], 1024);
    chip.record("R.count");
    for (const int high_us : {50, 375, 375, 50, 50}) give_cycles(chip, 1, high_us, 500);
    EXPECT_THAT(chip.changes("R.count"), IsEmpty());
    give_cycles(chip, 1, 50, 500);
    EXPECT_EQ(chip["R.count"], 32);
    EXPECT_THAT(chip.warnings(), IsEmpty());
}

TEST(Lp5520StandAlone, StillObeysTheRegistersButAlwaysAdapts) {
    Lp5520 chip;
    chip.set("BRC", "1");
    chip.write(0x05, {20, 0x00});
    chip.write(0x0A, 64);
    chip.wait(milliseconds(31));
    EXPECT_EQ(chip["R.count"], 2048);
    EXPECT_EQ(chip["supply.vout_v"], 5.1);
}

TEST(Lp5520StandAlone, IsInhibitedByBrcOffUntilTheNextRisingEdge) {
    Lp5520 chip;
    chip.set("BRC", "2kHz 50%");
    chip.write(0x04, 0x08);
    chip.wait(milliseconds(50));
    EXPECT_EQ(chip.label("power.state"), "standby");
    chip.write(0x04, 0x00);
    EXPECT_EQ(chip.around(microseconds(80'500), "R.count"), Step(0, 256));
}

TEST(Lp5520StandAlone, WarnsOfBrcAgainstAHost) {
    for (const int brightness : {0x00, 0x08}) {
        Lp5520 chip;
        chip.manual();
        chip.write(0x04, brightness);
        chip.set("BRC", "2kHz 50%");
        chip.rest();
        EXPECT_EQ(chip.label("rgb.mode"), brightness == 0 ? "stand_alone" : "manual");
        ASSERT_THAT(chip.finish(), ElementsAre("pin-conflict"));
        EXPECT_EQ(chip.diagnostics()[0].grade, brightness == 0 ? Grade::major : Grade::minor);
    }
}

TEST(Lp5520StandAlone, WarnsOfAFrequencyOutside2To10Khz) {
    for (const char* brc : {"1999Hz", "10001Hz", "10Hz"}) {
        Lp5520 chip;
        chip.set("BRC", brc);
        EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
    }
    Lp5520 chip;
    give_cycles(chip, 3, 500, 1000);
    EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
}

TEST(Lp5520StandAlone, FollowsSinglePulsesFrom10KhzDownTo2WithoutAFlash) {
    Lp5520 chip;
    give_cycles(chip, 350, 40, 100);
    EXPECT_EQ(chip["R.count"], 128);
    chip.record("R.count");
    give_cycles(chip, 3, 375, 500);
    EXPECT_EQ(chip["R.count"], 1024);
    EXPECT_EQ(chip.exact_changes("R.count").size(), 1);
    EXPECT_THAT(chip.warnings(), IsEmpty());
}

TEST(Lp5520StandAlone, MeasuresAgainAfterTakingALongPulseForFullDuty) {
    Lp5520 chip;
    give_cycles(chip, 70, 200, 500);
    give_cycles(chip, 1, 2000, 5000);
    EXPECT_EQ(chip["R.count"], 4095);
    give_cycles(chip, 3, 2000, 5000);
    EXPECT_EQ(chip["R.count"], 128);
}

TEST(Lp5520StandAlone, FollowsAWaveWhoseDutyChangesWithEveryCycle) {
    for (const Stepping stepping : {Stepping::event, Stepping::tick}) {
        Lp5520 chip(stepping);
        for (int percent = 50; percent <= 69; ++percent) {
            chip.set("BRC", "2kHz " + std::to_string(percent) + "%");
            chip.wait(microseconds(500));
        }
        EXPECT_EQ(chip.around(milliseconds(10), "rgb.intensity_pct"), Step(12.5, 25));
    }
}

TEST(Lp5520StandAlone, TakesASteadyHighForFullDutyAfter15MsOrAtLeast500Us) {
    Lp5520 chip;
    chip.set("BRC", "1");
    EXPECT_EQ(chip.around(milliseconds(15), "rgb.intensity_pct"), Step(0, 100));
    chip.set("BRC", "10kHz 88%");
    chip.wait(milliseconds(1));
    chip.set("BRC", "1");
    EXPECT_EQ(chip.around(chip.board().now() + microseconds(500), "rgb.intensity_pct"),
              Step(50, 100));
}

TEST(Lp5520StandAlone, NeedsANewRisingEdgeAfterAReset) {
    Lp5520 chip;
    chip.set("BRC", "1");
    chip.pulse("NRST", "0", microseconds(10));
    chip.wait(milliseconds(50));
    EXPECT_EQ(chip.label("power.state"), "standby");
    chip.pulse("BRC", "0", microseconds(100));
    EXPECT_EQ(chip.label("power.state"), "startup");
}

TEST(Lp5520StandAlone, HandsBackToAHostThatHasSetNstby) {
    Lp5520 chip;
    chip.write(0x01, 10);
    chip.write(0x00, 0x01);
    chip.write(0x06, 0x07);
    chip.pulse("BRC", "1", milliseconds(40));
    EXPECT_EQ(chip.around(chip.board().now() + milliseconds(15), "R.current_ma"),
              Step(19.975, 2.35));
    EXPECT_EQ(chip["G.current_ma"], 0);
}

TEST(Lp5520StandAlone, IsGatedOrTriggeredByThePwmPins) {
    Lp5520 chip;
    chip.set("PWMG", "0");
    chip.set("BRC", "1");
    chip.wait(milliseconds(31));
    EXPECT_EQ(chip["R.duty_pct"], 100);
    EXPECT_EQ(chip["G.duty_pct"], 0);
    chip.write(0x00, 0x50);
    chip.set("PWMG", "1");
    EXPECT_EQ(chip["R.duty_pct"], 0);
    EXPECT_EQ(chip["G.duty_pct"], 100);
}

}  // namespace
}  // namespace ledemu::test
