// What a pattern's text means, and what is said about mistakes in it.

#include "playback.hpp"
#include "programs/formats/detection.hpp"
#include "programs/pattern/language/parser.hpp"
#include "programs/pattern/language/renderer.hpp"

namespace ledemu::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

/// The light that a pattern asks of an LP55231, where output 0 is D1.
class WantedLight {
public:
    explicit WantedLight(std::string text, std::string_view chip = "lp55231") {
        std::replace(text.begin(), text.end(), ';', '\n');
        const ChipInfo& info = chip_info(chip);
        pattern = patterns::render_pattern(patterns::parse_pattern(text, "p", info), "p", info, {});
    }

    /// A value between two levels is given as their mean.
    double at(int ms, int output = 0) const {
        const patterns::Waveform& levels = pattern.outputs[output].levels;
        return levels[patterns::step_at(levels, milliseconds(ms))].halves / 2.0;
    }

    std::array<double, 3> colour_at(int ms) const { return {at(ms, 0), at(ms, 1), at(ms, 2)}; }

    patterns::Pattern pattern;
};

using Rgb = std::array<double, 3>;

TEST(PatternLanguage, SetsHoldsAndFades) {
    const WantedLight light("track D1;set 100;hold 1s;fade 201 2s;blink 50% 10 ms 20ms");
    EXPECT_EQ(light.pattern.length, milliseconds(3030));
    EXPECT_EQ(light.at(1000), 100);
    EXPECT_EQ(light.at(2000), 150.5);
    EXPECT_EQ(light.at(3009), 128);
    EXPECT_EQ(light.at(3010), 0);
}

TEST(PatternLanguage, ABreathStartsFromDarkAndPeaksHalfWay) {
    const WantedLight light("track D1;set 77;hold 1s;breathe 201 2s");
    EXPECT_EQ(light.at(1000), 0);
    EXPECT_EQ(light.at(1500), 100.5);
    EXPECT_EQ(light.at(2000), 201);
    EXPECT_EQ(light.at(2500), 100.5);
}

// Half way through, CSS's curves have made 80.24 %, 31.54 %, 68.46 % and 50 % of their way.
TEST(PatternLanguage, EasingsAreThoseOfCss) {
    const auto half_way = [](const std::string& easing) {
        return WantedLight("once;track D1;fade 255 1s " + easing).at(500);
    };
    EXPECT_EQ(half_way("linear"), 127.5);
    EXPECT_EQ(half_way("ease"), 204.5);
    EXPECT_EQ(half_way("ease-in"), 80.5);
    EXPECT_EQ(half_way("EASE-OUT"), 174.5);
    EXPECT_EQ(half_way("ease-in-out"), 127.5);
    EXPECT_EQ(half_way("cubic-bezier( 0.42, 0,1 ,1 )"), 80.5);
    EXPECT_EQ(half_way("cubic-bezier(0.5,3,0.5,3)"), 255);
    EXPECT_EQ(half_way("cubic-bezier(0.5,-3,0.5,-3)"), 0);
}

TEST(PatternLanguage, ColoursAreLevelsOfAnLed) {
    const WantedLight light(
        "led a = D1, D2, D3 # not #abcdef;#c0ffee;track a;set #FF8001 # orange;hold 1s;"
        "set cyan;hold 1s #1;set 9;hold 1s");
    EXPECT_EQ(light.colour_at(0), (Rgb{255, 128, 1}));
    EXPECT_EQ(light.colour_at(1000), (Rgb{0, 255, 255}));
    EXPECT_EQ(light.colour_at(2000), (Rgb{9, 9, 9}));
    EXPECT_EQ(WantedLight("track rgb;set green", "lp5562").colour_at(0), (Rgb{0, 255, 0}));
}

TEST(PatternLanguage, RepeatsNest) {
    const WantedLight light("track D1;repeat 2;repeat 3;blink 9 1s 1s;end;hold 4s;end");
    EXPECT_EQ(light.pattern.length, seconds(20));
    EXPECT_EQ(light.at(14500), 9);
    EXPECT_EQ(light.at(16500), 0);
}

TEST(PatternLanguage, LinuxTuplesFadeUnlessTheyAreShort) {
    const WantedLight triangle("track D1;linux 0 1000 255 2000");
    EXPECT_EQ(triangle.at(500), 127.5);
    EXPECT_EQ(triangle.at(2000), 127.5);
    const WantedLight square("track D1;linux 0 1000 0 0 255 2000 255 0");
    EXPECT_EQ(square.at(999), 0);
    EXPECT_EQ(square.at(1000), 255);
    EXPECT_EQ(square.at(2999), 255);
    EXPECT_EQ(WantedLight("track D1;linux 200 49 0 50").at(48), 200);
}

TEST(PatternLanguage, ARepeatingTrackStartsFromItsLastValueAndAStaggerWraps) {
    const std::string text =
        "track D1,D2 stagger 1500ms;fade 201 1s;fade 100 1s;track D3;set 5;hold 1s";
    const WantedLight repeating(text);
    EXPECT_EQ(repeating.pattern.length, seconds(2));
    EXPECT_EQ(repeating.colour_at(0), (Rgb{100, 150.5, 5}));
    EXPECT_EQ(repeating.colour_at(1500), (Rgb{150.5, 100, 5}));

    const WantedLight once(text + ";once");
    EXPECT_EQ(once.pattern.length, milliseconds(3500));
    EXPECT_EQ(once.colour_at(500), (Rgb{100.5, 0, 5}));
    EXPECT_EQ(once.colour_at(2500), (Rgb{100, 201, 5}));
}

TEST(PatternLanguage, AMistakeGetsItsPlaceAndASuggestion) {
    EXPECT_EQ(refusal("lp5562", "track rgb;  fdae red 1s;  fade rde 1s"),
              "p:2:3: error: unknown command 'fdae'; did you mean 'fade'?\n"
              "      2 |   fdae red 1s\n"
              "        |   ^~~~\n"
              "p:3:8: error: unknown colour 'rde'; did you mean 'red'?\n"
              "      3 |   fade rde 1s\n"
              "        |        ^~~\n"
              "2 errors");
}

TEST(PatternLanguage, EachMistakeIsNamed) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"# nothing", "p: error: the pattern has no track"},
        {"hold 1s", "p:1:1: error: 'hold' is for no output"},
        {"track D10", "p:1:7: error: unknown output or LED 'D10'"},
        {"track D1 D2", "p:1:10: error: expected a comma or `stagger` before 'D2'"},
        {"track D1;track D2,D1", "p:2:10: error: D1 is in the track of line 1 already"},
        {"led a = D1,D2", "p:1:9: error: an LED has three outputs"},
        {"led a = D1,D2,D1", "p:1:15: error: 'D1' is in this LED twice"},
        {"led D1 = D1,D2,D3", "p:1:5: error: 'D1' has a meaning already"},
        {"track D1;set 256", "p:2:5: error: expected off, a level from 0 to 255"},
        {"track D1;set 101%", "p:2:5: error: a percentage must be from 0% to 100%"},
        {"track D1;set red", "p:2:5: error: a colour is for an LED"},
        {"led a=D1,D2,D3;track a;set ff8000", "p:3:5: error: write a colour as #ff8000"},
        {"led a=D1,D2,D3;track a;set #f80", "p:3:4: error: expected a level, or a colour"},
        {"track D1;hold 5", "p:2:6: error: "},
        {"track D1;wait 1s", "p:2:1: error: unknown command 'wait'; did you mean 'hold'?"},
        {"track D1;hold 1s 2s", "p:2:9: error: unexpected '2s'"},
        {"track D1;fade 1 1s easy", "p:2:11: error: unknown easing 'easy'; did you mean 'ease'?"},
        {"track D1;fade 1 1s cubic-bezier(2,0,1,1)",
         "p:2:24: error: expected a number from 0 to 1"},
        {"track D1;linux 0 100 255", "p:2:16: error: expected a time in milliseconds"},
        {"track D1;repeat 0;end", "p:2:8: error: a count must be from 1 to 1000000"},
        {"track D1;repeat 2;track D2", "p:2:1: error: this `repeat` has no `end`"},
        {"track D1;end", "p:2:1: error: this `end` has no `repeat`"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(refusal("lp55231", text), StartsWith(message));
    EXPECT_THAT(refusal("lm8502", "track FLASH1"), HasSubstr("unknown output or LED 'FLASH1'"));
    EXPECT_THAT(refusal("lp5520", "track R"), HasSubstr("has no engines"));
}

TEST(PatternLanguage, HasLimits) {
    EXPECT_THAT(refusal("lp5562", "track R;hold 25h"),
                HasSubstr("p:2:6: error: a pattern may last"));
    EXPECT_THAT(refusal("lp5562", "track R;repeat 1000000;repeat 1000000;hold 1h;end;end"),
                HasSubstr("p:3:1: error: here the pattern grows past the limit of 1 d"));
    EXPECT_THAT(refusal("lp5562", "track R;repeat 1000000;repeat 1000000;set 1;end;end"),
                HasSubstr("past the limit of 500000 commands and changes"));
    std::string deep = "track R";
    for (int depth = 0; depth < 17; ++depth) deep += ";repeat 1";
    EXPECT_THAT(refusal("lp5562", deep), HasSubstr("p:18:1: error: repeats may nest at most 16"));
    EXPECT_THAT(refusal("lp5562", "track R" + std::string(1 << 20, ';')),
                HasSubstr("at most 1 MiB"));
}

TEST(PatternLanguage, IsToldFromOtherFormatsByItsContent) {
    using enum ProgramFormat;
    EXPECT_EQ(detect_format("# blinks\n\nTRACK R\nblink 9 1s 1s\n", "p"), pattern);
    EXPECT_EQ(detect_format("fade 9 1s\n", "p"), pattern);
    EXPECT_EQ(detect_format("lde a = R,G,B\ntrack a\nrepeat 2\nhold 1s\nend\n", "p"), pattern);
    EXPECT_EQ(detect_format("track : set_pwm 1\nled: wait 1\nend\n", "p"), source);
    EXPECT_EQ(detect_format("# track R\n40 FF\n", "p"), ti_hex);
    EXPECT_EQ(detect_format("led = [0x40, 0xFF]\n", "p"), list);
    EXPECT_EQ(detect_format("/*\ntrack R\n*/\nchar p[] = {0x40, 0xFF};\n", "p"), c_array);
}

}  // namespace
}  // namespace ledemu::test
