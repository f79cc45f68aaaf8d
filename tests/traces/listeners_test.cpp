#include "sample_signals.hpp"
#include "support/sink.hpp"
#include "traces/csv_writer.hpp"
#include "traces/statistics.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

class Listeners : public testing::Test, public SampleSignals {
protected:
    Selection select(const std::string& globs) const {
        return select_signals(hub.all(), std::vector{globs});
    }

    StringSink sink;
};

TEST_F(Listeners, SelectionFollowsTheOrderOfTheGlobs) {
    hub.qualify(0, hub.size(), "left");
    EXPECT_THAT(select("int, LEFT.d1.pwm,D?.*"), ElementsAre(interrupt, pwm, level, current));
    EXPECT_THAT(default_csv_signals(hub.all()), ElementsAre(level, current));
    EXPECT_THAT(default_vcd_signals(hub.all()),
                ElementsAre(level, current, state, mapping, interrupt));
    EXPECT_THAT(default_sigrok_signals(hub.all()), ElementsAre(pwm, interrupt));
}

TEST_F(Listeners, AGlobThatMatchesNothingGetsASuggestion) {
    const std::vector<std::pair<const char*, const char*>> cases = {
        {"D1.levle", "mean 'D1.level'"}, {"*.pmw", "mean '*.pwm'"},  {"D1", "mean 'D1.*'"},
        {"level", "mean '*.level'"},     {"banana", "ledemu chips"}, {"INT,", "is missing"}};
    for (const auto& each : cases) {
        EXPECT_THAT([&] { select(each.first); },
                    testing::ThrowsMessage<Error>(HasSubstr(each.second)));
    }
}

TEST_F(Listeners, CsvHasARowForEachInstantThatChangedSomething) {
    CsvWriter csv(sink, hub.all(), {state, level, current});
    hub.add(csv);
    set(Time(), level, 7);
    set(nominal_tick, current, 175'000);
    hub.flush();
    set(nominal_tick, state, 1);
    set(milliseconds(1), level, 9);
    set(milliseconds(1), level, 7);
    set(milliseconds(2), interrupt, 1);
    set(milliseconds(3), current, -5);
    finish(csv, seconds(10));
    EXPECT_EQ(sink.text(),
              "time_s,tick,engine1.state,D1.level,D1.current_ma\n"
              "0,0,hold,7,0\n"
              "0.000030517578125,1,run,7,17.5\n"
              "0.003,98,run,7,-0.0005\n"
              "10,327680,run,7,-0.0005\n");
}

TEST_F(Listeners, CsvMayStartLateAndChangeAsItEnds) {
    set(days(365), level, 1);
    CsvWriter csv(sink, hub.all(), {level});
    hub.add(csv);
    set(days(365) + instant, level, 2);
    finish(csv, days(365) + instant);
    EXPECT_EQ(sink.text(),
              "time_s,tick,D1.level\n"
              "31536000,1033371648000,1\n"
              "31536000.000000000015625,1033371648000,2\n");
}

TEST_F(Listeners, AChipsNameStaysText) {
    hub.qualify(0, hub.size(), "=a, \"b\" $end");
    StringSink dump;
    CsvWriter csv(sink, hub.all(), {interrupt});
    VcdWriter vcd(dump, hub.all(), {interrupt});
    hub.add(csv);
    hub.add(vcd);
    finish(csv, seconds(1));
    finish(vcd, seconds(1));
    EXPECT_THAT(sink.text(), HasSubstr(R"(tick,"'=a, ""b"" $end.INT")"));
    EXPECT_THAT(open_trace(LineReader("csv", sink.text()))->names(),
                ElementsAre(hub.info(interrupt).name));
    EXPECT_THAT(dump.text(), HasSubstr("$scope module %3Da%2C%20%22b%22%20%24end $end\n"));
}

TEST_F(Listeners, VcdHasScopesVectorsAndReals) {
    VcdWriter vcd(sink, hub.all(), select("*"));
    hub.add(vcd);
    set(Time(), interrupt, 1);
    set(nominal_tick, current, 175'000);
    set(nominal_tick, level, 141);
    set(nominal_tick * 2, mapping, 0x101);
    set(nominal_tick * 32'769, state, 2);
    finish(vcd, seconds(2));
    EXPECT_EQ(sink.text(), R"($version ledemu $end
$timescale 1 ns $end
$comment engine1.state: 0=hold 1=run 2=wait $end
$scope module ledemu $end
$scope module D1 $end
$var wire 8 % level [7:0] $end
$var real 64 & current_ma $end
$var wire 1 ) pwm $end
$upscope $end
$scope module engine1 $end
$var wire 3 ' state [2:0] $end
$var wire 16 ( mapping [15:0] $end
$upscope $end
$var wire 1 * INT $end
$upscope $end
$enddefinitions $end
#0
$dumpvars
b0 %
r0 &
b0 '
b0 (
0)
1*
$end
#30518
b10001101 %
r17.5 &
#61035
b100000001 (
#1000030518
b10 '
#2000000000
)");
}

TEST_F(Listeners, VcdMergesWhatRoundsToOneStamp) {
    hub.advance_to(days(1000));
    VcdWriter vcd(sink, hub.all(), {interrupt});
    hub.add(vcd);
    const Time half = nanoseconds(1) / 2;
    set(days(1000) + nanoseconds(5) - half, interrupt, 1);
    set(days(1000) + nanoseconds(5) + half - instant, interrupt, 0);
    set(days(1000) + nanoseconds(5) + half, interrupt, 1);
    finish(vcd, days(1001));
    EXPECT_THAT(sink.text(), EndsWith("#86400000000000000\n$dumpvars\n0%\n$end\n"
                                      "#86400000000000006\n1%\n#86486400000000000\n"));
}

TEST_F(Listeners, VcdTellsManySignalsApart) {
    for (int extra = 0; extra < 200; ++extra) {
        hub.declare("s" + std::to_string(extra), signal_type::byte);
    }
    VcdWriter vcd(sink, hub.all(), select("s*"));
    hub.add(vcd);
    for (const SignalId signal : vcd.wanted()) set(seconds(1), signal, signal - interrupt);
    finish(vcd, seconds(2));

    const auto reader = open_trace(LineReader("vcd", sink.text()));
    reader->advance();
    reader->advance();
    for (int extra = 0; extra < 200; ++extra) EXPECT_EQ(reader->value(extra).number, extra + 1);
}

TEST_F(Listeners, TheSigrokProfileKeepsOnlyWires) {
    EXPECT_THAT(VcdWriter(sink, hub.all(), select("D1.*"), VcdProfile::sigrok).wanted(),
                ElementsAre(pwm));
    EXPECT_THROW(VcdWriter(sink, hub.all(), {level}, VcdProfile::sigrok), Error);
}

TEST_F(Listeners, StatisticsWeighByTimeAndIgnoreWhatLastsNone) {
    Statistics statistics({level, current});
    hub.advance_to(days(100));
    hub.add(statistics);
    set(days(100), level, 10);
    set(days(100), current, 2'000'000'001);
    set(days(400), level, 255);
    set(days(400), level, 20);
    set(days(500), level, 0);
    finish(statistics, days(500));
    EXPECT_THAT(statistics.of(level), testing::FieldsAre(10, 20, 0, 12.5));
    EXPECT_EQ(statistics.of(current).mean, 2'000'000'001);
}

TEST_F(Listeners, StatisticsOfNoTimeAreThePresentValue) {
    Statistics statistics({level});
    hub.add(statistics);
    set(Time(), level, 9);
    finish(statistics, Time());
    EXPECT_THAT(statistics.of(level), testing::FieldsAre(9, 9, 9, 9.0));
}

}  // namespace
}  // namespace ledemu::test
