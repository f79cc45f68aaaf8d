#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

using AsmCommands = CommandTest;

TEST_F(AsmCommands, DisassemblyAssemblesToTheSameFile) {
    ASSERT_EQ(ledemu("asm --chip lp55231 blink.hex -o first.hex").status, 0);
    ASSERT_EQ(ledemu("disasm --chip lp55231 first.hex -o back.src").status, 0);
    EXPECT_THAT(folder.read("back.src"), HasSubstr("branch 0, loop_01"));
    EXPECT_EQ(ledemu("asm --chip lp55231 back.src").out, folder.read("first.hex"));
    EXPECT_EQ(run_ledemu({"asm", "--chip", "lp55231", source_path("examples/blink.src")}).out,
              folder.read("first.hex"));
}

TEST_F(AsmCommands, TheExtensionOrAnOptionPicksTheOutput) {
    ASSERT_EQ(ledemu("asm --chip lp55231 blink.hex -o blink.bin --listing blink.lst").status, 0);
    EXPECT_THAT(folder.read("blink.bin"), StartsWith("\x9D\x01\x40\xFF"));
    EXPECT_THAT(folder.read("blink.lst"), HasSubstr("484.375 ms"));
    EXPECT_EQ(ledemu("asm --chip lp55231 blink.bin --to linux").out,
              "engine1_load=9d0140ff7e0040007e00a0010000\n");
}

TEST_F(AsmCommands, AMistakeLeavesTheOldOutput) {
    folder.write("bad.src", "set_pwm 300\n");
    folder.write("out.hex", "old");
    const ProcessResult result = ledemu("asm --chip lp55231 bad.src -o out.hex");
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, StartsWith("bad.src:1:9: error: "));
    EXPECT_EQ(folder.read("out.hex"), "old");
    EXPECT_THAT(ledemu("asm --chip lp55231 blink.hex -o blink.hex").err,
                HasSubstr("would replace the input"));
}

TEST_F(AsmCommands, WarningsGiveTheLineOfTheSource) {
    folder.write("p.src", "; nothing is mapped\nramp 2, 87\n");
    const ProcessResult assembly = ledemu("asm --chip lp55231 p.src --strict");
    EXPECT_EQ(assembly.status, 1);
    EXPECT_THAT(assembly.err, StartsWith("warning[time-rounded]: p.src:2:6: "));
    EXPECT_THAT(ledemu("run --chip lp55231 p.src --allow time-rounded").err,
                StartsWith("warning[no-led-mapped]: lp55231 at 0 s, p.src:2: "));
}

TEST_F(AsmCommands, FormatAndSelectReachTheReader) {
    folder.write("two.c", "u16 a[] = {0x4001}; u16 b[] = {0x4002};");
    EXPECT_THAT(ledemu("disasm --chip lp5562 two.c --select b").out, HasSubstr("set_pwm 2"));
    EXPECT_THAT(ledemu("disasm --chip lp5562 two.c --format hex").err, HasSubstr("two.c:1:1: "));
    EXPECT_THAT(ledemu("disasm --chip lp5562 two.c --format elf").err, HasSubstr("choose from"));

    folder.write("s.scenario",
                 "chip lp5562\nload two.c format=c select=b\nwait 1ms\nexpect B.level 2\n");
    EXPECT_EQ(ledemu("run s.scenario").status, 0);
}

}  // namespace
}  // namespace ledemu::test
