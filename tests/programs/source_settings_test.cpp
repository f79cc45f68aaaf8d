#include "fixtures.hpp"
#include "programs/reader.hpp"
#include "programs/writer.hpp"

namespace ledemu {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(SourceSettings, AreReadFromCommentsAndWrittenBack) {
    const ChipInfo& chip = chip_info("lp5562");
    const Program program = read_as("lp5562",
                                    "# ledemu: set LED_MAP=0x1B\n"
                                    ";LEDEMU: Set enable.log_en = 1 ; softer\nset_pwm 1\n");
    EXPECT_THAT(settings_of(program, "lp5562"), ElementsAre("LED_MAP=0x1B", "ENABLE.LOG_EN=1"));

    const std::string source = format_program(program, chip, ProgramFormat::source);
    EXPECT_THAT(source, HasSubstr("\n# ledemu: set LED_MAP=0x1B\n"));
    EXPECT_EQ(settings_of(read_as("lp5562", source), "lp5562"), settings_of(program, "lp5562"));
    EXPECT_THAT(omissions(program, chip, ProgramFormat::ti_hex),
                ElementsAre(HasSubstr("--set LED_MAP=0x1B --set ENABLE.LOG_EN=1")));
}

TEST(SourceSettings, OtherCommentsStayComments) {
    EXPECT_THAT(read_as("lp5562",
                        "; ledemu: set this up with x=1\n; ledemu run --set LED_MAP=1\n"
                        "set_pwm 1 ; ledemu: set LED_MAP=1\n")
                    .settings,
                IsEmpty());
}

TEST(SourceSettings, AMistakeGetsItsLine) {
    EXPECT_THAT(error_text([] { read_as("lp5562", "set_pwm 1\n# ledemu: set LED_MOP=1\n"); }),
                HasSubstr("p:2:15: error: the LP5562 has no register 'LED_MOP'"));
}

TEST(Lp5521Source, NamesSectionsAndTriggersByColour) {
    const std::string source = ".RED\ntrigger sgb\n.green\ntrigger wr\n.BLUE\ntrigger wR, sG\n";
    const Program program = read_as("lp5521", source);
    EXPECT_EQ(program.words, read_as("lp5521",
                                     ".ENGINE1\ntrigger s23\n.ENGINE2\ntrigger w1\n"
                                     ".ENGINE3\ntrigger w1,s2\n")
                                 .words);
    EXPECT_THAT(program.settings, IsEmpty());
    EXPECT_THAT(settings_of(read_as("lp5562", source), "lp5562"), ElementsAre("LED_MAP=0x1B"));
    EXPECT_THAT(error_text([&] { read_as("lp55231", source); }), HasSubstr("for the LP5521"));
}

TEST(Lp5521Source, Wait999IsTheLongestWait) {
    EXPECT_THAT(read_as("lp5521", ".RED\nwait 999\n").words, ElementsAre(0x7F00));
    EXPECT_THAT(error_text([] { read_as("lp5521", "wait 1000"); }), HasSubstr("too long"));
    EXPECT_THAT(error_text([] { read_as("lp5521", "wait 999, pre=0"); }), HasSubstr("too long"));
}

}  // namespace
}  // namespace ledemu
