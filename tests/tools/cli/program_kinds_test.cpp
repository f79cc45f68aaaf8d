// Scripts and EEPROM images under the subcommands.

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class ProgramKinds : public CommandTest {
protected:
    ProgramKinds() {
        folder.write("timed.sh", R"(cd /sys/bus/i2c/devices/1-0032
echo load > engine1_mode
echo 9d8040a06000400060000000 > engine1_load
sleep 0.1
echo 11 > engine1_leds
echo run > engine1_mode
sleep 20
echo 0 > run_engine
echo 30 > /sys/class/leds/lp5523:channel2/brightness
)");
        // Each base is 0x800, half of full duty, and each current is code 85, 19.975 mA.
        std::string image(128, '\0');
        image.replace(0x5F, 3, 3, '\x55').replace(0x71, 15, 15, '\x88');
        folder.write("half.bin", image);
    }
};

TEST_F(ProgramKinds, RunPlaysAScriptEvenWhereItSkipsTime) {
    EXPECT_THAT(ledemu("run --chip lp5523 timed.sh --time 90ms").out,
                ContainsRegex("D1 +0 +0.000"));
    const ProcessResult blinking = ledemu("run --chip lp5523 timed.sh --strict");
    EXPECT_THAT(blinking.out, ContainsRegex("D2 +0 to 160"));
    EXPECT_EQ(blinking.status, 0) << blinking.err;
    const std::string after = ledemu("run --chip lp5523 timed.sh --from 1h").out;
    EXPECT_THAT(after, ContainsRegex("D2 +0 +0.000"));
    EXPECT_THAT(after, ContainsRegex("D3 +30 "));
}

TEST_F(ProgramKinds, AScenarioAndTheDebuggerStopAtAScriptsWrite) {
    folder.write("a.scenario",
                 "chip lp5523\nload timed.sh\nwait until D3.level 30 within 21s\nprint D3.level\n");
    const ProcessResult result = ledemu("run a.scenario");
    EXPECT_THAT(result.out, HasSubstr("20.1")) << result.err;
    EXPECT_THAT(ledemu("debug --chip lp5523 timed.sh", {.input = "watch D3.level\ncontinue\n"}).out,
                HasSubstr("20.1"));
}

TEST_F(ProgramKinds, CheckAndAsmSayWhatTheyCannotTake) {
    expect_refusal(ledemu("check --chip lp5523 timed.sh"), "timed.sh:8: error: from here on");
    const ProcessResult strings = ledemu("asm --chip lp5523 timed.sh --to linux");
    EXPECT_EQ(strings.out, "engine1_load=9d8040a06000400060000000\nengine1_leds=110000000\n");
    EXPECT_THAT(strings.err, HasSubstr("later writes, from line 8 on"));

    folder.write("direct.sh", "echo 30 > /sys/class/leds/d1/brightness\n");
    expect_refusal(ledemu("asm --chip lp5523 direct.sh"), "starts no engine");
    expect_refusal(ledemu("check --chip lp5520 half.bin"), "has no engines");
}

TEST_F(ProgramKinds, AnEepromImageLightsTheLp5520FromTheStart) {
    const ProcessResult result = ledemu("run --chip lp5520 half.bin --time 10ms --strict");
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, ContainsRegex("G .* 9.990 mA"));
    EXPECT_THAT(result.out, HasSubstr("automatic"));

    folder.write("a.scenario",
                 "chip lp5520\nload half.bin\nexpect B.count 2048\neeprom save copy.bin\n");
    EXPECT_EQ(ledemu("run a.scenario --strict").status, 0);
    EXPECT_EQ(folder.read("copy.bin"), folder.read("half.bin"));
}

TEST_F(ProgramKinds, AnEepromImageComesBackFromItsTable) {
    EXPECT_THAT(ledemu("disasm --chip lp5520 half.bin -o table.csv").err, HasSubstr("assumed"));
    EXPECT_THAT(folder.read("table.csv"), HasSubstr("base,-40,2048,2048,2048"));
    EXPECT_THAT(ledemu("asm --chip lp5520 table.csv -o again.eeprom").err, HasSubstr("assumed"));
    EXPECT_EQ(folder.read("again.eeprom"), folder.read("half.bin"));
}

}  // namespace
}  // namespace ledemu::test
