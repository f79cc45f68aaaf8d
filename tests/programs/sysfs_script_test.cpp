#include "fixtures.hpp"
#include "programs/writer.hpp"

namespace ledemu {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view blink_script = R"(cd /sys/bus/i2c/devices/1-0032
echo load > engine1_mode
echo 9d8040a06000400060000000 > engine1_load
echo 11 > engine1_leds
echo run > engine1_mode
)";

// Each as `DELAY REGISTER=VALUE`.
std::vector<std::string> later_writes_of(const Program& program) {
    std::vector<std::string> texts;
    texts.reserve(program.later_writes.size());
    for (const Program::LaterWrite& write : program.later_writes) {
        texts.push_back(std::to_string(write.delay / milliseconds(1)) + "ms " +
                        format_register_setting(write.setting, chip_info("lp5523")));
    }
    return texts;
}

std::string warnings_of(const Program& program) {
    std::string text;
    for (const Program::Remark& remark : program.remarks) {
        text += std::string(code_of(remark.warning.code)) + ' ' + remark.message + '\n';
    }
    return text;
}

TEST(SysfsScript, WithoutSleepsItIsAPlainProgram) {
    const Program program = read_as("lp5523", blink_script);
    const Program strings =
        read_as("lp5523", "engine1_load=9d8040a06000400060000000\nengine1_leds=110000000");
    EXPECT_EQ(program.words, strings.words);
    EXPECT_EQ(program.starts, (StartAddresses{0}));
    EXPECT_EQ(program.prelude, strings.prelude);
    EXPECT_THAT(program.later_writes, IsEmpty());
    EXPECT_EQ(warnings_of(program), "");
}

TEST(SysfsScript, ReadsTheUsualSpellingsOfAWrite) {
    for (const std::string spelling : {
             "echo 160 > $F",
             "echo '160'>$F",
             R"(echo -n "160" >> "${F}" # on)",
             "echo -ne '160\\n' 1>$F 2>/dev/null",
             "> $F echo 0160",
             "/bin/echo 1\\\n60 > $F",
             "printf '%d\\n' 0xA0 > $F",
             "printf 160 >$F;",
             "echo 160 | sudo tee -a $F > /dev/null 2>&1",
             "sudo sh -c \"echo 160 > $F\"",
             "export F; V=1; sh -c 'V=160; echo $V > $F'",
             "set -a; G=$F; sh -c 'echo ${1:-160} > $G'",
             "set -e; sh -c \"false; echo 160 > $F\"",
             R"(f() { sh -c "echo \${1:-160} > $F"; }; f 1)",
             "V=160; f() { local V=1; }; f; echo $V > $F",
             "tee $F <<< 160",
             "$ echo 1_60 | tr -d _ > $F",
             "write /sys/class/leds/lp5523:channel1/brightness 160",
             "cd /sys/class/leds/x/../lp5523:channel1/ && echo 160 > ./brightness || exit 1",
             "export V=8; echo $((2 * (V + 72) % 256)) > $F",
             "echo ${1:-160} > $F",
             "echo `echo 160` > $(echo $F)",
             "on() { local F=$1; echo $2 > $F; }\non $F 160",
             "function on {\n echo 160 > $F\n return\n echo 1 > $F\n}\non",
             "if [ ! -e $F ]; then exit; elif test 1 -lt 2; then echo 160 > $F; else echo 1 > $F; "
             "fi",
             "for v in 1 {150..160..5}; do echo $v > $F; done",
             "for v in $(seq 100 30 255)\ndo\n echo $v > $F\n [ $v = 160 ] && break\ndone",
             "v=0; while [ $v -le 160 ]; do echo $v > $F; v=$((v+32)); done",
             "# ledemu: argument 1=up\ncase \"$1$2\" in\n off) echo 0 > $F ;;\n on|up)\n echo "
             "$((159 + $#)) > $F\n ;;\n *) exit 1\nesac",
             "set -eu; echo hello; echo none > ${D}/trigger; echo 160 > $F; exit 0; echo 1 > $F",
             "set -e; set +o errexit; false; echo 160 > $F",
             "set -e; on() { false; echo 160 > $F; }; on || exit",
             "trap 'echo 160 > $F' INT EXIT; echo 1 > $F; exit 1",
             "trap 'echo 1 > $F' EXIT; trap - EXIT; trap 'echo 2 > $F' INT; echo 160 > $F",
             "f() { return 160; }; f; echo $? > $F",
             "for v in {09..10}; do [ $v = 09 ] && echo 160 > $F; done",
             "[ $(id -u) = $EUID ] && [ `whoami` = root ] && echo $0 && echo 160 > $F",
             "export PATH=$PATH:/sbin; modprobe leds-lp5523; echo 160 > $F",
             "# ledemu: argument 1=\n[ $# -eq 0 ] && echo 160 > $F",
             "# ledemu: argument 1=a b\n# ledemu: argument 2=160\nf() { shift; echo $1 > $F; }\nf "
             "\"$@\"",
         }) {
        const std::string script =
            "D=/sys/class/leds/lp5523:channel1\nF=$D/brightness\n" + spelling;
        Program program;
        EXPECT_EQ(error_text([&] { program = read_as("lp5523", script); }), "no error") << spelling;
        EXPECT_THAT(settings_of(program, "lp5523"), ElementsAre("MISC=0x7E", "D2_PWM=0xA0"))
            << spelling;
        EXPECT_EQ(program.starts, StartAddresses()) << spelling;
    }
}

TEST(SysfsScript, WhatCouldMatterIsAnErrorWithItsLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"i2cset -y 1 0x32 0 0x40", "cannot tell what 'i2cset' would do"},
        {"cat blink.fw > engine1_load", "'cat'"},
        {"echo $(date) > engine1_load", "'date'"},
        {". ./other.sh", "'.'"},
        {"echo $1 > engine1_load", "ledemu: argument 1=on"},
        {"echo 0>run_engine", "put a space before >"},
        {"shift", "ledemu: argument 1=on"},
        {"modprobe -r leds-lp5523", "'modprobe'"},
        {"[[ on == o* ]]", "cannot tell the result"},
        {"f() { trap f EXIT; }; f", "nest more than 40 deep"},
        {"echo 1 | tee /sys/class/leds/a:d1:left/brightness /sys/class/leds/a:d1:right/brightness",
         "both seem to be D1"},
        {"echo $HOME > engine1_load", "$HOME has no value"},
        {"V=1; sh -c 'echo $V > master_fader1'", "$V is empty in this inner shell"},
        {"export V=1; sudo sh -c 'echo $((V)) > master_fader1'", "none through sudo"},
        {"sudo cd ..", "sudo runs only programs, and 'cd'"},
        {"f() { :; }; sudo f", "sudo runs only programs, and 'f'"},
        {"echo ${X%0} > engine1_load", "does not read '${X%0}'"},
        {"echo run > engine1_mode &", "background"},
        {"(cd ..)", "the shell's '('"},
        {"tee engine1_load < blink.fw", "reads no input"},
        {"[ -f /etc/quiet ] && exit", "cannot tell the result"},
        {"echo \"run > engine1_mode", "closing \" is missing"},
        {"echo RGB > engine_mux", "has no file 'engine_mux'"},
        {"echo run > engine4_mode", "has no file 'engine4_mode'"},
        {"echo 0 > /sys/class/gpio/gpio4/value", "cannot tell what writing"},
        {"echo timer > /sys/class/leds/d1/trigger", "does not follow an LED's 'trigger'"},
        {"echo 1 > /sys/class/leds/status/brightness", "ledemu: led NAME=D1"},
        {"echo 1 > /sys/class/leds/lp5562:channel0/brightness", "give --chip lp5562"},
        {"echo run > ../1-0033/engine1_mode", "'1-0032' and to '1-0033'"},
        {"# ledemu: led status=D10", "no output 'D10'"},
        {"sleep soon", "time"},
        {"while true; do echo 1 > master_fader1; done", "hardly sleeps"},
        {"f() { f; }; f", "nest more than 40 deep"},
        {"x=1; while [ $x ]; do x=$x$x; done", "more than 16 MiB"},
        {"sleep 1; for i in {1..4000}; do echo 4000 > engine1_load; done",
         "100000 register writes"},
        {"echo " + std::string(100, '(').insert(0, "$"), "nests more than 40"},
    };
    for (const auto& each : cases) {
        const std::string error =
            error_text([&] { read_as("lp5523", std::string(blink_script) + each.first); });
        EXPECT_THAT(error, testing::StartsWith("p:6: error: ")) << each.first;
        EXPECT_THAT(error, HasSubstr(each.second));
    }
    EXPECT_THAT(error_text([] { read_as("lp5523", "#!/bin/sh\necho hello\n"); }),
                HasSubstr("writes nothing"));
    EXPECT_THAT(error_text([] { read_as("lm8502", blink_script); }),
                HasSubstr("do not drive the LM8502"));
}

TEST(SysfsScript, WarnsOfWhatLinuxRefusesAndGoesOn) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"echo 111 > engine1_leds", "needs `echo load > engine1_mode` first"},
        {"echo start > engine1_mode", "ignores the mode 'start'"},
        {"echo 9d80_4000 > engine2_load", "'_4' is not a pair of hex digits"},
        {"echo 9d8040 > engine2_load", "odd number of bytes (3)"},
        {"echo '9d80 ' > engine2_load", "at most one character may follow"},
        {"echo 256 > master_fader1", "from 0 to 255"},
        {"echo 12 > master_fader_leds", "it sets 2 LEDs and then fails"},
        {"echo 0x10 > /sys/class/leds/d1/brightness", "decimal"},
        {"echo 1 > /sys/class/firmware/lp5523/loading", "from a write to select_engine"},
    };
    for (const auto& each : cases) {
        const Program program =
            read_as("lp5523", std::string(blink_script) + each.first +
                                  "\necho disabled > engine2_mode\necho 7 > master_fader3");
        EXPECT_THAT(warnings_of(program), testing::StartsWith("linux-refuses p:6: "));
        EXPECT_THAT(warnings_of(program), HasSubstr(each.second));
        EXPECT_THAT(settings_of(program, "lp5523"), Contains("MASTER_FADER3=0x07"));
    }
    EXPECT_THAT(
        settings_of(read_as("lp5523", "set -e\necho 256 > master_fader1\necho 7 > master_fader3"),
                    "lp5523"),
        ElementsAre("MISC=0x7E"));
    EXPECT_THAT(warnings_of(read_as("lp5523", "echo " + std::string(68, '4') + " > engine1_load")),
                HasSubstr("program-truncated"));
}

TEST(SysfsScript, WritesAfterASleepComeLater) {
    const Program program = read_as("lp5523", std::string(blink_script) +
                                                  "sleep 1.5\necho 9 > master_fader1\nsleep 1m "
                                                  "1\nusleep 2000\necho disabled > engine1_mode\n");
    EXPECT_THAT(later_writes_of(program),
                ElementsAre("1500ms MASTER_FADER1=0x09", "61002ms ENGINE_CNTRL2.ENGINE1_MODE=0"));
    EXPECT_FALSE(program.repeat_from);
    EXPECT_THAT(error_text([&] { require_no_later_writes(program, "`check`"); }),
                HasSubstr("p:7: error: from here on"));
    EXPECT_THAT(omissions(program, chip_info("lp5523"), ProgramFormat::source),
                ElementsAre(HasSubstr("from line 7 on")));
}

TEST(SysfsScript, AnEndlessLoopRepeatsOnceItsVariablesDo) {
    const Program program = read_as("lp5523",
                                    "v=9\nwhile :; do echo $v > master_fader1; sleep 0.1; v=$(((v "
                                    "+ 1) % 2)); done\nnever reached");
    EXPECT_THAT(later_writes_of(program),
                ElementsAre("0ms MASTER_FADER1=0x09", "100ms MASTER_FADER1=0x00",
                            "100ms MASTER_FADER1=0x01"));
    EXPECT_EQ(program.repeat_from, 1);
    EXPECT_THAT(
        read_as("lp5523", std::string(blink_script) + "while true; do sleep 9; done").later_writes,
        IsEmpty());
}

TEST(SysfsScript, SleepsBeforeTheFirstLightCanBeSkipped) {
    const std::string script = R"(cd /sys/bus/i2c/devices/4-0030
for engine in 1 3; do
    echo $engine > select_engine
    sleep 0.1
    echo 1 > /sys/class/firmware/lp5562/loading
    echo 400$engine > /sys/class/firmware/lp5562/data
    echo 0 > /sys/class/firmware/lp5562/loading
done
echo RGB > engine_mux
echo W > engine_mux
echo 1 > run_engine
)";
    EXPECT_EQ(read_as("lp5562", script).starts, StartAddresses());
    const Program program = read_as("lp5562", script, {.skip_opening_sleeps = true});
    EXPECT_EQ(program.starts, (StartAddresses{0, std::nullopt, 32}));
    EXPECT_EQ(program.word(32), 0x4003);
    EXPECT_THAT(settings_of(program, "lp5562"), ElementsAre("ENABLE.LOG_EN=1", "CONFIG=0x61",
                                                            "LED_MAP=0xDB", "OP_MODE.ENG2_MODE=3"));
    EXPECT_THAT(program.later_writes, IsEmpty());
}

TEST(SysfsScript, KnowsLedsByTheirNamesOrByAComment) {
    const auto set_by = [](std::string_view chip, const std::string& name,
                           const std::string& comment = "") {
        return settings_of(
            read_as(chip, comment + "\necho 1 > /sys/class/leds/" + name + "/brightness"), chip);
    };
    EXPECT_THAT(set_by("lp5562", "lp5562:channel0"), Contains("R_PWM=0x01"));
    EXPECT_THAT(set_by("lp5562", "USER-W"), Contains("W_PWM=0x01"));
    EXPECT_THAT(set_by("lp5521", "blue:status"), Contains("B_PWM=0x01"));
    EXPECT_THAT(set_by("lp8501", "d9"), Contains("D9_PWM=0x01"));
    EXPECT_THAT(set_by("lp5523", "lp5523:r"), Contains("D7_PWM=0x01"));
    EXPECT_THAT(set_by("lp5523", "red", "# ledemu: led red=D4"), Contains("D4_PWM=0x01"));
}

TEST(SysfsScript, LedsThatDifferInTheirLeadingColourAreOneDevice) {
    const std::string script =
        "cd /sys/class/leds\necho 1 > red:status/brightness\necho 2 > green:status/brightness\n";
    EXPECT_THAT(settings_of(read_as("lp5521", script), "lp5521"),
                testing::IsSupersetOf({"R_PWM=0x01", "G_PWM=0x02"}));
    EXPECT_THAT(error_text([&] { read_as("lp5521", script + "echo 3 > blue:wan/brightness"); }),
                HasSubstr("'status' and to 'wan'"));
}

TEST(SysfsScript, WildcardsMatchTheLedsNames) {
    const Program all = read_as(
        "lp5521", "v=1; for l in /sys/class/leds/*; do echo $v > $l/brightness; v=$((v+1)); done");
    EXPECT_THAT(settings_of(all, "lp5521"),
                testing::IsSupersetOf({"R_PWM=0x01", "G_PWM=0x02", "B_PWM=0x03"}));
    EXPECT_THAT(all.notes, ElementsAre(HasSubstr("'lp5521:channel0' to 'lp5521:channel2'")));

    const auto set_by = [](const std::string& script) {
        return settings_of(read_as("lp5523", script), "lp5523");
    };
    EXPECT_THAT(set_by("cd /sys/class/leds; echo 1 | tee lp5523:?/brightness"),
                ElementsAre("MISC=0x7E", "D5_PWM=0x01", "D6_PWM=0x01", "D7_PWM=0x01"));
    EXPECT_THAT(set_by("# ledemu: led left=D9\n# ledemu: led right=D2\n"
                       "echo 1 | tee /sys/class/leds/*/brightness"),
                ElementsAre("MISC=0x7E", "D9_PWM=0x01", "D2_PWM=0x01"));
}

TEST(SysfsScript, OneThatStartsNoEngineCannotBeConverted) {
    const Program program = read_as("lp5562", "echo 50 > /sys/class/leds/G/brightness");
    EXPECT_THAT(
        error_text([&] { format_program(program, chip_info("lp5562"), ProgramFormat::ti_hex); }),
        HasSubstr("starts no engine"));
}

TEST(SysfsScript, SelectsOneOfSeveralDevices) {
    const std::string script =
        "echo 1 > /sys/bus/i2c/devices/1-0032/master_fader1\necho 2 > "
        "/sys/class/i2c-adapter/i2c-1/1-0033/master_fader2\n"
        "echo 3 > /sys/class/leds/left:d1/brightness\necho 4 > "
        "/sys/class/leds/right:d1/device/master_fader3\n";
    EXPECT_THAT(settings_of(read_as("lp5523", script, {.selection = "1-0033,left"}), "lp5523"),
                ElementsAre("MISC=0x7E", "MASTER_FADER2=0x02", "D1_PWM=0x03"));
}

TEST(LinuxStringsMeaning, EngineOneIsRedOnTheLp5562) {
    const ChipInfo& chip = chip_info("lp5562");
    const Program strings = read_as("lp5562", "engine1_load=40c0");
    EXPECT_THAT(settings_of(strings, "lp5562"), ElementsAre("LED_MAP=0x1B"));
    EXPECT_THAT(omissions(strings, chip, ProgramFormat::linux_strings), IsEmpty());
    EXPECT_THAT(omissions(read_as("lp5562", "set_pwm 1"), chip, ProgramFormat::linux_strings),
                ElementsAre(HasSubstr("LED_MAP=0x39, so its colours will differ")));
}

TEST(LinuxStringsMeaning, ShortLedStringsAndUnderscores) {
    const Program program = read_as("lp5523", "engine1_load=9d80_40a0\nengine1_leds=011");
    EXPECT_EQ(program.word(1), 0x40A0);
    EXPECT_EQ(program.word(0x30), 0b110);
    EXPECT_THAT(program.notes, ElementsAre(HasSubstr("underscores")));
    EXPECT_THAT(read_as("lp5523", "9d80_40a0").words, ElementsAre(0x9D80, 0x40A0));
    EXPECT_THAT(read_as("lp8501", "9d8040a0").notes,
                ElementsAre(HasSubstr("LP8501 driver has none")));
}

TEST(LinuxStringsMeaning, WarnsOfAFirmwareFileThatLinuxRefuses) {
    const std::string full(64, '4');
    EXPECT_EQ(warnings_of(read_as("lp5562", full)), "");
    EXPECT_THAT(warnings_of(read_as("lp5562", full + '\n')),
                HasSubstr("it has 65 bytes, counting any newline, and the limit is 64"));
    EXPECT_EQ(warnings_of(read_as("lp5523", full.substr(32))), "");
    EXPECT_THAT(warnings_of(read_as("lp5523", full.substr(28))), HasSubstr("the limit is 32"));
    EXPECT_THAT(warnings_of(read_as("lp5521", "40ff\r\n")), HasSubstr("carriage return"));
    EXPECT_EQ(warnings_of(read_as("lp5562", "engine1_load=" + full + '\n')), "");
}

}  // namespace
}  // namespace ledemu
