// What cuts a flash back, and each flag's clearing rule. After a reset a flash has 525 mA for
// 512 ms, and the torch 56.25 mA.

#include "bench.hpp"

namespace ledemu::test {
namespace {

constexpr double flash_ma = 525;
constexpr double torch_ma = 56.25;

class Lm8502Guard : public testing::Test, public Lm8502 {
protected:
    /// FLASH1's current once it has had time to rise.
    double current() {
        wait(microseconds(300));
        return (*this)["FLASH1.current_ma"];
    }

    /// Fires a flash with those two configuration registers, and the flags clear.
    void fire(int config1, int config2) {
        write(0xE0, config1);
        write(0xF0, config2);
        flags();
        write(0xB0, 0x68);
        write(0xB0, 0x6B);
        EXPECT_EQ(current(), flash_ma);
    }

    int flags() { return read(0xD0); }
};

TEST_F(Lm8502Guard, Tx1ForcesTheTorchWhileItIsHigh) {
    fire(0x42, 0x00);
    record("FLASH1.current_ma");
    const Time start = board().now();
    pulse("TX1", "1", microseconds(500));
    EXPECT_EQ(current(), flash_ma);

    Steps expected{{0, torch_ma}};
    for (int level = 2; level <= 14; ++level) {
        expected.emplace_back(500 + 16 * (level - 2), 37.5 * level);
    }
    EXPECT_EQ(steps("FLASH1.current_ma", start), expected);
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Guard, Tx1sFlagShowsARiseSinceTheLastRead) {
    set("TX1", "1");
    EXPECT_EQ(current(), 0);
    EXPECT_EQ(flags(), 0x08);
    EXPECT_EQ(flags(), 0x00);
    set("TX1", "0");
    EXPECT_EQ(flags(), 0x00);
}

TEST_F(Lm8502Guard, Tx2ForcesTheTorchInEitherPolarity) {
    write(0x3B, 0x01);
    for (const auto& [config, idle, active] : {std::tuple{0x62, "0", "1"}, {0x22, "1", "0"}}) {
        set("TX2", idle);
        fire(config, 0x00);
        set("TX2", active);
        EXPECT_EQ(current(), torch_ma);
        set("TX2", idle);
        EXPECT_EQ(current(), flash_ma);
        EXPECT_EQ(flags(), 0x10);
        EXPECT_EQ(flags(), 0x00);
    }
}

TEST_F(Lm8502Guard, Tx2CountsOnlyIfBothBitsGiveItThePin) {
    for (const auto& [pwm_config, config] : {std::pair{0, 0x62}, {1, 0x42}}) {
        write(0x3B, pwm_config);
        fire(config, 0x00);
        set("TX2", "1");
        EXPECT_EQ(current(), flash_ma);
        EXPECT_EQ(flags(), 0x00);
    }
}

TEST_F(Lm8502Guard, Tx2sShutdownLastsUntilTheFlagsAreRead) {
    write(0x3B, 0x01);
    fire(0x62, 0x01);
    pulse("TX2", "1", milliseconds(1));
    EXPECT_EQ(current(), 0);
    EXPECT_EQ(flags(), 0x10);
    EXPECT_EQ(current(), flash_ma);
    EXPECT_THAT(finish(), IsEmpty());
}

TEST_F(Lm8502Guard, AFlashBegunUnderAHoldIsReported) {
    write(0x3B, 0x01);
    fire(0x62, 0x01);
    pulse("TX2", "1", seconds(1));
    set("STROBE", "1");
    EXPECT_EQ(current(), 0);
    EXPECT_THAT(warnings(), ElementsAre("flash-inhibited"));
}

TEST_F(Lm8502Guard, TheThermistorTripsAt1VoltAndNeedsItsHysteresisAndARead) {
    struct Row {
        int config1;
        int config2;
        const char* still_hot;
        const char* cool;
        double milliamps;
    };
    for (const Row& row :
         {Row{0x4A, 0x00, "1.12", "1.13", torch_ma}, Row{0x5A, 0x02, "1.24", "1.26", 0}}) {
        fire(row.config1, row.config2);
        set("NTC", "1.01");
        EXPECT_EQ(current(), flash_ma);
        set("NTC", "0.99");
        EXPECT_EQ(current(), row.milliamps);
        set("NTC", row.still_hot);
        EXPECT_EQ(flags(), 0x20);
        EXPECT_EQ(current(), row.milliamps);
        set("NTC", row.cool);
        EXPECT_EQ(current(), row.milliamps);
        EXPECT_EQ(flags(), 0x20);
        EXPECT_EQ(current(), flash_ma);
        EXPECT_EQ(flags(), 0x00);
    }
}

TEST_F(Lm8502Guard, TheThermistorCountsOnlyInItsModeAndWithTheLedsOn) {
    set("NTC", "0.5");
    fire(0x42, 0x00);
    EXPECT_EQ(flags(), 0x00);
    write(0xB0, 0x68);
    write(0xE0, 0x4A);
    EXPECT_EQ(flags(), 0x00);
}

TEST_F(Lm8502Guard, TheThermistorCanInterrupt) {
    for (const int enabled : {0, 1}) {
        fire(0x4A, enabled << 4);
        pulse("NTC", "0.9", milliseconds(1));
        EXPECT_EQ((*this)["INT"], 1 - enabled);
        EXPECT_EQ(flags(), 0x20);
        EXPECT_EQ((*this)["INT"], 1);
    }
}

TEST_F(Lm8502Guard, TheVoltageMonitorHasFourLevelsAnd100MillivoltsOfHysteresis) {
    for (int level = 0; level < 4; ++level) {
        const auto supply = [&](int above) {
            set("VIN", std::to_string(3100 + 100 * level + above) + "mV");
        };
        const int to_torch = level % 2;
        fire(0x42, level << 6 | to_torch << 3);
        supply(1);
        EXPECT_EQ(current(), flash_ma);
        supply(-1);
        EXPECT_EQ(current(), to_torch * torch_ma);
        supply(99);
        EXPECT_EQ(flags(), 0x80);
        supply(101);
        EXPECT_EQ(current(), to_torch * torch_ma);
        EXPECT_EQ(flags(), 0x80);
        EXPECT_EQ(current(), flash_ma);
        EXPECT_EQ(flags(), 0x00);
        set("VIN", "3.6");
    }
}

TEST_F(Lm8502Guard, AReadBeforeVinHasRecoveredDoesNotCount) {
    fire(0x42, 0x00);
    set("VIN", "3.0");
    wait(seconds(1));
    flags();
    set("VIN", "3.6");
    set("STROBE", "1");
    EXPECT_EQ(current(), 0);
}

TEST_F(Lm8502Guard, SettingEnUvloTurnsTheMonitorOff) {
    set("VIN", "2.9");
    fire(0x42, 0x20);
    EXPECT_EQ(flags(), 0x00);
}

TEST_F(Lm8502Guard, AResetLiftsEveryHold) {
    fire(0x42, 0x00);
    pulse("VIN", "3.0", milliseconds(1));
    write(0x3D, 0xFF);
    write(0x00, 0x40);
    wait(milliseconds(1));
    set("STROBE", "1");
    EXPECT_EQ(current(), flash_ma);
}

TEST_F(Lm8502Guard, AnLedFaultOutlastsReadingAndRepairButNotTheEnablePin) {
    for (const char* led : {"FLASH1", "FLASH2"}) {
        for (const char* fault : {"open", "short", "0.49"}) {
            set(led, fault);
            EXPECT_EQ(flags(), 0x00);
            pulse("STROBE", "1", milliseconds(1));
            set(led, "3.3");
            EXPECT_EQ(flags(), 0x04) << led << fault;
            pulse("STROBE", "1", milliseconds(1));
            EXPECT_EQ(flags(), 0x04) << led << fault;

            pulse("EN", "0", milliseconds(1));
            wait(milliseconds(1));
            write(0x00, 0x40);
            wait(milliseconds(1));
        }
    }
}

TEST_F(Lm8502Guard, ThermalShutdownLastsFrom150ToBelow135Degrees) {
    write(0xA0, 0x52);
    set("temperature", "149");
    EXPECT_EQ(current(), torch_ma);
    set("temperature", "150");
    EXPECT_EQ(current(), 0);
    EXPECT_EQ(label("boost.mode"), "off");
    set("temperature", "135");
    wait(milliseconds(1));
    EXPECT_EQ(current(), 0);
    EXPECT_EQ(flags(), 0x02);

    set("temperature", "134");
    wait(milliseconds(1));
    EXPECT_EQ(current(), torch_ma);
    EXPECT_EQ(flags(), 0x02);
    EXPECT_EQ(flags(), 0x00);
    EXPECT_THAT(finish(), ElementsAre("thermal-shutdown"));
}

TEST_F(Lm8502Guard, AnOpenLedGoesUnseenInVoltageModeAndAShortedOneDoesNot) {
    write(0xA0, 0x56);
    set("FLASH2", "open");
    wait(milliseconds(1));
    EXPECT_EQ(flags(), 0x00);
    set("FLASH2", "short");
    EXPECT_EQ(flags(), 0x04);
}

// The torch's three steps take 32 us.
TEST_F(Lm8502Guard, AnLedFaultCountsOnceTheCurrentHasRisen) {
    write("CONFIG1.TX1_TORCH", 1);
    set("FLASH1", "short");
    pulse("TORCH", "1", microseconds(31));
    EXPECT_EQ(flags(), 0x00);
    pulse("TORCH", "1", microseconds(33));
    EXPECT_EQ(flags(), 0x04);
}

TEST_F(Lm8502Guard, Tx2sShutdownSparesTheTorch) {
    write(0x3B, 0x01);
    write(0xE0, 0x62);
    write(0xF0, 0x01);
    write(0xA0, 0x52);
    set("TX2", "1");
    EXPECT_EQ(current(), torch_ma);
    EXPECT_EQ(flags(), 0x10);
}

// Each cycle of the wave has 500 us of transmission.
TEST_F(Lm8502Guard, Tx2FollowsAWave) {
    write(0x3B, 0x01);
    fire(0x62, 0x00);
    record("flash.mode");
    const Time start = board().now();
    set("TX2", "200Hz 10%");
    wait(milliseconds(6));
    constexpr double torch = 2;
    constexpr double flash = 3;
    EXPECT_EQ(steps("flash.mode", start),
              (Steps{{0, torch}, {500, flash}, {5000, torch}, {5500, flash}}));
}

TEST_F(Lm8502Guard, TheThermistorAndTheVoltageMonitorShutTheTorchDownToo) {
    write(0xE0, 0x4A);
    write(0xF0, 0x02);
    write(0xA0, 0x52);
    for (const auto& [input, volts, flag] : {std::tuple{"NTC", "0.9", 0x20}, {"VIN", "3", 0x80}}) {
        pulse(input, volts, milliseconds(1));
        EXPECT_EQ(current(), 0) << input;
        EXPECT_EQ(flags(), flag);
        EXPECT_EQ(current(), torch_ma) << input;
    }
}

// GSM transmits for an eighth of each frame. Here a frame is 4 ms.
TEST_F(Lm8502Guard, AWaveOnTx1OrTx2CutsTheFlashBackInEachBurst) {
    write("INT_PWM_CONFIG.PWM_CONFIG", 1);
    for (const auto& [pin, flag] : {std::pair{"TX1", 0x08}, {"TX2", 0x10}}) {
        fire(0x62, 0x00);
        const Time start = board().now();
        set(pin, "250Hz 12.5%");
        for (int frame = 0; frame < 3; ++frame) {
            board().run_until(start + milliseconds(4) * frame + microseconds(499));
            EXPECT_EQ((*this)["FLASH1.current_ma"], torch_ma) << pin;
            EXPECT_EQ(current(), flash_ma) << pin;
            EXPECT_EQ(flags(), flag) << pin;
        }
        set(pin, "0");
    }
    EXPECT_THAT(finish(), IsEmpty());
}

// The datasheet's example trips at 93 C, and with 125 mV of hysteresis releases at about 86 C.
TEST_F(Lm8502Guard, TheThermistorFollowsTheDatasheetsExample) {
    set("thermistor", "92C");
    fire(0x4A, 0x00);
    set("thermistor", "94C");
    EXPECT_EQ(current(), torch_ma);
    for (const auto& [celsius, milliamps] : {std::pair{"88C", torch_ma}, {"86C", flash_ma}}) {
        set("thermistor", celsius);
        flags();
        EXPECT_EQ(current(), milliamps) << celsius;
    }
}

TEST_F(Lm8502Guard, TheDividerDrivesTheNtcPinUnlessThatIsGivenAVoltage) {
    EXPECT_EQ((*this)["NTC"], 1.8);
    set("thermistor", "25C");
    set("thermistor.r25", "10k");
    set("thermistor.series", "20k");
    set("thermistor.bias", "3.6V");
    EXPECT_EQ((*this)["NTC"], 1.2);
    set("NTC", "0.5V");
    EXPECT_EQ((*this)["NTC"], 0.5);
    set("NTC", "default");
    EXPECT_EQ((*this)["NTC"], 1.2);
}

}  // namespace
}  // namespace ledemu::test
