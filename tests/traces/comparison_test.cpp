#include <algorithm>

#include "sample_signals.hpp"
#include "traces/trace_window.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using VerdictCases = std::vector<std::pair<std::string, const char*>>;

constexpr std::string_view golden_csv =
    "time_s,tick,D1.level,state,D1.current_ma\n"
    "0,0,0,hold,0\n"
    "0.000030517578125,1,255,run,17.5\n"
    "2,65536,255,run,17.5\n";

constexpr std::string_view golden_vcd =
    "$timescale 1 ns $end\n$scope module ledemu $end\n$scope module D1 $end\n"
    "$var wire 8 % level [7:0] $end\n$var real 64 & duty $end\n$upscope $end\n"
    "$var wire 1 ' INT $end\n$upscope $end\n$enddefinitions $end\n"
    "#0\n$dumpvars\nb0 %\nr0 &\n1'\n$end\n#1000\nb101 %\nr2.5 &\n#20000\n";

std::string edited(std::string_view trace, std::string_view from, std::string_view to) {
    return std::string(trace).replace(trace.find(from), from.size(), to);
}

/// A CSV of one signal, from rows such as `0,0 1,255`.
std::string one_signal(std::string rows) {
    std::ranges::replace(rows, ' ', '\n');
    return "time_s,x\n" + rows + '\n';
}

TEST(Comparison, ReportsTheFirstDifference) {
    EXPECT_EQ(verdict(golden_csv, edited(golden_csv, "255,run,17.5", "254,run,9")),
              "D1.level differs at 0.000030518 s (tick 1)\n"
              "  expected  255  a:3\n"
              "  actual    254  b:3\n");
    EXPECT_THAT(verdict(golden_vcd, edited(golden_vcd, "r2.5", "r3")),
                StartsWith("D1.duty differs at 0.000001 s (tick 0)\n  expected  2.5"));
}

TEST(Comparison, ReadsCsvAsSpreadsheetsSaveIt) {
    for (const char* csv : {
             "sep=;\r\ntime_s;tick;D1.level;state;D1.current_ma\r\n0;0;0;hold;0\r\n"
             "3,0517578125E-05;1;255;run;17,5\r\n2;65.536;255;run;17,50\r\n;;;;\r\n",
             "My trace\n\n\"STATE\",\"d1.current_ma\",\"Time_s\",\"D1.level\",\n"
             "HOLD,\"0,0\",0,0,\nRUN,\"17,5\",\"3,05176E-05\",255,\nRUN,\"17,5\",2,255,",
             "time_s\tD1.level\tstate\tD1.current_ma\n0\t0\thold\t0\n"
             "0.000030518\t 255.0 \trun\t1.75e1\n1\t255\trun\t17.5\n2\t255\trun\t17.5",
         }) {
        EXPECT_EQ(verdict(golden_csv, csv), "equal") << csv;
    }
}

TEST(Comparison, NamesWhatIsWrongWithACsv) {
    const VerdictCases cases = {
        {" \n", "b: error: the file is empty"},
        {"hello\n", "b: error: this is not a trace"},
        {"time_s,tick\n0,0\n", "no signals"},
        {"time_s,x,x\n", "b:1: error: there are two signals named 'x'"},
        {std::string(golden_vcd), "this is a VCD but a is a CSV"},
        {edited(golden_csv, "17.5", "17,5"), "b:3: error: the header has 5 cells and this row 6"},
        {edited(golden_csv, "17.5", "\"1,750\""), "b:3: error: '1,750' is ambiguous"},
        {edited(golden_csv, "17.5", "#####"), "neither a number nor a label"},
        {edited(golden_csv, "17.5", "17-May"), "made a date"},
        {edited(golden_csv, "17.5", "17.51"), "--value-tolerance"},
        {edited(golden_csv, "17.5", ""), "cell 5 is empty"},
        {edited(golden_csv, "17.5", "\"17.5"), "quote is not closed"},
        {edited(golden_csv, "state", ""), "column 4 has values but no name"},
        {edited(golden_csv, "0.000030517578125", "0.000031"), "--time-tolerance"},
        {edited(golden_csv, "0.000030517578125", "0.00"), "is in tick 0, but the row says '1'"},
        {edited(golden_csv, "0.000030517578125", "00:00:01"), "not a number of seconds"},
        {edited(golden_csv, "2,65536", "0,0"), "b:4: error: time goes back"},
        {edited(golden_csv, "2,65536", "1e30,0"), "not between 0 and 1500 d"},
        {edited(golden_csv, "2,65536", "3,98304"), "end at different times"},
        {edited(golden_csv, "0,0,0,hold,0\n", ""), "start at different times"},
        {edited(golden_csv, "state", "mode"), "state is in only one trace"},
    };
    for (const auto& [csv, cause] : cases) EXPECT_THAT(verdict(golden_csv, csv), HasSubstr(cause));
}

TEST(Comparison, ReadsVcdAsOtherToolsWriteIt) {
    EXPECT_EQ(
        verdict(golden_vcd,
                "$date\n today\n$end $timescale\n\t100ns\n$end $var reg 1 # INT $end\n"
                "$scope module D1 $end $var real 1 b duty $end $var wire 8 ! level[7:0] $end\n"
                "$upscope $end $enddefinitions $end\nb00000000 ! r0 b 1#\n"
                "#10 0# $comment #5 $end B00000101\n! #10 R2.50 b 1# #200"),
        "equal");
}

TEST(Comparison, ReadsAVcdInCapitals) {
    std::string capitals = edited(golden_vcd, "#1000", "$comment late $end #1000");
    for (char& c : capitals) c = static_cast<char>(std::toupper(c));
    EXPECT_EQ(verdict(golden_vcd, capitals), "equal");
}

TEST(Comparison, NamesWhatIsWrongWithAVcd) {
    const VerdictCases cases = {
        {edited(golden_vcd, "1 ns", "30 us"), "b:1: error: the timescale '30us'"},
        {edited(golden_vcd, "$timescale 1 ns $end", ""), "no '$timescale'"},
        {edited(golden_vcd, "wire 1 '", "'"), "'$var' is malformed"},
        {edited(golden_vcd, "b101 %", "b102 %"), "'b102' is not a VCD value"},
        {edited(golden_vcd, "b101 %", "b101 ?"), "declares the identifier '?'"},
        {edited(golden_vcd, "b101 %", "bxx1 %"), "actual    'x1'"},
        {edited(golden_vcd, "1'\n", ""), "actual    'x'"},
        {edited(golden_vcd, "#1000", "#1e3"), "not a time stamp"},
        {edited(golden_vcd, "#1000", "#1001"), "only 1 ns apart"},
    };
    for (const auto& [vcd, cause] : cases) EXPECT_THAT(verdict(golden_vcd, vcd), HasSubstr(cause));
}

TEST(Comparison, NeverFindsATruncatedTraceEqual) {
    for (const std::string_view trace : {golden_csv, golden_vcd}) {
        for (std::size_t size = 0; size + 1 < trace.size(); ++size) {
            EXPECT_NE(verdict(trace, trace.substr(0, size)), "equal") << size;
            EXPECT_NE(verdict(trace.substr(0, size), trace), "equal") << size;
        }
        EXPECT_EQ(verdict(trace, trace.substr(0, trace.size() - 1)), "equal");
    }
    EXPECT_NE(verdict(one_signal("0,0 1,5 2,5"), one_signal("0,0 1,5"), {seconds(3)}), "equal");
    EXPECT_THAT(verdict(one_signal("0,0"), one_signal("0,0")), HasSubstr("cut off"));
}

TEST(Comparison, AValueToleranceIncludesItsBound) {
    const std::string expected = one_signal("0,0.3 1,0.3");
    EXPECT_EQ(verdict(expected, one_signal("0,0.4 1,0.4"), {.value_tolerance = 0.1}), "equal");
    EXPECT_NE(verdict(expected, one_signal("0,0.4001 1,0.4001"), {.value_tolerance = 0.1}),
              "equal");
}

TEST(Comparison, ATimeToleranceLetsARampShiftBySeveralSteps) {
    const std::string ramp = one_signal("0,0 10,1 11,2 12,3 13,4 30,4");
    const std::string late = one_signal("0,0 13,1 14,2 15,3 16,4 30,4");
    EXPECT_EQ(verdict(ramp, late, {seconds(3)}), "equal");
    EXPECT_EQ(verdict(late, ramp, {seconds(3)}), "equal");
    EXPECT_THAT(verdict(ramp, late, {seconds(3) - nanoseconds(1)}),
                StartsWith("x differs at 10 s"));
}

TEST(Comparison, ATimeToleranceHidesNoPulse) {
    const std::string dark = one_signal("0,0 30,0");
    const std::string flash = one_signal("0,0 10,1 10.001,0 30,0");
    const std::string stuck = one_signal("0,0 10,1 30,1");
    EXPECT_THAT(verdict(dark, flash, {seconds(1)}), StartsWith("x differs at 10 s"));
    EXPECT_THAT(verdict(flash, dark, {seconds(1)}), StartsWith("x differs at 10 s"));
    EXPECT_THAT(verdict(flash, stuck, {seconds(1)}), StartsWith("x differs at 11 s"));
}

TEST(Comparison, AShiftMayCarryAChangePastTheEnd) {
    const std::string changing = one_signal("0,0 9.5,1 10,1");
    EXPECT_EQ(verdict(changing, one_signal("0,0 10,0"), {seconds(1)}), "equal");
    EXPECT_NE(verdict(changing, one_signal("0,0 9.5,2 10,2"), {seconds(1)}), "equal");
    EXPECT_EQ(verdict(changing, changing, {longest_run}), "equal");
}

TEST(Comparison, LooksOnlyAtTheSelectedSignals) {
    const std::string other = edited(edited(golden_csv, "state", "mode"), "17.5", "3");
    EXPECT_EQ(verdict(golden_csv, other, {.signals = {"*.LEVEL"}}), "equal");
    EXPECT_THAT(verdict(golden_csv, other, {.signals = {"D1.*"}}), StartsWith("D1.current_ma"));
    EXPECT_THAT(verdict(golden_csv, other, {.signals = {"mode"}}), HasSubstr("expected  missing"));
    EXPECT_THAT(verdict(golden_csv, other, {.signals = {"D1.levl"}}), HasSubstr("did you mean"));
}

TEST(Comparison, RefusesAToleranceThatSpansTooManyChanges) {
    std::string busy = "time_s,x\n";
    for (std::size_t row = 0; row <= TraceWindow::most_changes; ++row) {
        busy += std::to_string(row) + (row % 2 == 0 ? ",0\n" : ",1\n");
    }
    EXPECT_THAT(verdict(busy, busy, {days(2)}), HasSubstr("within the time tolerance"));
}

}  // namespace
}  // namespace ledemu::test
