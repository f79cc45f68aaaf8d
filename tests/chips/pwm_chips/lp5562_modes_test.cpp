// The engines' modes and control registers on the LP5562 and the LP5521.

#include "bench.hpp"

namespace ledemu::test {
namespace {

class RgbModes : public Bench {
protected:
    void control(int address, int value) {
        rig.write(address, value);
        rig.wait(milliseconds(1));
    }

    /// The levels of the outputs that follow engines 1 to 3.
    Bytes levels() {
        Bytes all;
        for (const std::string_view name : sheet().leds) {
            all.push_back(static_cast<Byte>(rig[std::string(name) + ".level"]));
        }
        return all;
    }

    /// Each engine sets its number, then ten more, and ends.
    void load_all() {
        rig.load(
            "set_pwm 1; set_pwm 11; end; @16 set_pwm 2; set_pwm 12; end; @32 set_pwm 3; set_pwm "
            "13; end",
            {0, 16, 32});
    }
};
INSTANTIATE_ON(RgbModes, on::private_memory);

TEST_P(RgbModes, EachEngineHasItsOwnExecField) {
    load_all();
    control(enable_register, chip_en | 0b00'01'11);  // Hold, step, once.
    EXPECT_EQ(levels(), (Bytes{0, 2, 3}));
    EXPECT_EQ(rig.read(0x09, 3), (Bytes{0, 1, 0}));
    EXPECT_EQ(rig.read(enable_register), chip_en);
}

TEST_P(RgbModes, EachEngineHasItsOwnPcAndTheyMayBeWrittenTogether) {
    load_all();
    rig.write(0x09, Bytes{1, 0, 1});
    control(enable_register, chip_en | 0b01'01'01);
    EXPECT_EQ(levels(), (Bytes{11, 2, 13}));
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(RgbModes, EveryModeButRunResetsOnlyThatEnginesPc) {
    for (const int mode : {0b10'00'10, 0b10'01'10, 0b10'11'10}) {
        load_all();
        rig.write(0x09, Bytes{1, 1, 1});
        control(mode_register, mode);
        EXPECT_EQ(rig.read(0x09, 3), (Bytes{1, 0, 1})) << mode;
    }
}

TEST_P(RgbModes, PcWrittenDuringEndChangesNothingOfIt) {
    rig.start("set_pwm 1; end i, r; end");
    rig.run_to(16);
    rig.write(enable_register, chip_en);
    rig.write(0x09, 2);
    EXPECT_EQ(rig.at(32, led()), 0);
    EXPECT_EQ(status(), 0b100);
    EXPECT_EQ(rig.read(0x09), 0);
}

TEST_P(RgbModes, LoadModeFreezesAnEngineInDirectMode) {
    enable(rig);
    rig.write(0x02, Bytes{10, 20, 30});
    control(mode_register, 0b01'11'11);
    rig.write(0x03, Bytes{21, 31});
    EXPECT_EQ(levels(), (Bytes{0, 20, 30}));
    control(mode_register, 0b00'11'11);
    EXPECT_EQ(levels(), (Bytes{0, 21, 31}));
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(RgbModes, DirectModeLeavesTheEnginesOwnValueAlone) {
    rig.load("ramp 32ticks, 2; end");
    control(mode_register, 0x00);
    control(mode_register, 0x30);
    light(100);
    control(mode_register, 0x20);
    rig.start();
    EXPECT_EQ(rig.at(100, led()), 2);
}

TEST_P(RgbModes, DisabledEngineStartsAgainFromZero) {
    rig.start("ramp 32ticks, 2; loop: branch 0, loop");
    EXPECT_EQ(rig.at(100, led()), 2);
    control(mode_register, 0x00);
    rig.start_with(mode_register, 0x20);
    EXPECT_EQ(rig.at(0, led()), 1);
}

TEST_P(RgbModes, EngineCannotBeDisabledWithoutAClock) {
    rig.set("CLK", "32768Hz");
    enable(rig, config::external_clock | config::pump_automatic);
    light();
    rig.set("CLK", "none");
    rig.write(mode_register, 0x00);
    rig.wait(host_done);
    EXPECT_EQ(rig[led()], 255);
    EXPECT_EQ(rig.finish(), Texts{"no-clock"});
    rig.set("CLK", "32768Hz");
    EXPECT_EQ(rig[led()], 0);
}

TEST_P(RgbModes, ProgramLoadedInStandbyLandsWithAWarning) {
    configure(rig, config::usual);
    control(mode_register, 0x10);
    rig.write(0x10, Bytes{0x40, 0xFF});
    EXPECT_EQ(rig.read(0x11), 0xFF);
    EXPECT_EQ(rig.finish(), sheet().is(on::lp5562) ? Texts{"write-too-soon"} : Texts{});
}

TEST_P(RgbModes, ProgramLoadedDuringStartUpIsNoMistake) {
    configure(rig, config::usual);
    rig.write(enable_register, chip_en);
    rig.write(mode_register, 0x10);
    rig.write(0x10, 0x40);
    EXPECT_EQ(state(), "startup");
    EXPECT_EQ(rig.read(0x10), 0x40);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(RgbModes, EnablePinClearsChipEnAloneAndTheEngineGoesOnAfterIt) {
    rig.start("set_pwm 1; wait 1024ticks; set_pwm 2; end", {0}, {"ENABLE.LOG_EN=1"});
    rig.run_to(100);
    rig.pulse("EN", "0", seconds(1));
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig.read(enable_register), 0xA0);
    control(enable_register, 0xE0);
    EXPECT_EQ(rig[led()], 1);
    rig.wait(milliseconds(30));
    EXPECT_EQ(rig[led()], 2);
}

TEST_P(RgbModes, ResetEndsTheWaitBetweenControlWrites) {
    rig.write(enable_register, chip_en);
    rig.write(0x0D, 0xFF);
    rig.write(enable_register, chip_en);
    EXPECT_EQ(rig.finish(), Texts{});
}

TEST_P(RgbModes, SnapshotKeepsAFrozenLevel) {
    enable(rig);
    light(10);
    control(mode_register, 0b11'01'00);
    light(20);
    const Board::State frozen = rig.board().state();
    control(mode_register, 0b11'00'00);
    EXPECT_EQ(rig[led()], 20);
    rig.board().restore(frozen);
    EXPECT_EQ(rig[led()], 10);
}

}  // namespace
}  // namespace ledemu::test
