// The scenario language, through the command. A write of one byte takes 29.5 bit times: a start,
// three bytes of nine bits, and a stop with the pause after it.

#include <sys/resource.h>

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Scenario : public CommandTest {
protected:
    ProcessResult run(const std::string& text, const std::string& options = "") const {
        folder.write("s.scenario", text);
        return ledemu("run s.scenario " + options);
    }

    /// Runs lines on an LP55231 that is ready to light its LEDs. The first of them is line 5.
    ProcessResult run_awake(const std::string& lines, const std::string& options = "") const {
        return run("chip lp55231\nwrite ENABLE 0x40\nwait 1ms\nwrite MISC 0x59\n" + lines, options);
    }

    static void expect_quiet_success(const ProcessResult& result) {
        EXPECT_EQ(result.status, 0);
        EXPECT_EQ(result.err, "");
    }

    static std::string repeated(const std::string& text, int count) {
        std::string all;
        for (int index = 0; index < count; ++index) all += text;
        return all;
    }
};

TEST_F(Scenario, EveryExampleRunsWithoutAWarning) {
    int count = 0;
    const std::string folder_of_examples = source_path("examples/");
    for (const std::string& name : lines_of(run_process({"ls", folder_of_examples}).out)) {
        if (!name.ends_with(".scenario")) continue;
        SCOPED_TRACE(name);
        expect_quiet_success(run_ledemu({"run", folder_of_examples + name, "--strict"}));
        ++count;
    }
    EXPECT_GE(count, 4);
}

TEST_F(Scenario, ExpectationsThatHoldPass) {
    for (const char* lines : {
             "read 0x26 3 expect 0xAF 0xAF 0xAF",
             "write 0x26 1 2h 0b11\nread D1_CURRENT_CONTROL expect 1 2 3",
             "read MISC expect 0x09 mask 0x0F\nread 0x26 expect 0xA0 0x0F mask 0xF0 0x0F",
             "write misc.cp_mode 1\nread MISC expect 0x49\nread MISC.CP_MODE expect 1",
             "write D1_PWM 9\nexpect D1.level 9\nexpect D1.level = 9\nexpect lp55231.D1.level ==9",
             "expect vdd != 3\nexpect vdd < 3.7\nexpect vdd <= 3.6\nexpect vdd >3\nexpect vdd >= "
             "3.6",
             "set vdd 3300 mV\nexpect vdd 3.2 +- 0.1\nexpect vdd != 3.5 +/-0.1",
             "expect power.state normal\nexpect engine1.state disabled\nexpect INT high",
             "ramp vdd 4.6 over 1s\nwait 250ms\nexpect vdd 3.85\nwait 1s\nexpect vdd 4.6",
             "ramp vdd 4.6 over 1s\nwait 500ms\nset vdd 3\nwait 1s\nexpect vdd 3",
             "pulse temperature 80 1ms\nexpect temperature 25",
             "pulse vdd 3300 mV 1 ms\npulse vdd 3 1 ms\npulse vdd 3 V 1ms\nexpect vdd 3.6",
             "expect vdd 3.6V\nexpect temperature 25C\nexpect D1.duty_pct 0%",
             "write D1_PWM 255\nwait 30ms\nexpect D1.current_ma 17.5mA +- 0.1mA",
             "load engine1=f040c000\nwait 1s\nexpect warning waits-for-trigger",
             "write RESET 0xFF\nwait 1ms\nread MISC expect 0x40",
             "set vdd 0\nwrite 0 0 expect nack\nread 0 expect nack",
             "repeat 0\nexpect vdd 0\nend",
             "load blink.hex D1_CURRENT_CONTROL=50\nwait 1ms\nexpect D1.current_ma 5 +- 0.05",
             "load blink.hex start=-,0\nexpect engine1.state disabled\nwait until D1.level 255",
             "load engine1=9d8040ffc000 leds1=010000000\nwait until D2.level 255 within 1ms",
             "load engine1=f000c400c000\nwait 9ms\npulse TRIG low 100us\nwait until INT 0 within "
             "2ms",
             "write 0x42 1\nexpect warning read-only-register",
             "allow read-only-register, reserved-bit\nwrite 0x42 1",
         }) {
        SCOPED_TRACE(lines);
        expect_quiet_success(run_awake(lines, "--strict"));
    }
}

TEST_F(Scenario, AFailureGivesThePlaceTheTimeAndBothValues) {
    const ProcessResult result = run("chip lp55231\nwait 2ms\n  expect vdd 3.3 +- 0.1\nprint vdd");
    EXPECT_EQ(result.status, 1);
    EXPECT_EQ(result.err,
              "s.scenario:3:3: error: at 2 ms: expected vdd to be 3.3 +- 0.1, but it is 3.6\n");
    EXPECT_THAT(result.out, StartsWith("LP55231 for 2 ms"));
}

TEST_F(Scenario, ExpectationsThatDoNotHoldFail) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"read MISC expect 0x58", "expected MISC (0x36) to read 0x58, but it read 0x59"},
        {"read 0x26 expect 0xAF 0 mask 1", "0xAF 0x00 under the mask 0x01, but it read 0xAF 0xAF"},
        {"read MISC.CP_MODE expect 2", "expected MISC.CP_MODE to read 2, but it read 3"},
        {"expect vdd < 3.6", "expected vdd to be < 3.6, but it is 3.6"},
        {"expect power.state standby", "to be standby, but it is normal"},
        {"wait until INT 0 within 2s", "at 2.001148 s: expected INT to be 0 within 2 s"},
        {"set vdd 0\nwrite 0 0", "expected an acknowledge from lp55231 at address 0x32"},
        {"set vdd 0\nload blink.hex", "cannot load the program"},
        {"write RESET 0xFF 0", "a reset ends a transfer"},
        {"write 0 0x40 expect nack", "expected no acknowledge for ENABLE (0x00)"},
        {"set D1 open\nramp D1 3 over 1s", "is open, and has no voltage to ramp from"},
        {"load engine1=f040c000\nwait 1s\nexpect warning waits-for-trigger\nwait 1s",
         "some only as the script ends"},
        {"spi read 0", "expected lp55231 to take an SPI transfer"},
        {"expect warning no-clock", "expected the warning no-clock"},
    };
    for (const auto& [lines, message] : cases) {
        const ProcessResult result = run_awake(lines);
        EXPECT_EQ(result.status, 1) << lines;
        EXPECT_THAT(result.err, HasSubstr(message));
    }
}

TEST_F(Scenario, MistakesAreFoundBeforeAnythingRuns) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"wirte 0 0", "3:1: error: unknown command 'wirte'; did you mean 'write'?"},
        {"write ENABEL 0", "3:7: error: "},
        {"write 0 256", "3:9: error: "},
        {"write 0", "3:8: error: expected a byte, but the line ends"},
        {"write MISC.CP_MODE 4", "3:20: error: "},
        {"read 0 2 expect 1", "reads 2 bytes but expects 1"},
        {"read 0 expect 1 2 3 mask 1 2", "one mask for all"},
        {"wait 5", "3:6: error: "},
        {"wait 5ms now", "3:10: error: unexpected 'now'"},
        {"expect D1 3", "write D1.level, D1.duty_pct or D1.current_ma"},
        {"expect MISC 3", "read REGISTER expect VALUE"},
        {"expect D1.level 256", "3:17: error: "},
        {"expect vdd > 3 +- 1", "a tolerance goes only with"},
        {"set vdd hot", "vdd cannot be 'hot'"},
        {"ramp EN 0 over 1s", "EN is digital"},
        {"ramp D1 open over 1s", "3:9: error: an open LED has no voltage to ramp to"},
        {"pulse TRIG low 5", "3:16: error: "},
        {"expect vdd 3600mV", "'3600mV' is not a number"},
        {"set right.vdd 3", "unknown chip name 'right'"},
        {"bus 1Hz", "the bus cannot run at 1 Hz"},
        {"allow no-clok", "did you mean 'no-clock'?"},
        {"use right", "unknown chip name 'right'"},
        {"load missing.hex", "3:6: error: missing.hex: cannot open the file"},
        {"load \"blink.hex", "quote is never closed"},
        {"eeprom save a.bin", "the LP55231 has no EEPROM"},
        {"chip lp55231", "already at the address 0x32"},
        {"chip lp55231 address=0x40", "it has 0x32 to 0x35"},
        {"chip lp5562 as lp55231", "already a chip named"},
        {"chip lp5562 as a.b", "cannot name a chip"},
        {"repeat 2\nchip lp5562\nend", "within `repeat`"},
        {"repeat 2", "3:1: error: this `repeat` is never closed"},
        {"end", "this `end` has no `repeat`"},
        {repeated("repeat 1\n", 17), "19:1: error: `repeat` nests at most 16 deep"},
        {"repeat 10000\nrepeat 10000\nend\nend", "limit of 50000000 commands"},
        {"repeat 2\nwait 1000d\nend", "limit of 1500 d"},
        {"write 0" + repeated(" 0", 257), "at most 256 bytes"},
        {"#" + std::string(4096, '-'), "longer than the limit of 4 KiB"},
        {std::string(4 << 20, '\n'), "larger than the limit of 4 MiB"},
    };
    for (const auto& [lines, message] : cases) {
        expect_refusal(run("chip lp55231\nprint vdd\n" + lines, "--csv t.csv"), message);
    }
    expect_refusal(run("# nothing\n"), "the scenario has no chip");
    expect_refusal(run("chip lp55231", "--time 1s"), "--time is for programs");
    expect_refusal(run("chip lp55231", "--chip lp55231"), "--chip is for programs");
    expect_refusal(run("chip lp55231\nload blink.hex", "--csv blink.hex"), "replace the input");
    EXPECT_THAT(folder.names(), testing::ElementsAre("blink.hex", "s.scenario"));
}

TEST_F(Scenario, TransfersTakeTheirTimeAndRepeatsNest) {
    EXPECT_THAT(run("chip lp55231\nwrite 0x26 0\nprint vdd").out,
                StartsWith("73.75 us: vdd = 3.6"));
    EXPECT_THAT(run("chip lp55231\nbus 100kHz\nwrite 0x26 0\nprint vdd").out, StartsWith("295 us"));
    EXPECT_THAT(run("chip lp55231\nrepeat 3\nrepeat 4\nwait 1s\nend\nwait 1ms\nend").out,
                StartsWith("LP55231 for 12.003 s"));
    EXPECT_THAT(run("chip lp55231\nread 0x26 2").out,
                HasSubstr(": D1_CURRENT_CONTROL (0x26) = 0xAF 0xAF\n"));
}

TEST_F(Scenario, APinTakesAWave) {
    // Each cycle of 500 us begins high.
    const ProcessResult result =
        run("chip lm8502\nset PWM 2kHz 25%\nwait until PWM 0\nprint PWM\n"
            "wait until PWM 1\nprint PWM");
    EXPECT_THAT(result.out, StartsWith("125 us: PWM = 0\n500 us: PWM = 1\n")) << result.err;
}

TEST_F(Scenario, APulseMayBeAWave) {
    // Each of the two cycles is high for 200 us, and then the pin is high again as before.
    const ProcessResult result =
        run("chip lp5520\npulse PWMR 1kHz 20% 2ms\nwait 1ms", "--csv - --signals PWMR");
    EXPECT_THAT(result.out, HasSubstr("\n0.0002,6,0\n0.001,32,1\n0.0012,39,0\n0.002,65,1\n0.003,"))
        << result.err;
}

TEST_F(Scenario, SpiReachesAChipThatIsStrappedForIt) {
    expect_quiet_success(
        run("chip lp5520 IFSEL=1\nspi write R_CORRECTION 0x12\nspi read 0x0A expect 0x12\n"
            "spi read CONTROL.VOUT_AUTO expect 1\nread 0x0A expect nack\n"
            "set IFSEL 0\nread 0x0A expect 0x12\nspi read 0x0A expect nack"));
}

TEST_F(Scenario, EepromImagesAreLoadedAndSavedWhole) {
    std::string image;
    for (int address = 0; address < 128; ++address) image += static_cast<char>(2 * address);
    folder.write("in.bin", image);
    expect_quiet_success(
        run("chip lp5520 as a eeprom=in.bin\nset NRST 0\nwait 1ms\nset NRST 1\n"
            "eeprom save a.bin\nchip lp5520 as b address=0x21\neeprom load a.bin\n"
            "eeprom save b.bin\neeprom load in.bin\neeprom save in.bin"));
    for (const char* name : {"a.bin", "b.bin", "in.bin"}) EXPECT_EQ(folder.read(name), image);

    for (const std::size_t size : {0, 127, 129}) {
        folder.write("odd.bin", std::string(size, 'x'));
        expect_refusal(run("chip lp5520\neeprom load odd.bin"), "has exactly 128");
    }
    expect_refusal(run("chip lp5520\neeprom save s.scenario"), "replace the input");

    // A disk that fills up half way leaves the old file.
    folder.write("s.scenario", "chip lp5520\neeprom save in.bin");
    const auto limit_file_size = [] {
        const rlimit limit{100, 100};
        setrlimit(RLIMIT_FSIZE, &limit);
    };
    expect_refusal(ledemu("run s.scenario", {.prepare = limit_file_size}), "in.bin: error: ");
    EXPECT_EQ(folder.read("in.bin"), image);
}

TEST_F(Scenario, AWarningNamesTheLineAndCountsUnderStrict) {
    const ProcessResult result = run_awake("repeat 3\nwrite 0x42 1\nend", "--strict");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(lines_of(result.err), testing::ElementsAre(HasSubstr(", s.scenario:6: ")));

    // One that comes after the last `expect warning` is not lost.
    EXPECT_THAT(run_awake("write 0x42 1\nexpect warning read-only-register\nwrite 0x3F 1").err,
                HasSubstr("TEMPERATURE_READ (0x3F) is read-only"));
}

TEST_F(Scenario, ChipsHaveTheirOwnAddressesNamesAndOscillators) {
    // D1 is on for 15888 ticks: 484.863 ms, or 466.215 ms on a clock that is 4 % fast.
    expect_quiet_success(
        run("chip lp55231 as a\nchip lp55231 as b address=0x35 osc_error=4%\nload blink.hex\n"
            "wait until b.D1.level 255\nwait 466.1ms\nexpect D1.level 255\nwait 0.2ms\n"
            "expect D1.level 0\nuse a\nread ENABLE expect 0\nset b.vdd 3\nexpect vdd 3.6"));
}

TEST_F(Scenario, TracesAreTheSameInBothSteppingsAndFromAnyTime) {
    const std::string lines = "load blink.hex\nwait until D1.level 255\nwait 0.6s\nwrite D2_PWM 7";
    const std::string options = "--signals D?.level --csv - ";
    const std::string whole = run_awake(lines, options).out;
    EXPECT_EQ(run_awake(lines, options + "--stepping tick").out, whole);

    const std::vector<std::string> late = lines_of(run_awake(lines, options + "--from 0.6s").out);
    ASSERT_EQ(late.size(), 4);
    EXPECT_THAT(whole, testing::EndsWith(late[2] + '\n' + late[3] + '\n'));
}

TEST_F(Scenario, IsReadAsPeopleSaveIt) {
    const std::string text =
        "CHIP LP55231\r\n\tLoad \"my blink.hex\" # caf\xE9\r\nWAIT 1 MS\r\n"
        "expect d1.level 255";
    std::string utf16 = "\xFF\xFE";
    for (const char c : text) utf16 += {c, '\0'};
    folder.write("my blink.hex", folder.read("blink.hex"));
    for (const std::string& saved : {text, "\xEF\xBB\xBF" + text, utf16}) {
        // From another folder, and known by its content.
        expect_quiet_success(run_ledemu({"run", folder.write("driver.txt", saved)}));
    }
    expect_quiet_success(ledemu("run -", {.input = text}));
}

TEST_F(Scenario, SigrokDecodesTheBusTraffic) {
    if (run_process({"sh", "-c", "command -v sigrok-cli"}).status != 0) {
        GTEST_SKIP() << "sigrok-cli is not installed";
    }
    for (const std::string speed : {"400kHz", "100kHz"}) {
        expect_quiet_success(run("chip lp55231 address=0x33\nbus " + speed +
                                     "\nwrite 0x26 0x12 0xED\nread 0x27 2\nwrite RESET 0xFF",
                                 "--signals SCL,SDA --vcd-profile sigrok --vcd bus.vcd"));
        const ProcessResult decoded = run_process(
            {"sigrok-cli", "-I", "vcd", "-i", folder.path("bus.vcd"), "-P", "i2c:scl=SCL:sda=SDA",
             "-A",
             "i2c=start:repeat-start:stop:nack:address-read:address-write:data-read:data-write"});
        std::string events;
        for (const std::string& line : lines_of(decoded.out)) {
            const std::string event = line.substr(line.find(' ') + 1);
            if (event != "Write" && event != "Read") events += event + ", ";
        }
        EXPECT_EQ(events,
                  "Start, Address write: 33, Data write: 26, Data write: 12, Data write: ED, Stop, "
                  "Start, Address write: 33, Data write: 27, Start repeat, Address read: 33, "
                  "Data read: ED, Data read: AF, NACK, Stop, "
                  "Start, Address write: 33, Data write: 3D, Data write: FF, NACK, Stop, ")
            << speed << decoded.err;
    }
}

// Running free, the chips would be 8 % of the 0.8 s period apart after the first one.
TEST_F(Scenario, WhirlwindKeepsTwoChipsInStepWhoseOscillatorsDiffer) {
    SKIP_WITHOUT_CORPUS();
    const std::string load = "load \"" + corpus_path("lp55231/google-whirlwind-ping_pong");
    expect_quiet_success(run("chip lp55231 as a osc_error=-4\n" + load + "1.hex\"\n" +
                             "chip lp55231 as b address=0x33 osc_error=4\n" + load + "2.hex\"\n" +
                             "wait 1s\nrepeat 50\n"
                             "  wait until a.D2.level 0x18 within 2s\n"
                             "  wait until b.D2.level 0x18 within 5ms\n"
                             "  wait until a.D2.level 0x50 within 2s\n"
                             "  wait until b.D2.level 0x50 within 5ms\n"
                             "end"));
}

}  // namespace
}  // namespace ledemu::test
