#include "traces/pictures/lamps.hpp"

#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "support/error.hpp"

namespace ledemu::test {
namespace {

using Texts = std::vector<std::string>;

/// The lamps that differ from a plain warm-white LED, or the error. The chips are `a`, `b`, ...
std::string plan_for(const Texts& chips, const Texts& groups, const Texts& colours = {}) {
    Board board;
    for (const std::string& chip : chips) {
        board.add_chip(*find_chip(chip), std::string(1, 'a' + board.chip_count()));
    }
    LampPlan plan(board);
    try {
        for (const std::string& group : groups) plan.join(group);
        for (const std::string& colour : colours) plan.paint(colour);
    } catch (const Error& error) {
        return error.message();
    }
    std::string text;
    for (const Lamp& lamp : plan.lamps()) {
        if (lamp.emitters.front().colour == parse_colour("warm-white")) continue;
        text += (text.empty() ? "" : " ") + lamp.name;
        for (const Emitter& emitter : lamp.emitters) text += emitter.colour.hex();
    }
    return text;
}

TEST(LampPlan, FollowsTheOutputsNamesAndTheUser) {
    const std::string rgb = "#ff2820#20f040#2850ff";
    EXPECT_EQ(plan_for({"lp5562"}, {}), "RGB" + rgb + " W#ffffff");
    EXPECT_EQ(plan_for({"lp5562"}, {"none"}), "R#ff2820 G#20f040 B#2850ff W#ffffff");
    EXPECT_EQ(plan_for({"lp5562"}, {"b,g,r,w"}), "B+G+R+W" + rgb + "#ffffff");
    EXPECT_EQ(plan_for({"lm8502"}, {}), "FLASH1#ffffff FLASH2#ffffff LEDI#ff2820");
    EXPECT_EQ(plan_for({"lp55231"}, {"D8,D3,D4", "status=D7,D1,D2"}),
              "status" + rgb + " D8+D3+D4" + rgb);
    EXPECT_EQ(plan_for({"lp55231"}, {"D7,D1,D2"}, {"d7=#123456,D9=f80"}),
              "D7+D1+D2#123456#20f040#2850ff D9#ff8800");
    EXPECT_EQ(plan_for({"lp5523", "lp5523"}, {"D7,D1,D2"}, {"b.D9=White"}),
              "a.D7+D1+D2" + rgb + " b.D7+D1+D2" + rgb + " b.D9#ffffff");
    EXPECT_EQ(plan_for({"lp5523", "lp5523"}, {"b.D9,D1,a.D9"}), "b.D9+D1+a.D9" + rgb);
}

TEST(LampPlan, SaysWhatIsWrong) {
    using testing::HasSubstr;
    EXPECT_THAT(plan_for({"lp55231"}, {"D1,D2"}), HasSubstr("red, green and blue outputs"));
    EXPECT_THAT(plan_for({"lp55231"}, {"D1,D2,D10"}), HasSubstr("'D10'; choose from D1, D2"));
    EXPECT_THAT(plan_for({"lp55231"}, {"D1,D2,D1"}), HasSubstr("'D1' is named twice"));
    EXPECT_THAT(plan_for({"lp55231"}, {"D1,D2,D3", "D3,D4,D5"}), HasSubstr("'D3' is named twice"));
    EXPECT_THAT(plan_for({"lp55231", "lp5562"}, {"R,D1,D2"}), HasSubstr("no chip has all of"));
    EXPECT_THAT(plan_for({"lm8502"}, {}, {"HAPTIC=red"}), HasSubstr("no LED is on"));
    EXPECT_THAT(plan_for({"lp55231"}, {}, {"red"}), HasSubstr("as in D1=red"));
    EXPECT_THAT(plan_for({"lp55231"}, {}, {"D1=gren"}), HasSubstr("did you mean 'green'?"));
    for (const std::string bad : {"", "#12345", "-12345", "0xff00", "1234567"}) {
        EXPECT_THAT(plan_for({"lp55231"}, {}, {"D1=" + bad}), HasSubstr("is not a colour"));
    }
}

TEST(Light, AddsPowerAndKeepsItsHueWhenTooBright) {
    Light light;
    light.add({200, 100, 0}, 0.25);
    EXPECT_EQ(light.colour().hex(), "#643200");
    light.add({200, 100, 0}, 0.75);
    EXPECT_EQ(light.colour().hex(), "#c86400");
    light.add({200, 0, 0}, 3);  // Red is now 400, and green 100.
    EXPECT_EQ(light.colour().hex(), "#ff4000");
}

}  // namespace
}  // namespace ledemu::test
