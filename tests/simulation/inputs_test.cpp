#include "simulation/inputs.hpp"

#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "simulation/placement.hpp"
#include "simulation/stimulus.hpp"
#include "tests/helpers/error_text.hpp"

namespace ledemu {
namespace {

using test::error_text;
using testing::HasSubstr;

TEST(InputSettings, FindTheInputInAnyCaseOrSuggestOne) {
    const ChipInfo& chip = chip_named("lp5562");
    const InputSetting setting = parse_input_setting("VDD=3.2", chip);
    EXPECT_EQ(setting.input, chip.find_input("vdd"));
    EXPECT_EQ(setting.stimulus.value, 3.2);
    EXPECT_THAT(error_text([&] { parse_input("temprature", chip); }), HasSubstr("'temperature'?"));
}

TEST(Stimuli, ReadEachKindInItsUnits) {
    const std::vector<std::tuple<InputKind, std::string, Stimulus>> cases{
        {InputKind::level, "HIGH", {1}},
        {InputKind::level, "0", {0}},
        {InputKind::pulses, "1", {1}},
        {InputKind::pulses, "2kHz 25%", {.frequency = hertz(2000), .duty = 250'000}},
        {InputKind::clock, "32768Hz", {.frequency = hertz(32768)}},
        {InputKind::clock, "none", {}},
        {InputKind::voltage, "3.2V", {3.2}},
        {InputKind::voltage, "500 mV", {0.5}},
        {InputKind::light, "0.4", {0.4}},
        {InputKind::light, "80uA", {0.08, true}},
        {InputKind::temperature, "-10", {-10}},
        {InputKind::percent, "-4%", {-4}},
        {InputKind::resistance, "4.7k", {4.7}},
        {InputKind::resistance, "500ohm", {0.5}},
        {InputKind::led, "open", {open_led}},
        {InputKind::led, "short", {shorted_led}},
        {InputKind::led, "2.1", {2.1}},
    };
    for (const auto& [kind, text, expected] : cases) {
        EXPECT_EQ(parse_stimulus(text, {{"PIN"}, kind}), expected) << text;
    }
}

TEST(Stimuli, RefuseOtherUnitsAndWildValues) {
    const std::vector<std::pair<InputKind, std::string>> cases{
        {InputKind::level, "2"},      {InputKind::level, "1kHz"},  {InputKind::pulses, "1kHz 101%"},
        {InputKind::clock, "32768"},  {InputKind::clock, "2MHz"},  {InputKind::voltage, "3300"},
        {InputKind::voltage, "80uA"}, {InputKind::voltage, "nan"}, {InputKind::temperature, ""},
        {InputKind::percent, "-100"},
    };
    for (const auto& each : cases) {
        const InputInfo input{{"PIN"}, each.first};
        EXPECT_THAT(error_text([&] { parse_stimulus(each.second, input); }),
                    HasSubstr("PIN cannot be '" + each.second + "'; it takes"));
    }
}

TEST(Stimuli, InitialValuesReadBack) {
    for (const ChipInfo* chip : all_chips()) {
        for (const InputInfo& input : chip->inputs) {
            EXPECT_EQ(parse_stimulus(format_initial_value(input), input).value, input.initial)
                << chip->name << ' ' << input.names.front();
        }
    }
}

}  // namespace
}  // namespace ledemu
