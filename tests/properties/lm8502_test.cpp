// The properties again, on scripts that dwell on the LM8502's flash, haptics, backlight, ADC and
// boost converter. Scripts for any chip pick among all registers, and seldom get that far.

#include <gtest/gtest.h>

#include <set>

#include "chips/catalogue.hpp"
#include "player.hpp"

namespace ledemu::test {
namespace {

/// A register, and what most writes to it are masked with and have set.
struct Favourite {
    Byte address;
    Byte kept = 0xFF;
    Byte set = 0;
};

// The masks keep fades, averaging and time-outs short, and the chip clocked.
constexpr auto favourites = std::to_array<Favourite>({
    {0x02, 0x11}, {0x06, 0x79}, {0x07, 0x79}, {0x10, 0x40}, {0x11, 0x3F}, {0x12, 0x3F},
    {0x13},       {0x16},       {0x17},       {0x18},       {0x1A},       {0x1B},
    {0x1D},       {0x21, 0x1D}, {0x22},       {0x35},       {0x3B},       {0x36, 0xFF, 0x09},
    {0x41, 0xF1}, {0x48},       {0xA0},       {0xC0, 0x61}, {0xB0},       {0xE0},
    {0xF0},
});

Action write_to(const Favourite& favourite, Dice& dice) {
    Byte value = dice.one_in(6) ? 0 : dice.below(256);
    if (!dice.one_in(10)) value = (value & favourite.kept) | favourite.set;
    return {.kind = Action::Kind::write, .address = favourite.address, .bytes = {value}};
}

Action lm8502_action(const ChipInfo* chip, Dice& dice) {
    constexpr std::array pins{"STROBE", "STROBE", "TX1", "PWM", "NTC", "ALS1", "ALS2", "VIN"};
    constexpr std::array<Byte, 3> results{0x3A, 0x42, 0xD0};
    Action action = random_action(std::span(&chip, 1), dice.below(1 << 30));
    if (dice.one_in(4)) return action;
    if (action.kind == Action::Kind::write) {
        return write_to(favourites[dice.below(favourites.size())], dice);
    }
    if (action.kind == Action::Kind::read) action.address = results[dice.below(results.size())];
    if (action.kind != Action::Kind::set_input) return action;

    const InputId pin = chip->find_input(pins[dice.below(pins.size())]).value_or(0);
    while (action.kind != Action::Kind::set_input || action.input != pin) {
        action = random_action(std::span(&chip, 1), dice.below(1 << 30));
    }
    return action;
}

// Engine 2 drives the haptic generator in every other script.
Script lm8502_script(Gene seed) {
    const ChipInfo* chip = find_chip("lm8502");
    Dice dice(seed);
    Genes genes(48);
    for (Gene& gene : genes) gene = dice.below(1 << 30);
    Script script{{chip}, {random_program(*chip, genes)}};
    if (dice.one_in(2)) script.programs[0].words[16] = 0x9D0B;
    for (const Favourite& favourite : favourites) {
        script.actions.push_back(write_to(favourite, dice));
    }
    for (int count = 0; count < 80; ++count) script.actions.push_back(lm8502_action(chip, dice));
    return script;
}

constexpr Gene lm8502_scripts = 40;

TEST(Lm8502Scripts, PlayTheSameInEveryManner) {
    for (Gene seed = 0; seed < lm8502_scripts; ++seed) {
        const Script script = lm8502_script(seed);
        const Outcome expected = play(script, {});
        for (const Manner& manner :
             {Manner{.stepping = Stepping::tick}, Manner{.listening = Manner::Listening::to_none},
              Manner{.listening = Manner::Listening::to_some,
              .in_pieces = true,
              .reads_signals = true,
              .gene = seed}}) {
            ASSERT_EQ(difference(expected, play(script, manner)), "") << script;
        }
        const Outcome checked = play(script, {.stepping = Stepping::tick, .checks_promises = true});
        ASSERT_EQ(checked.broken_promises, Texts()) << script;
    }
}

// The averager and the ADC sleep while nothing would change. A brief change of an input
// that nothing samples then wakes it all the same, which must not show.
TEST(Lm8502Scripts, PlayTheSameHoweverOftenTheChipSettles) {
    for (Gene seed = 0; seed < lm8502_scripts; ++seed) {
        const Script script = lm8502_script(seed);
        const InputId idle = script.chips[0]->find_input("INT").value_or(0);
        Script calm = script;
        calm.actions.clear();
        Script prodded = calm;
        for (const Action& action : script.actions) {
            if (action.kind != Action::Kind::wait && action.input == idle) continue;
            calm.actions.push_back(action);
            prodded.actions.push_back(action);
            if (action.kind != Action::Kind::wait) continue;
            prodded.actions.back().duration = action.duration / 3;
            for (const double level : {1.0, script.chips[0]->inputs[idle].initial}) {
                prodded.actions.push_back(
                    {.kind = Action::Kind::set_input, .input = idle, .stimulus = {.value = level}});
            }
            prodded.actions.push_back({.duration = action.duration - action.duration / 3});
        }
        Outcome expected = play(calm, {});
        Outcome actual = play(prodded, {});
        expected.warnings = actual.warnings = {};  // Some are given at the next settling.
        ASSERT_EQ(difference(expected, actual), "") << calm;
    }
}

TEST(Lm8502Scripts, ReachEveryBlock) {
    std::multiset<std::string> moved;
    for (Gene seed = 0; seed < lm8502_scripts; ++seed) {
        for (const Outcome::Trace& trace : play(lm8502_script(seed), {}).traces) {
            if (trace.changes && trace.changes->size() >= 2) moved.insert(trace.signal);
        }
    }
    for (const char* signal :
         {"FLASH1.current_ma", "LEDI.current_ma", "VIBRAP", "VIBRAN", "HAPTIC.level", "als.zone",
          "backlight.pwm_pct", "fader1.level", "variable.d", "boost.mode", "power.state", "INT"}) {
        EXPECT_GE(moved.count(signal), 4) << signal;
    }
}

}  // namespace
}  // namespace ledemu::test
