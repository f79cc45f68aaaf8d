// Captures of SCL and SDA themselves.

#include <gmock/gmock.h>

#include <algorithm>

#include "captures.hpp"
#include "run_replay.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;

/// What ledemu records of the bus while it replays `lighting`.
std::string own_trace(Arguments options) {
    options.insert(options.end(), {"--run-on", "1ms"});
    return replay(as_logic2(lighting()), options).out;
}

TEST(Waveform, PlaysOurOwnTraces) {
    for (const Arguments& options :
         {Arguments{"--vcd", "-", "--signals", "*"},
          Arguments{"--vcd", "-", "--signals", "SCL,SDA", "--vcd-profile", "sigrok"},
          Arguments{"--csv", "-", "--signals", "SCL,SDA,D1.level"}}) {
        const std::string trace = own_trace(options);
        const ProcessResult result = replay("My bus:\n```\n" + trace + "```\n");
        EXPECT_THAT(result.out, HasSubstr("4 played")) << result.err;
        EXPECT_THAT(result.out, HasSubstr("2 bytes compared\n  Differences: 0"));
        EXPECT_EQ(result.err, "");
        EXPECT_NEAR(time_of_lighting(trace), 0.1 + 27 * 2.5e-6, 5e-6);
    }
}

TEST(Waveform, WiresWithOtherNamesNeedTheOptions) {
    const std::string trace = own_trace({"--vcd", "-", "--signals", "SCL,SDA"});
    const std::string text = replaced(replaced(trace, "SCL", "D0"), "SDA", "D1");
    EXPECT_THAT(replay(text).err, HasSubstr("give --scl and --sda two of 'D0', 'D1'"));
    EXPECT_EQ(written_values(text, {"--scl", "D0", "--sda", "D1"}), "40 5B 80");
    EXPECT_NE(replay(text, {"--scl", "D1", "--sda", "D0"}).status, 0);
    EXPECT_EQ(written_values(replaced(trace, " SCL", " i2c1_scl")), "40 5B 80");
}

TEST(Waveform, SaysWhenItBeginsWithinATransfer) {
    const std::vector<std::string> lines = lines_of(as_waveform_csv(lighting()));
    std::string text = lines[0] + '\n';
    for (std::size_t index = 9; index < lines.size(); ++index) text += lines[index] + '\n';
    EXPECT_THAT(lines_of(replay(text).err).at(0), HasSubstr("incomplete-capture"));
}

TEST(Waveform, SaysWhenItAssumesTheFirstStart) {
    const std::vector<std::string> lines = lines_of(as_waveform_csv(lighting()));
    std::string text = lines[0] + '\n';
    auto line = std::find_if(lines.begin(), lines.end(),
                             [](const std::string& each) { return each.ends_with(",1,0"); });
    for (; line != lines.end(); ++line) text += *line + '\n';
    EXPECT_EQ(written_values(text), "40 5B 80");
    EXPECT_THAT(lines_of(replay(text).err).at(0), HasSubstr("taken for a start"));
}

TEST(Waveform, ReadsAnOpenDrainBusThatIcarusVerilogSimulated) {
    if (run_process({"sh", "-c", "command -v iverilog"}).status != 0) {
        GTEST_SKIP() << "Icarus Verilog is not installed";
    }
    const TempFolder folder;
    folder.write("bench.v", R"(`timescale 1us / 1ns
module master(output reg scl, output reg sda);
  task put(input [8:0] bits);
    integer i;
    for (i = 8; i >= 0; i = i - 1) begin
      scl = 0; #1 sda = bits[i] ? 1'bz : 0; #4 scl = 1'bz; #5;
    end
  endtask
  initial begin
    #5 scl = 1'bz; sda = 1'bz; #10 sda = 0; #5;
    put({8'h64, 1'b0}); put({8'h26, 1'b0}); put({8'hC5, 1'b0});
    scl = 0; #5 scl = 1'bz; #5 sda = 1'bz; #5 $finish;
  end
endmodule
module bench;
  wire scl, sda;
  master host(scl, sda);
  initial begin $dumpfile("bus.vcd"); $dumpvars; end
endmodule
)");
    run_process({"sh", "-c", "iverilog bench.v -o bench && vvp -n bench"},
                {.folder = folder.path("")});
    EXPECT_EQ(written_values(folder.read("bus.vcd")), "C5");
}

}  // namespace
}  // namespace ledemu::test
