// The annotations of sigrok-cli, PulseView and DSView.

#include <gmock/gmock.h>

#include "captures.hpp"
#include "run_replay.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Sigrok, LinesNeedNotBeInOrder) {
    const std::vector<std::string> lines = lines_of(as_sigrok(lighting()));
    std::string reversed;
    for (const std::string& line : lines) reversed.insert(0, line + '\n');
    EXPECT_NEAR(time_of_lighting(reversed), 0.1, 1e-4);
}

TEST(Sigrok, TheSampleRateSetsTheTimes) {
    EXPECT_NEAR(time_of_lighting(as_sigrok(lighting()), {"--sample-rate", "1MHz"}), 0.4, 1e-3);
    EXPECT_THAT(replay(as_sigrok(lighting())).err, HasSubstr("4 MHz is assumed"));
}

TEST(Sigrok, WithoutTimesItSaysWhatItAssumes) {
    const ProcessResult result = replay(as_sigrok(lighting(), false), {"--run-on", "1s"});
    EXPECT_THAT(result.err, HasSubstr("note: the capture has no times"));
    EXPECT_THAT(result.out, HasSubstr("0 to 128"));
}

TEST(Sigrok, StartsAndStopsMayBeLeftOut) {
    std::string bytes_alone;
    for (const std::string& line : lines_of(as_sigrok(lighting(), false))) {
        if (line.find(": St") == std::string::npos) bytes_alone += line + '\n';
    }
    EXPECT_THAT(replay(bytes_alone).out, HasSubstr("4 played, 1 for other"));
    EXPECT_EQ(time_of_lighting(bytes_alone), time_of_lighting(as_sigrok(lighting(), false)));
}

// The capture is ledemu's own SCL and SDA, as the real sigrok-cli decodes them.
TEST(Sigrok, PlaysWhatTheRealDecoderPrints) {
    const TempFolder folder;
    replay(as_logic2(lighting()), {"--vcd", folder.path("bus.vcd"), "--vcd-profile", "sigrok",
                                   "--signals", "SCL,SDA", "--run-on", "1ms"});
    const ProcessResult decoded =
        run_process({"sigrok-cli", "-i", folder.path("bus.vcd"), "-P", "i2c:scl=SCL:sda=SDA", "-A",
                     "i2c=addr-data", "--protocol-decoder-samplenum"});
    ASSERT_EQ(decoded.status, 0) << decoded.err;
    const ProcessResult result = replay(decoded.out, {"--sample-rate", "1MHz"});
    EXPECT_THAT(result.out, HasSubstr("4 played")) << result.err;
    EXPECT_THAT(result.out, HasSubstr("2 bytes compared\n  Differences: 0"));
}

TEST(Sigrok, AReadWithoutItsAddressLineIsStillARead) {
    const ProcessResult result = replay(sample_capture("sigrok-read-as-write.txt"), {"--list"});
    EXPECT_THAT(result.err,
                testing::ContainsRegex("no 'Address read' lines.*\n.*read 0x5A on the"));
    EXPECT_THAT(result.out, Not(HasSubstr("write D1_CURRENT")));
    EXPECT_THAT(replay(without_lines(as_sigrok(lighting()), "Address read")).out,
                HasSubstr("2 bytes compared\n  Differences: 0"));
}

TEST(Sigrok, SaysWhichOtherLinesAreMissing) {
    const std::string text = as_sigrok(lighting());
    EXPECT_THAT(replay(without_lines(text, "Address write")).err,
                HasSubstr("follows no 'Address write'"));
    EXPECT_THAT(replay(without_lines(text, "Data write")).err,
                testing::ContainsRegex("incomplete-capture.*no 'Data write'"));
}

TEST(Sigrok, ACaptureMayBeginWithinATransfer) {
    const ProcessResult result = replay("i2c-1: Data write: 07\n" + as_sigrok(lighting(), false));
    EXPECT_THAT(result.err, HasSubstr("<stdin>:1: this data byte follows no address"));
    EXPECT_THAT(result.out, HasSubstr("4 played"));
    EXPECT_THAT(replay("1: Data write: 07\n" + as_sigrok(lighting())).err,
                HasSubstr("<stdin>:1: this line cannot be read"));
}

TEST(Sigrok, PlaysTheDecoderThatHasTheChipAndSkipsOtherKinds) {
    const std::string other = replaced(as_sigrok({{10, {1, 2}, {}, 0x50}}), "i2c-1", "i2c-2");
    const std::string text = "0-9 eeprom24xx-1: Page write\n" + other + as_sigrok(lighting());
    EXPECT_NEAR(time_of_lighting(text), 0.1, 1e-4);
    EXPECT_THAT(replay(replaced(text, "write: 50", "write: 32")).err,
                HasSubstr("choose with --bus"));
}

TEST(Sigrok, GivesACommandThatConvertsASession) {
    const TempFolder folder;
    replay(as_logic2(lighting()), {"--vcd", folder.path("bus.vcd"), "--vcd-profile", "sigrok",
                                   "--signals", "SCL,SDA", "--run-on", "1ms"});
    const ProcessOptions there{.folder = folder.path("")};
    ASSERT_EQ(run_process({"sigrok-cli", "-i", "bus.vcd", "-o", "my bus.sr"}, there).status, 0);
    const std::string advice = run_ledemu({"replay", "--chip", "lp55231", "my bus.sr"}, there).err;
    const std::string command = "sigrok-cli -i 'my bus.sr' -O vcd -o capture.vcd";
    ASSERT_THAT(advice, HasSubstr(command));
    run_process({"sh", "-c", command}, there);
    EXPECT_NEAR(time_of_lighting(folder.read("capture.vcd")), 0.1, 1e-4);

    const std::size_t decoding = advice.rfind("sigrok-cli");
    run_process({"sh", "-c", advice.substr(decoding, advice.rfind('`') - decoding)}, there);
    EXPECT_EQ(written_values(folder.read("capture.txt")), "40 5B 80");
}

TEST(Pulseview, AnnotationsMayBeGroupedByKindAndFollowOtherRows) {
    Conversation talk = lighting();
    for (int index = 0; index < 3000; ++index) talk.push_back({200'000 + 100 * index, {0x3C, 1}});
    std::vector<std::string> lines = lines_of(as_pulseview(talk));
    std::ranges::stable_sort(
        lines, {}, [](const std::string& line) { return line.substr(line.find("data: "), 12); });
    std::string text = "5-6 UART: RX: 55\n10-20 I²C: Bits: 0\n";
    for (const std::string& line : lines) text += line + '\n';
    EXPECT_THAT(replay(text).out, HasSubstr("3004 played, 1 for other"));
}

TEST(Pulseview, RefusesTwoBusesThatHaveOneName) {
    const std::string text = as_pulseview({{0, {0x00, 0x40}}, {5, {0x01, 0x02}, {}, 0x50}});
    EXPECT_THAT(replay(text).err, HasSubstr("two buses are mixed"));
}

TEST(Dsview, TakesEightBitAddressesAndOtherDecodersColumns) {
    std::string text = replaced(as_dsview(lighting()), "write: 32", "write: 64");
    text = replaced(replaced(text, "read: 32", "read: 65"), "write: 50", "write: A0");
    text = replaced(replaced(text, "\n", ",\n"), "Data,\n", "Data,2:UART: RX/TX\n");
    EXPECT_THAT(replay(text + "999,2e8,,A\n").out, HasSubstr("4 played, 1 for other"));
}

}  // namespace
}  // namespace ledemu::test
