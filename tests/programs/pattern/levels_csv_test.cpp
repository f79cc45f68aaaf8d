#include "programs/pattern/levels_csv.hpp"

#include "../fixtures.hpp"

namespace ledemu::test {
namespace {

using testing::StartsWith;

patterns::Pattern table(std::string_view text, bool once = false,
                        std::string_view chip = "lp5562") {
    return patterns::read_levels_csv(text, "t", chip_info(chip), {once});
}

const patterns::Waveform short_flash = {
    {Time(), 0}, {milliseconds(500), 510}, {milliseconds(750), 20}};

TEST(LevelsCsv, RowsHoldUntilTheNextAndTheLastGivesTheLength) {
    const std::string text =
        "time_s,tick,G.level,G.duty_pct\n0,0,0,0\n0.5,1,255,100\n0.75,2,10,4\n2,3,99,4\n";
    const patterns::Pattern repeating = table(text);
    EXPECT_EQ(repeating.length, seconds(2));
    EXPECT_EQ(repeating.outputs[1].levels, short_flash);
    EXPECT_TRUE(repeating.outputs[0].is_dark());
    EXPECT_EQ(table(text, true).outputs[1].levels.back(), (patterns::LevelStep{seconds(2), 198}));
}

TEST(LevelsCsv, MayComeFromASpreadsheet) {
    for (const std::string_view text : {
             "\xEF\xBB\xBF\"time_s\",\"g.LEVEL\",note\r\n0,0,\"a, "
             "b\"\r\n5E-01,255.0,\r\n0.75,10\r\n2,,\r\n,,\r\n",
             "sep=;\ntime_s;G.level\n0;0\n0,5;255\n0,75;10\n2;10\n",
             "Our flash\n\n```csv\ntime_s,G.level\n# on\n0.5,255\n0.75,10\n2,10\n```\n",
             "left.G.level\ttime_s\n255\t0.5\n10\t0.75\n\t2",
         }) {
        EXPECT_TRUE(patterns::is_levels_csv(text, "t")) << text;
        EXPECT_EQ(table(text).outputs[1].levels, short_flash) << text;
        EXPECT_EQ(table(text).length, seconds(2)) << text;
    }
}

TEST(LevelsCsv, TakesEveryLevelThatRunWrites) {
    EXPECT_FALSE(
        table("time_s,GPO.level,fader1.level\n0,5,9\n1,5,9", false, "lp8501").outputs[9].is_dark());
    EXPECT_FALSE(
        table("time_s,D10.level,FLASH1.level\n0,5,0\n1,5,0", false, "lm8502").outputs[9].is_dark());
    EXPECT_THAT(error_text([] { table("time_s,FLASH1.level\n0,5", false, "lm8502"); }),
                StartsWith("t:2:3: error: no engine can drive FLASH1"));
}

TEST(LevelsCsv, EachMistakeGetsItsPlace) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"0,1\n1,0", "t: error: the table has no headings"},
        {"time_s,R.level\n#DIV/0!,1", "t:2:1: error: expected a time in seconds"},
        {"time,R.level\n0,1", "t:1:1: error: the table has no column time_s"},
        {"time_s,R\n0,1", "t:1:1: error: the table has no column of levels"},
        {"time_s,D1.level\n0,1", "t:1:8: error: the LP5562 has no output 'D1'"},
        {"time_s,R.level,r.level\n0,1,1", "t:1:16: error: 'r' has two columns"},
        {"time_s,R.level\n", "t: error: the table has headings but no rows"},
        {"time_s,R.level\n0,256", "t:2:3: error: expected a level from 0 to 255, but found '256'"},
        {"time_s,R.level\n-1,0", "t:2:1: error: expected a time in seconds"},
        {"time_s,R.level\n2,0\n1,0", "t:3:1: error: the time goes back"},
        {"time_s,R.level\n86401,0", "t:2:1: error: a pattern may last at most"},
        {"time_s,R.level\n0,5,255", "t:2:5: error: this row has more cells"},
        {"time_s,R.level\n0,\"5", "t:2:1: error: a quote is never closed"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { table(each.first); }), StartsWith(each.second));
    }
}

}  // namespace
}  // namespace ledemu::test
