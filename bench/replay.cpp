// How long a capture of a million register writes takes to read and play, in each format.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "tools/replay/replayer.hpp"

namespace ledemu {
namespace {

constexpr int captured_transfers = 1'000'000;

/// Appends a write of `value` to `target` that starts at `ms`.
using CaptureWriter = void (*)(std::string& text, std::int64_t ms, int target, int value);

void write_sigrok(std::string& text, std::int64_t ms, int target, int value) {
    const auto say = [&](int first_bit, int last_bit, std::string_view what) {
        text += fmt::format("{}-{} i2c-1: {}\n", ms * 4000 + first_bit * std::int64_t{10},
                            ms * 4000 + last_bit * std::int64_t{10}, what);
    };
    say(0, 0, "Start");
    say(8, 9, "Write");
    say(1, 8, "Address write: 32");
    say(9, 10, "ACK");
    say(10, 18, fmt::format("Data write: {:02X}", target));
    say(18, 19, "ACK");
    say(19, 27, fmt::format("Data write: {:02X}", value));
    say(27, 28, "ACK");
    say(29, 29, "Stop");
}

void write_logic1(std::string& text, std::int64_t ms, int target, int value) {
    if (text.empty()) text = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
    text += fmt::format(
        "{0}.{1:03}025000,{2},0x32,0x{3:02X},Write,ACK\n{0}.{1:03}047500,{2},0x32,0x{4:02X},Write,"
        "ACK\n",
        ms / 1000, ms % 1000, ms, target, value);
}

void write_logic2(std::string& text, std::int64_t ms, int target, int value) {
    if (text.empty()) text = "name,type,start_time,duration,ack,address,read,data\n";
    text += fmt::format(
        "\"I2C\",\"start\",{0}.{1:03},2e-09,,,,\n"
        "\"I2C\",\"address\",{0}.{1:03}0025,2.125e-05,true,0x32,false,\n"
        "\"I2C\",\"data\",{0}.{1:03}025,2.125e-05,true,,,0x{2:02X}\n"
        "\"I2C\",\"data\",{0}.{1:03}0475,2.125e-05,true,,,0x{3:02X}\n"
        "\"I2C\",\"stop\",{0}.{1:03}0725,2e-09,,,,\n",
        ms / 1000, ms % 1000, target, value);
}

void write_ftrace(std::string& text, std::int64_t ms, int target, int value) {
    text += fmt::format(
        "  leds-57 [001] .... {0}.{1:03}000: i2c_write: i2c-1 #0 a=032 f=0000 l=2 "
        "[{2:02x}-{3:02x}]\n"
        "  leds-57 [001] .... {0}.{1:03}080: i2c_result: i2c-1 n=1 ret=1\n",
        ms / 1000, ms % 1000, target, value);
}

/// The host enables an LP55231 and then fades its nine LEDs itself.
void replay_a_million(benchmark::State& state, CaptureWriter write) {
    std::string text;
    write(text, 0, 0x00, 0x40);
    write(text, 1, 0x36, 0x5B);
    for (int ms = 2; ms < captured_transfers; ++ms) write(text, ms, 0x16 + ms % 9, ms / 9 % 256);

    while (state.KeepRunning()) {
        Simulation simulation({.chips = {parse_chip_at_address("lp55231")}});
        Replayer replayer(simulation, "capture",
                          {.note = [](const std::string&) {},
                           .difference = [](const Location&, const std::string&) {}});
        CaptureOptions options;
        options.addresses.set(0x32);
        LineReader lines("capture", text);
        read_capture(lines, options, replayer);
        state.counters["transfers"] = static_cast<double>(replayer.counts().played);
    }
}
BENCHMARK_CAPTURE(replay_a_million, sigrok, write_sigrok)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(replay_a_million, logic1, write_logic1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(replay_a_million, logic2, write_logic2)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(replay_a_million, ftrace, write_ftrace)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace ledemu
