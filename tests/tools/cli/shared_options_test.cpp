// What all the subcommands have in common because one simulation is under them.

#include "tests/helpers/command_fixtures.hpp"

namespace ledemu::test {
namespace {

using SharedOptions = CommandTest;
using testing::EndsWith;
using testing::HasSubstr;

TEST_F(SharedOptions, AChipTakesItsAddressEverywhere) {
    for (const std::string subcommand : {"run", "play", "debug", "check", "asm", "disasm"}) {
        const ProcessResult at_33 = ledemu(subcommand + " --chip lp55231@0x33 blink.hex");
        EXPECT_EQ(at_33.status, 0) << subcommand << at_33.err;
        EXPECT_EQ(at_33.out, ledemu(subcommand + " --chip lp55231 blink.hex").out) << subcommand;
        expect_refusal(ledemu(subcommand + " --chip lp55231@0x40 blink.hex"), "0x32 to 0x35");
    }
    EXPECT_THAT(ledemu("debug --chip lp55231@0x33", {.input = "set EN 0\nwrite 0 0\n"}).err,
                HasSubstr("at address 0x33"));
}

TEST_F(SharedOptions, MinorStandsWhereverACodeDoes) {
    const std::string too_soon = "wait 10ms\npulse EN 0 4us\nwrite ENABLE 0x40\n";
    folder.write("plain.scenario", "chip lp55231\n" + too_soon);
    const ProcessResult plain = ledemu("run plain.scenario --strict");
    EXPECT_EQ(plain.status, 1);
    EXPECT_THAT(plain.err, EndsWith(" (minor)\n"));
    EXPECT_EQ(ledemu("run plain.scenario --strict --allow minor").status, 0);

    folder.write("allows.scenario", "chip lp55231\nallow minor\n" + too_soon);
    EXPECT_EQ(ledemu("run allows.scenario --strict").status, 0);
    folder.write("expects.scenario", "chip lp55231\n" + too_soon + "expect warning minor\n");
    EXPECT_EQ(ledemu("run expects.scenario --strict").status, 0);

    const ProcessResult dark = ledemu("run --chip lp55231 --engine 1=40ff --strict --allow minor");
    EXPECT_EQ(dark.status, 1);
    EXPECT_THAT(dark.err, EndsWith(" (major)\n"));
}

}  // namespace
}  // namespace ledemu::test
