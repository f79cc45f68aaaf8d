// Registers, both buses, reset and the start-up sequence.

#include "bench.hpp"

namespace ledemu::test {
namespace {

TEST(Lp5520Registers, HaveTheDefaultsAndBitsOfTheRegisterMap) {
    struct Row {
        int address, reset, writable;
    };
    for (const auto [address, reset, writable] : {Row{0x00, 0x10, 0xFF},
                                                  {0x01, 0x55, 0xFF},
                                                  {0x02, 0x55, 0xFF},
                                                  {0x03, 0x55, 0xFF},
                                                  {0x04, 0x00, 0x0F},
                                                  {0x05, 0x00, 0x1F},
                                                  {0x06, 0x04, 0x3F},
                                                  {0x07, 0x00, 0x00},
                                                  {0x08, 0x00, 0x00},
                                                  {0x09, 0x00, 0x00},
                                                  {0x0A, 0x80, 0xFF},
                                                  {0x0B, 0x80, 0xFF},
                                                  {0x0C, 0x80, 0xFF},
                                                  {0x0D, 0x80, 0x73},
                                                  {0x60, 0x00, 0x00}}) {
        SCOPED_TRACE(address);
        Lp5520 chip;
        EXPECT_EQ(chip.read(address), reset);
        chip.write(address, 0xFF);
        EXPECT_EQ(chip.read(address), (reset & ~writable) | writable);
        chip.write(address, 0x00);
        EXPECT_EQ(chip.read(address), reset & ~writable);
    }
}

TEST(Lp5520Bus, AnswersAt20hOr21h) {
    Lp5520 chip;
    EXPECT_EQ(chip.bus().write(0x20, 0x01, 1), BusResult::ok);
    EXPECT_EQ(chip.bus().write(0x21, 0x01, 1), BusResult::address_refused);
    chip.set("SI", "1");
    EXPECT_EQ(chip.bus().write(0x20, 0x01, 1), BusResult::address_refused);
    EXPECT_EQ(chip.bus().write(0x21, 0x01, 1), BusResult::ok);
}

TEST(Lp5520Bus, IfselChoosesOneInterfaceAndBothIncrement) {
    Lp5520 chip;
    std::vector<Byte> bytes{4, 5, 6};
    chip.write(0x0A, {1, 2, 3});
    EXPECT_FALSE(chip.bus().spi_write(0, 0x01, bytes));

    chip.set("IFSEL", "1");
    EXPECT_EQ(chip.write(0x01, 0), BusResult::address_refused);
    EXPECT_TRUE(chip.bus().spi_write(0, 0x01, bytes));
    EXPECT_TRUE(chip.bus().spi_read(0, 0x0A, bytes));
    EXPECT_THAT(bytes, ElementsAre(1, 2, 3));

    chip.set("IFSEL", "0");
    EXPECT_THAT(chip.read(0x01, 3), ElementsAre(4, 5, 6));
}

TEST(Lp5520Bus, AnSpiCycleIsSevenAddressBitsThenTheDirectionThenData) {
    Lp5520 chip;
    chip.set("IFSEL", "1");
    Board& board = chip.board();
    board.spi_select(0);
    board.spi_exchange(0, 0b0000101'1);
    board.spi_exchange(0, 0x12);
    board.spi_select(0);
    EXPECT_EQ(board.spi_exchange(0, 0b0000101'0), 0xFF);
    EXPECT_EQ(board.spi_exchange(0, 0x00), 0x12);
}

TEST(Lp5520Bus, SpiAddressesWrapAfter7FhAndResetSilencesIt) {
    Lp5520 chip;
    chip.set("IFSEL", "1");
    std::vector<Byte> bytes(3);
    EXPECT_TRUE(chip.bus().spi_read(0, 0x7F, bytes));
    EXPECT_THAT(bytes, ElementsAre(0x00, 0x10, 0x55));
    chip.set("NRST", "0");
    EXPECT_FALSE(chip.bus().spi_read(0, 0x00, bytes));
}

TEST(Lp5520StartUp, Takes10MsAndThen20ForTheBoost) {
    Lp5520 chip;
    chip.write(0x00, 0x07);
    EXPECT_EQ(chip.label("power.state"), "standby");
    chip.write(0x06, 0x07);
    const Time start = chip.written();
    EXPECT_EQ(chip.label("power.state"), "startup");
    EXPECT_EQ(chip.around(start + milliseconds(10), "boost.mode"), Step(0, 1));
    EXPECT_EQ(chip.label("power.state"), "normal");
    EXPECT_EQ(chip.around(start + milliseconds(30), "R.duty_pct"), Step(0, 100));
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520StartUp, EnablingTheBoostLaterDarkensTheOutputsFor20Ms) {
    Lp5520 chip;
    chip.set("R.vf", "2");
    chip.write(0x00, 0x01);
    chip.write(0x06, 0x05);
    EXPECT_EQ(chip.around(chip.written() + milliseconds(10), "R.current_ma"), Step(0, 19.975));
    chip.write(0x06, 0x07);
    EXPECT_EQ(chip.around(chip.written() + milliseconds(20), "R.current_ma"), Step(0, 19.975));
}

TEST(Lp5520Reset, ComesFromNrstOrALowSupplyAndSparesTheEeprom) {
    for (const auto& [input, low] : {std::pair{"NRST", "0"}, {"vdd", "1.49"}}) {
        Lp5520 chip;
        chip.burn(0x20, {0xA5});
        chip.manual();
        chip.set(input, low);
        EXPECT_EQ(chip.label("power.state"), "reset");
        EXPECT_EQ(chip["R.current_ma"], 0);
        EXPECT_EQ(chip.write(0x01, 1), BusResult::address_refused);
        chip.set(input, "default");
        EXPECT_EQ(chip.label("power.state"), "standby");
        EXPECT_THAT(chip.read(0x00, 7), ElementsAre(0x10, 0x55, 0x55, 0x55, 0, 0, 0x04));
        EXPECT_EQ(chip.board().eeprom(0)[0x20], 0xA5);
        EXPECT_THAT(chip.warnings(), IsEmpty());
    }
}

TEST(Lp5520Reset, WantsAPulseOf10Us) {
    Lp5520 chip;
    chip.pulse("NRST", "0", microseconds(10));
    EXPECT_THAT(chip.warnings(), IsEmpty());
    chip.pulse("NRST", "0", microseconds(9));
    EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
}

TEST(Lp5520ThermalShutdown, LastsFrom160To140DegreesAndStartsUpAgain) {
    Lp5520 chip;
    chip.manual();
    chip.set("temperature", "159");
    EXPECT_EQ(chip["R.duty_pct"], 100);
    for (const char* celsius : {"160", "140"}) {
        chip.set("temperature", celsius);
        chip.wait(seconds(1));
        EXPECT_EQ(chip.label("power.state"), "startup");
        EXPECT_EQ(chip["R.duty_pct"], 0);
    }
    chip.set("temperature", "139");
    EXPECT_EQ(chip.around(chip.board().now() + milliseconds(30), "R.duty_pct"), Step(0, 100));
    EXPECT_THAT(chip.warnings(), ElementsAre("thermal-shutdown"));
}

TEST(Lp5520Warnings, NameWhatKeepsTheLedsDark) {
    struct Row {
        int rgb_control, brightness, control;
        std::string_view code, cure;
    };
    for (const Row& row : {Row{0x07, 0x08, 0x06, "output-off", "set NSTBY"},
                           {0x07, 0x08, 0x05, "boost-off", "set EN_BOOST"},
                           {0x08, 0x0F, 0x07, "output-off", "set EN_R"},
                           {0x0F, 0x17, 0x07, "output-off", "set BRC_OFF, bit 3"},
                           {0x4F, 0x0F, 0x07, "output-off", "rising edges"},
                           {0x47, 0x0F, 0x07, "write-ignored", "set RGB_AUTO"}}) {
        Lp5520 chip;
        chip.write(0x00, row.rgb_control);
        chip.write(0x04, row.brightness);
        chip.write(0x06, row.control);
        chip.wait(milliseconds(50));
        ASSERT_THAT(chip.finish(), ElementsAre(row.code)) << row.cure;
        EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr(row.cure));
    }
}

TEST(Lp5520Warnings, SpareAHostThatTurnsTheLedsOff) {
    Lp5520 chip;
    chip.automatic();
    chip.write(0x06, 0x04);
    chip.rest();
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Warnings, AllowASupplyOf2Point9To5Point5) {
    Lp5520 chip;
    chip.manual();
    for (const char* volts : {"2.9", "5.5"}) chip.set("vdd", volts);
    EXPECT_THAT(chip.warnings(), IsEmpty());
    chip.set("vdd", "5.6");
    EXPECT_THAT(chip.warnings(), ElementsAre("input-out-of-range"));
}

TEST(Lp5520Warnings, NoteABlankCalibrationAndASupplyOutOfRange) {
    Lp5520 chip;
    chip.burn(0, std::vector<Byte>(128));
    chip.automatic();
    chip.set("vdd", "2.8");
    EXPECT_THAT(chip.finish(), ElementsAre("input-out-of-range", "output-off"));
}

TEST(Lp5520Warnings, SpareSettingsThatAreLaterPutRight) {
    struct Row {
        int rgb_control, brightness, control;
        std::string_view cure;
    };
    for (const Row& row : {Row{0x07, 0x08, 0x05, "CONTROL.EN_BOOST"},
                           {0x07, 0x08, 0x03, "CONTROL.VOUT_AUTO"},
                           {0x0F, 0x07, 0x07, "PWM_BRIGHTNESS.BRC_OFF"},
                           {0x47, 0x0F, 0x07, "RGB_CONTROL.RGB_AUTO"}}) {
        for (const bool cured : {false, true}) {
            Lp5520 chip;
            chip.set("R.vf", "8");
            chip.set("PWMR", "100Hz 90%");
            chip.write("RGB_CONTROL", row.rgb_control);
            chip.write("PWM_BRIGHTNESS", row.brightness);
            chip.write("CONTROL", row.control);
            chip.wait(milliseconds(50));
            if (cured) chip.write(row.cure, 1);
            chip.wait(milliseconds(50));
            chip.write("CONTROL.NSTBY", 0);
            EXPECT_EQ(chip.finish().size(), cured ? 0 : 1) << row.cure;
        }
    }
}

TEST(Lp5520Warnings, NameStandbyBeforeAnyOtherReasonForDarkness) {
    Lp5520 chip;
    chip.write("RGB_CONTROL.RGB_AUTO", 1);
    ASSERT_THAT(chip.finish(), ElementsAre("output-off"));
    EXPECT_THAT(chip.diagnostics()[0].message, HasSubstr("set NSTBY"));
}

TEST(Lp5520Vddio, WithoutItTheBusIsDeadAndStandbyDraws1Microamp) {
    Lp5520 chip;
    chip.set("vddio", "1.65");
    EXPECT_EQ(chip.write(0x0A, 0x12), BusResult::ok);
    chip.set("vddio", "0");
    EXPECT_NE(chip.write(0x0A, 0x34), BusResult::ok);
    EXPECT_EQ(chip["supply.current_ma"], 0.001);
    chip.set("vddio", "1.8");
    EXPECT_EQ(chip.read("R_CORRECTION"), 0x12);
    EXPECT_THAT(chip.finish(), IsEmpty());
}

TEST(Lp5520Vddio, MustGoOffNoLaterThanVdd) {
    for (const Time delay : {Time(), milliseconds(1)}) {
        Lp5520 chip;
        chip.set("vddio", "1.8");
        chip.set("vdd", "0");
        chip.wait(delay);
        chip.set("vddio", "0");
        EXPECT_EQ(chip.finish(), delay == Time() ? Texts{} : Texts{"input-out-of-range"});
    }
}

}  // namespace
}  // namespace ledemu::test
