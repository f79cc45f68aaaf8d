// That a browser can read the SVG, and what the page does, is tested in tests/page/.

#include "support/json.hpp"
#include "tests/helpers/command_fixtures.hpp"
#include "traces/pictures/markup.hpp"
#include "traces/pictures/svg_paths.hpp"
#include "traces/pictures/time_axis.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string axis_labels(Time start, Time duration) {
    std::string labels;
    for (const AxisMark& mark : mark_time_axis(start, duration)) labels += mark.label + '|';
    return labels;
}

TEST(TimeAxis, HasRoundMarksInOneUnit) {
    EXPECT_EQ(axis_labels(Time(), milliseconds(2100)), "0 s|0.5 s|1 s|1.5 s|2 s|");
    EXPECT_EQ(axis_labels(milliseconds(95), milliseconds(21)),
              "95 ms|100 ms|105 ms|110 ms|115 ms|");
    EXPECT_EQ(axis_labels(Time(), seconds(1300)), "0 min|5 min|10 min|15 min|20 min|");
    EXPECT_EQ(axis_labels(days(365), microseconds(21)), "+0 µs|+5 µs|+10 µs|+15 µs|+20 µs|");
    EXPECT_THAT(axis_labels(Time(), longest_run), testing::EndsWith("|1200 d|1400 d|"));
    EXPECT_EQ(axis_labels(Time(), Time()), "");
}

TEST(SvgPaths, EnvelopesReachEachColumnsExtremes) {
    const std::vector<Extent> columns = {{0, 0}, {0, 20}, {5, 5}, {5, 5}};
    const Lane lane{.bottom = 0, .top = 20};
    EXPECT_EQ(envelope(columns, &Extent::high, lane, 40, 100), "M-50 100V100h60v-100h10v75H90V100");
    EXPECT_EQ(envelope(columns, &Extent::low, lane, 40, 100), "M-50 100V100h70v-25H90V100");
}

TEST(Markup, LeavesNothingThatADocumentWouldRead) {
    EXPECT_EQ(xml_text("<a b='&'>\x01é\xFF\xEF\xBF\xBF"),
              "&#60;a b=&#39;&#38;&#39;&#62;\\x01é\\xFF\xEF\xBF\xBD");
    EXPECT_EQ(json_text("</script>\"\n"), R"("\u003c/script\u003e\u0022\u005cx0A")");
    EXPECT_EQ(shorten("éééé", 3), "éé…");
    EXPECT_EQ(shorten("ééé", 3), "ééé");
    EXPECT_EQ(shorten("点滅する", 6), "点滅…");
}

using Pictures = CommandTest;

TEST_F(Pictures, SvgLabelsWhatLitAndNamesWhatDidNot) {
    const ProcessResult result = run_blink("--svg - --colour D1=102030");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.out, testing::StartsWith("<svg "));
    EXPECT_THAT(result.out, testing::EndsWith("</svg>\n"));
    for (const char* text :
         {">blink.hex<", ">LP55231 · 0 s to 10 s<", ">D1.current_ma<", ">0 to 17.5 mA<",
          ">Off throughout: D2, D3, D4, D5, D6, D7, D8, D9<"}) {
        EXPECT_THAT(result.out, HasSubstr(text));
    }
    EXPECT_THAT(result.out, Not(HasSubstr("D2.current_ma")));
}

TEST_F(Pictures, SvgPlotsEveryChosenSignal) {
    const std::string svg =
        run_blink("--svg - --signals D2.level,engine1.state --from 2s --time 3s --title Mine").out;
    for (const char* text : {">Mine<", "2 s to 3 s<", ">D2.level<", ">run<", ">2.4 s<"}) {
        EXPECT_THAT(svg, HasSubstr(text));
    }
    EXPECT_THAT(svg, Not(HasSubstr(">D1")));
}

TEST_F(Pictures, AnHourOfEverySignalStaysUnderAMegabyte) {
    // All nine LEDs blink with a period of 4.8 s, near that of the columns: the most to draw.
    const ProcessResult result = ledemu(
        "run --chip lp5523 --engine 1=9d8040ff7e00a20240007e00a205a001 --leds 1=111111111 "
        "--time 1h --signals *.level,*_pct,*_ma,engine*,supply.* --svg -");
    EXPECT_THAT(result.out, HasSubstr(">60 min<"));
    EXPECT_LT(result.out.size(), 1'000'000);
}

TEST_F(Pictures, AnHourOfTheScannerIsNineEvenBands) {
    const std::string svg =
        run_ledemu({"run", "--chip", "lp55231", source_path("examples/scanner.src"), "--time", "1h",
                    "--svg", "-"})
            .out;
    int lanes = 0;
    for (const std::string& line : lines_of(svg)) {
        if (line.find("stroke-linejoin") == std::string::npos) continue;
        ++lanes;
        // Each step of an envelope has a v. Only the first and the last sweep may need any.
        EXPECT_LT(std::count(line.begin(), line.end(), 'v'), 12) << line;
    }
    EXPECT_EQ(lanes, 9);
}

TEST_F(Pictures, AFlashOfAMillisecondShowsInAnHour) {
    folder.write("flash.scenario",
                 "chip lp55231\nwrite 0x00 0x40\nwait 1ms\nwrite 0x36 0x53\nwait 30min\n"
                 "write 0x16 255\nwait 1ms\nwrite 0x16 0\nwait 30min\n");
    const std::string svg = ledemu("run flash.scenario --svg -").out;
    // 17.5 mA on a scale of 20 mA in 560 units, for one column in the middle of 7200 units.
    EXPECT_THAT(svg, testing::ContainsRegex("V560h36[45][05]v-490h5v490H"));
}

TEST_F(Pictures, DoNotDependOnTheSteppingMode) {
    run_blink("--time 2s --svg a.svg --html a.html");
    run_blink("--time 2s --svg b.svg --html b.html --stepping tick");
    EXPECT_TRUE(folder.read("a.svg") == folder.read("b.svg"));
    EXPECT_TRUE(folder.read("a.html") == folder.read("b.html"));
}

TEST_F(Pictures, AreDrawnOfARunOfNoLength) {
    EXPECT_EQ(run_blink("--time 0 --svg a.svg --html a.html").status, 0);
    EXPECT_THAT(folder.read("a.svg"), HasSubstr("0 s to 0 s"));
    EXPECT_THAT(folder.read("a.html"), HasSubstr(R"("duration":0)"));
}

TEST_F(Pictures, BadOptionsLeaveNoFile) {
    expect_refusal(run_blink("--svg a.svg --rgb D1,D2"), "--rgb: expected the red");
    expect_refusal(run_blink("--html a.html --color D1=dark"), "--colour: 'dark' is not a colour");
    expect_refusal(run_blink("--svg a --html a"), "two outputs would go to 'a'");
    EXPECT_THAT(folder.names(), testing::ElementsAre("blink.hex"));
}

TEST_F(Pictures, ThePageListsWhatAReplayedHostLoaded) {
    const ProcessResult result = run_ledemu(
        {"replay", "--chip", "lp55231", source_path("examples/capture.csv"), "--html", "-"});
    EXPECT_THAT(result.out, HasSubstr(R"("text":"set_pwm 255")"));
}

}  // namespace
}  // namespace ledemu::test
