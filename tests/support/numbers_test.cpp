#include "support/numbers.hpp"

#include "tests/helpers/error_text.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;

TEST(Integer, HasFourForms) {
    for (const char* text : {"58", "058", "+58", "0x3A", "0X3a", "3Ah", "03aH", "0b111010"}) {
        EXPECT_EQ(to_integer(text), 58) << text;
    }
    EXPECT_EQ(to_integer("-0x10"), -16);
    EXPECT_EQ(to_integer("0Bh"), 11);
}

TEST(Integer, IsAllOfTheText) {
    for (const char* text :
         {"", "-", "h", "0x", "3A", "0b12", "1.0", "1 2", "--1", "0x-1", "9223372036854775808"}) {
        EXPECT_EQ(to_integer(text), std::nullopt) << text;
    }
}

TEST(Integer, MustBeInRange) {
    EXPECT_EQ(parse_integer("0xFF", "level", 0, 255), 255);
    EXPECT_EQ(error_text([] { parse_integer("256", "level", 0, 255); }),
              "error: level '256' is out of range; use 0 to 255");
    EXPECT_THAT(error_text([] { parse_integer("FF", "level", 0, 255); }), HasSubstr("0x3A"));
}

TEST(Real, IsFinite) {
    EXPECT_EQ(parse_real("-2.5e1", "value"), -25.0);
    EXPECT_EQ(parse_real("0x10", "value"), 16.0);
    for (const char* text : {"nan", "inf", "1e999", "", "1.5.2"})
        EXPECT_FALSE(to_real(text)) << text;
    EXPECT_THAT(error_text([] { parse_real("3,3", "value"); }), HasSubstr("with a point"));
}

TEST(ParseTime, IsExact) {
    const std::vector<std::pair<const char*, Time>> cases = {
        {"0", Time()},
        {"7ns", nanoseconds(7)},
        {"500us", microseconds(500)},
        {"500 µs", microseconds(500)},
        {".1MS", microseconds(100)},
        {"1.5s", milliseconds(1500)},
        {"1e-3s", milliseconds(1)},
        {"2min", seconds(120)},
        {"10h", seconds(36'000)},
        {"1500d", longest_run},
        {"16ticks", nominal_tick * 16},
        {"0x10ticks", nominal_tick * 16},
        {"0.000030517578125s", nominal_tick},
        {"100000000.000000001s", seconds(100'000'000) + nanoseconds(1)},
        {"0.1000000000000000000000000000000000000000000001s", milliseconds(100)},
        {"1e-999999s", Time()},
    };
    for (const auto& [text, time] : cases)
        EXPECT_EQ(parse_time(text).count(), time.count()) << text;
}

TEST(ParseTime, SaysWhatIsWrong) {
    const std::vector<std::pair<std::string, const char*>> cases = {
        {"10", "a unit"},    {"s", "a unit"},          {"3 fortnights", "a unit"},
        {"0x1d", "a unit"},  {"1,5s", "with a point"}, {"-1s", "negative"},
        {"1501d", "1500 d"}, {"1e999999d", "limit"},   {std::string(99, '9') + "d", "limit"},
    };
    for (const auto& each : cases) {
        EXPECT_THAT(error_text([&] { parse_time(each.first); }), HasSubstr(each.second));
    }
}

TEST(ParseFrequency, NeedsAUnit) {
    EXPECT_EQ(parse_frequency("32768Hz"), nominal_frequency);
    EXPECT_EQ(parse_frequency("32.768 khz"), nominal_frequency);
    EXPECT_EQ(parse_frequency("1.5MHz"), hertz(1'500'000));
    for (const char* text : {"400", "1mHz", "-1Hz", "1001MHz"}) {
        EXPECT_THROW(parse_frequency(text), Error) << text;
    }
}

TEST(FormatFixed, HasNoNeedlessZeros) {
    EXPECT_EQ(format_fixed(0, 4), "0");
    EXPECT_EQ(format_fixed(175'000, 4), "17.5");
    EXPECT_EQ(format_fixed(1'000'000, 4), "100");
    EXPECT_EQ(format_fixed(-3, 2), "-0.03");
    EXPECT_EQ(format_fixed(std::numeric_limits<std::int64_t>::min(), 1), "-922337203685477580.8");
}

TEST(Format, PicksAUnit) {
    EXPECT_EQ(format_time(Time()), "0 s");
    EXPECT_EQ(format_time(nanoseconds(-12)), "-12 ns");
    EXPECT_EQ(format_time(nominal_tick * 16), "488.281 us");
    EXPECT_EQ(format_time(nominal_tick * 512), "15.625 ms");
    EXPECT_EQ(format_time(seconds(1) - nanoseconds(1)), "1 s");
    EXPECT_EQ(format_time(nominal_tick * 35'344), "1.078613 s");
    EXPECT_EQ(format_time(seconds(9000)), "2 h 30 min");
    EXPECT_EQ(format_time(days(365) + milliseconds(500)), "365 d 0.5 s");
    EXPECT_EQ(format_frequency(nominal_frequency), "32.768 kHz");
    EXPECT_EQ(format_size(1 << 20), "1 MiB");
    EXPECT_EQ(format_size(1000), "1000 bytes");
}

}  // namespace
}  // namespace ledemu::test
