// The LP5520 from the command line.

#include "bench.hpp"
#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

ProcessResult run_script(const TempFolder& folder, std::string_view script) {
    return run_ledemu({"run", "--strict", folder.write("test.scenario", script)});
}

TEST(Lp5520Command, RefusesAProgramAndPointsToScenarios) {
    const ProcessResult result =
        run_ledemu({"run", "--chip", "lp5520", source_path("examples/blink.hex")});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr("has no engines"));
    EXPECT_THAT(result.err, HasSubstr("ledemu run FILE.scenario"));
}

// Red is lit for 970 ms of the second, at a quarter of 19.975 mA.
TEST(Lp5520Command, SumsUpDutiesAndModes) {
    const ProcessResult result = run_script(TempFolder(),
                                            "chip lp5520 PWMG=0\n"
                                            "set PWMR 1kHz 25%\n"
                                            "set BRC high\n"
                                            "wait 1s\n");
    EXPECT_THAT(lines_of(result.out),
                ElementsAre("LP5520 for 1 s", "  Output  Level  Mean current  Duty",
                            "  R       85         4.844 mA  0 to 25 %",
                            "  G       85         0.000 mA  0 %",
                            "  B       85        19.376 mA  0 to 100 %",
                            "  At the end: power.state normal, boost.mode adaptive, rgb.mode "
                            "stand_alone, eeprom.state ready"));
}

TEST(Lp5520Command, AnImageSavedByOneRunCalibratesTheNext) {
    const TempFolder folder;
    const ProcessResult saving = run_script(folder,
                                            "chip lp5520 IFSEL=1\n"
                                            "spi write BOOST_OUTPUT 18 0x01\n"
                                            "wait 11ms\n"
                                            "spi write EEPROM_CONTROL 0x42\n"
                                            "spi write EEPROM_CONTROL 0x02\n"
                                            "wait 100ms\n"
                                            "spi write SRAM31 40\n"
                                            "spi write EEPROM_CONTROL 0x20\n"
                                            "spi write EEPROM_CONTROL 0x00\n"
                                            "wait 100ms\n"
                                            "eeprom save panel.bin\n");
    ASSERT_EQ(saving.status, 0) << saving.err;
    ASSERT_EQ(folder.read("panel.bin").size(), 128);
    EXPECT_EQ(folder.read("panel.bin")[0x5F], 40);

    for (const std::string loading : {"chip lp5520 eeprom=panel.bin BRC=1\n",
                                      "chip lp5520\neeprom load panel.bin\nset BRC 1\n"}) {
        const ProcessResult result =
            run_script(folder, loading + "wait 31ms\nexpect R.current_ma 9.4\n");
        EXPECT_EQ(result.status, 0) << result.err;
    }
}

TEST(Lp5520Command, RefusesAnImageOfAnotherSize) {
    const TempFolder folder;
    for (const int size : {0, 127, 129}) {
        folder.write("panel.bin", std::string(size, 'x'));
        const ProcessResult result = run_script(folder, "chip lp5520\neeprom load panel.bin\n");
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr("exactly 128"));
    }
}

// Halfway up the ramp the pin is at 1.4 V. The filter lags by about half of its 134 ms, which at
// 1024 codes a second is 64 to 73 codes.
TEST(Lp5520Command, TheAdcFollowsARampAndIsReadOverSpi) {
    const ProcessResult result = run_script(TempFolder(),
                                            "chip lp5520 IFSEL=1 S2_IN=0.7\n"
                                            "spi write CONTROL 0x21\n"
                                            "wait 11ms\n"
                                            "ramp S2_IN 2.1 over 2s\n"
                                            "wait 1s\n"
                                            "expect adc.s2 1980 +- 8\n"
                                            "wait 1135ms\n"
                                            "spi read ADC_HI_BYTE 2 expect 0x0C 0x00\n");
    EXPECT_EQ(result.status, 0) << result.err;
}

TEST(Lp5520Command, SavesTheOldContentsWhileAnEraseIsUnderWay) {
    const TempFolder folder;
    const ProcessResult result = run_script(folder,
                                            "chip lp5520\n"
                                            "write BOOST_OUTPUT 18 0x01\n"
                                            "wait 11ms\n"
                                            "write EEPROM_CONTROL 0x40\n"
                                            "write EEPROM_CONTROL 0x00\n"
                                            "eeprom save during.bin\n"
                                            "wait 100ms\n"
                                            "eeprom save after.bin\n");
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_EQ(folder.read("during.bin").substr(0, 30), std::string(30, '\xFF'));
    EXPECT_EQ(folder.read("after.bin").substr(0, 32), std::string(32, '\0'));
}

}  // namespace
}  // namespace ledemu::test
