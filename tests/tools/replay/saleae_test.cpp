// The tables of Saleae's and Kingst's software.

#include <gmock/gmock.h>

#include "captures.hpp"
#include "run_replay.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Saleae, ACaptureMayHaveBeenThroughASpreadsheet) {
    const std::string text = replaced(replaced(as_logic1(lighting()), ",", ";"), "0.", "0,");
    EXPECT_NEAR(time_of_lighting(text), 0.1, 1e-4);
}

TEST(Saleae, ACellThatASpreadsheetSpoiltIsNoComment) {
    const std::string text = as_logic1(lighting());
    EXPECT_EQ(replay(text + "# The end.\n").status, 0);
    EXPECT_THAT(replay(text + "#####,9,0x32,0x16,Write,ACK\n").err,
                HasSubstr("error: '#####' is not a time"));
}

TEST(Saleae, SaysWhenItSplitsMessagesByTheirTimes) {
    EXPECT_THAT(replay(as_logic1(lighting(), 7, false)).err, HasSubstr("first before line 4"));
    EXPECT_EQ(replay(as_logic1(lighting())).err, "");
}

TEST(Saleae, ColumnsAreFoundByTheirNames) {
    const std::string text =
        "name,type,start_time,duration,\"data\",\"read\",\"ack\",\"address\"\n"
        "I2C,address,-0.5,2e-5,,false,true,0x32\n"
        "I2C,data,-0.49,2e-5,0x00,,true,\n"
        "I2C,data,-0.48,2e-5,0x40,,true,\n"
        "I2C,address,-0.47,2e-5,,false,true,0x32\n"
        "I2C,data,-0.4,2e-5,0x16,,true,\n"
        "I2C,data,-0.3,2e-5,0x80,,true,\n";
    EXPECT_NEAR(time_of_lighting(text), 0.2, 1e-4);
}

TEST(Saleae, AnAddressThatOnlyTheModelAcknowledgesIsADifference) {
    const std::string text = replaced(as_logic2({{0, {0x00}}}), "true,0x32", "false,0x32");
    EXPECT_THAT(replay(text).err, HasSubstr("the model acknowledged the address 0x32"));
}

TEST(Saleae, APauseBeforeAValueDoesNotEndItsMessage) {
    const std::string text =
        replaced(sample_capture("saleae-packet-id-0.csv"), "0.30009", "0.30040");
    EXPECT_THAT(replay(text, {"--list"}).out, testing::ContainsRegex("write D1_PWM.* = 0xFF"));
}

TEST(Saleae, SaysThatADataCellHasBeenEmptied) {
    EXPECT_THAT(replay(replaced(as_logic1(lighting()), "0x5B", "")).err,
                HasSubstr("<stdin>:5: this row was acknowledged but its Data cell is empty"));
}

TEST(Saleae, AddressesThatFitBothWidthsNeedTheOption) {
    const std::string text = sample_capture("saleae1-8bit-neighbour.csv");
    EXPECT_THAT(replay(text).err, HasSubstr("error: the addresses are ambiguous"));
    EXPECT_THAT(replay(text, {"--address-bits", "8", "--list"}).out, HasSubstr("write ENABLE"));
}

TEST(Saleae, ALaterAddressCanSettleTheWidth) {
    const std::string text = sample_capture("saleae1-8bit-neighbour.csv");
    for (const char* const row : {"0.3,2,0xA0,0x00,Write,ACK\n", "0.3,2,0x65,0x00,Read,NAK\n"}) {
        EXPECT_THAT(replay(text + row, {"--list"}).out, HasSubstr("write ENABLE")) << row;
    }
    const std::string seven = replay(text + "0.3,2,0x19,0x00,Write,ACK\n", {"--list"}).out;
    EXPECT_THAT(seven, HasSubstr("= 0x57"));
    EXPECT_THAT(seven, Not(HasSubstr("write ENABLE")));
}

TEST(Saleae, AGuessedWidthIsNotKeptAgainstLaterEvidence) {
    Conversation talk(5000, {0, {0x3C, 1}, {}, 0x19});
    for (int index = 0; index < 5000; ++index) talk[index].microseconds = 100 * index;
    talk.push_back({600'000, {0x00, 0x40}});
    EXPECT_THAT(replay(as_logic1(talk, 8)).err, HasSubstr("the addresses are ambiguous"));
}

TEST(Saleae, EveryRadixGivesTheSameBytes) {
    const std::vector<std::vector<std::string>> radixes{
        {"50", "38", "34", "44", "32", "9", "53", "59"},
        {"2", "&", "\"", "COMMA", "' '", "\\t", "5", ";"},
        {"2 (0x32)", "& (0x26)", "\" (0x22)", "COMMA (0x2C)", "' ' (0x20)", "\\t (0x09)",
         "5 (0x35)", "; (0x3B)"},
        {"0b  0011  0010", "0b  0010  0110", "0b  0010  0010", "0b  0010  1100", "0b  0010  0000",
         "0b  0000  1001", "0b  0011  0101", "0b  0011  1011"}};
    for (const std::vector<std::string>& cells : radixes) {
        std::string text = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";
        for (std::size_t index = 1; index < cells.size(); ++index) {
            text += "0.000" + std::to_string(index) + ",0," + cells[0] + ',' + cells[index] +
                    ",Write,ACK\n";
        }
        EXPECT_EQ(written_values(text), "22 2C 20 09 35 3B") << text;
    }
}

TEST(Saleae, ALoneDigitIsANumberInADecimalCapture) {
    const std::string head =
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,,2,,Write,NAK\n";
    const std::string text = head + "0.2,1,50,38,Write,ACK\n0.2001,1,50,7,Write,ACK\n";
    EXPECT_THAT(replay(text).out, HasSubstr("1 played, 1 for other"));
    EXPECT_THAT(replay(text + "0.2002,1,50,@,Write,ACK\n").err, HasSubstr("export in hexadecimal"));
}

TEST(Saleae, TheDataTableMayBeInAsciiAndHoldOtherAnalysers) {
    const std::string text = R"(name,type,start_time,duration,"ack","address","read","data","mosi"
"Serial","data",0.0,1e-5,,,,"x",
"I2C","address",0.1,2e-5,true,"2",false,,
"SPI","result",0.10001,1e-6,,,,,"a"
"I2C","data",0.1001,2e-5,true,,,"&",
"I2C","data",0.1002,2e-5,true,,,"\xFF",
"I2C","data",0.1003,2e-5,true,,," ",
"I2C","data",0.1004,2e-5,true,,,"\0",
)";
    EXPECT_EQ(written_values(text), "FF 20 00");
}

TEST(Saleae, TwoAnalysersWithTheAddressNeedAChoiceByName) {
    const std::string text = replaced(sample_capture("saleae2-two-buses.csv"), "0x48", "0x32");
    EXPECT_THAT(replay(text).err, HasSubstr("'I2C' and 'I2C [1]' both have the chip's address"));
    EXPECT_EQ(written_values(text, {"--bus", "I2C"}), "40 5B FF");
    EXPECT_EQ(written_values(text, {"--bus", "I2C [1]"}), "02");
}

TEST(Saleae, DatesCountFromTheFirstRowAcrossMidnightAndZones) {
    std::string text = replaced(sample_capture("saleae2-iso-time.csv"), "0xFF", "0x80");
    text = replaced(text, "2026-01-05T10:00:00.1", "2025-12-31T23:59:59.1");
    text = replaced(text, "2026-01-05T10:00:00.2", "2025-12-31T23:59:59.2");
    text = replaced(text, "2026-01-05T10:00:00.3", "2026-01-01T01:00:00.3");
    std::string zoned;
    for (const std::string& line : lines_of(text)) {
        zoned +=
            (line.find("2026") == std::string::npos ? line : replaced(line, "+00", "+01")) + '\n';
    }
    EXPECT_NEAR(time_of_lighting(zoned), 1.2, 1e-3);
    EXPECT_NEAR(time_of_lighting(replaced(zoned, "+01:00", "+0100")), 1.2, 1e-3);
    EXPECT_THAT(replay(replaced(text, "12-31", "02-31")).err, HasSubstr("is not a time"));
}

TEST(Saleae, ReadsTheTerminalView) {
    const ProcessResult result = replay(
        "write to 0x32 ack data: 0x00 0x40\nwrite to 0x51 nak\n"
        "write to 0x32 ack data: 0x26 \nread to 0x32 ack data: 0xAF 0xAF\n");
    EXPECT_THAT(result.out, HasSubstr("2 played, 1 for other addresses skipped\n  Reads: 2 bytes"));
    EXPECT_THAT(result.err, HasSubstr("the capture has no times"));
}

TEST(Kingst, ReadsItsOlderTableWithARowForEachByte) {
    const std::string text = replaced(as_logic1(lighting(), 8), "ACK/NAK", "ACK");
    EXPECT_THAT(replay(text).out, HasSubstr("format of Kingst\n  Transfers: 4 played"));
}

TEST(Kingst, RefusesBytesThatAreNotHexadecimal) {
    EXPECT_THAT(replay(replaced(as_kingst(lighting()), "0x40", "40")).err,
                HasSubstr("export in hexadecimal"));
}

}  // namespace
}  // namespace ledemu::test
