#include "support/text.hpp"

#include <array>

#include "tests/helpers/error_text.hpp"

namespace ledemu::test {
namespace {

using testing::ElementsAre;

TEST(Error, ShowsAsMuchOfItsPlaceAsIsKnown) {
    EXPECT_STREQ(Error("bad").what(), "error: bad");
    EXPECT_STREQ(Error({"a.src"}, "bad").what(), "a.src: error: bad");
    EXPECT_STREQ(Error({"a.src", 3}, "bad").what(), "a.src:3: error: bad");
    EXPECT_STREQ(Error({"a\n.src", 3, 7}, "bad").what(), "a\\x0A.src:3:7: error: bad");
}

TEST(Error, KeepsTheFirstPlaceItIsGiven) {
    EXPECT_STREQ(Error("bad").at({"inner", 1}).at({"outer", 2}).what(), "inner:1: error: bad");
}

TEST(Quote, EscapesWhatATerminalWouldActOn) {
    EXPECT_EQ(quote("5 µs"), "'5 µs'");
    EXPECT_EQ(quote("\x1B[2J\xFF\xC2\x9B"), "'\\x1B[2J\\xFF\\xC2\\x9B'");
}

TEST(Quote, ShortensBetweenCharacters) {
    const std::string start(59, 'a');
    EXPECT_EQ(quote(start + "µ"), "'" + start + "µ'");
    EXPECT_EQ(quote(start + "µµ"), "'" + start + "µ...'");
}

TEST(Text, SplitsAndJoins) {
    EXPECT_THAT(split(" a, ,b,", ','), ElementsAre("a", "", "b", ""));
    EXPECT_THAT(split_words("\t set  D1 "), ElementsAre("set", "D1"));
    EXPECT_EQ(join(split_words("a b c"), ", "), "a, b, c");
    EXPECT_EQ(lower_case("LP5562 Ü"), "lp5562 Ü");
}

TEST(Glob, MatchesTheWholeNameInAnyCase) {
    for (const char* glob : {"*", "d10.LEVEL", "D??.*", "*.l*l", "**1*0*", "D10.level*"}) {
        EXPECT_TRUE(matches_glob(glob, "D10.level")) << glob;
    }
    for (const char* glob : {"", "D?.level", "D10", "*.leve", "D10.level?"}) {
        EXPECT_FALSE(matches_glob(glob, "D10.level")) << glob;
    }
}

TEST(NearestName, FindsSlipsAndNothingElse) {
    constexpr std::array<std::string_view, 4> names = {"ramp", "wait", "trigger", "set_pwm"};
    EXPECT_EQ(nearest_name("RMAP", names), "ramp");
    EXPECT_EQ(nearest_name("triger", names), "trigger");
    EXPECT_EQ(nearest_name("set", names), "set_pwm");
    EXPECT_EQ(did_you_mean("wiat", names), "; did you mean 'wait'?");
    EXPECT_EQ(did_you_mean("banana", names), "");
}

}  // namespace
}  // namespace ledemu::test
