// However a board is run and watched, the same things happen on it.
//
// The seed is fixed. For other scripts, or more: RC_PARAMS="seed=7 max_success=5000".

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cstdlib>

#include "chips/catalogue.hpp"
#include "player.hpp"

namespace ledemu::test {
namespace {

constexpr const char* usual_parameters = "seed=32768 max_success=50";

/// What the scripts of one test have in common.
struct Subject {
    const ChipInfo* chip = nullptr;  ///< Null for two to four chips of any kinds.
    bool left_alone = false;         ///< Its programs run without bus traffic or inputs.
};

std::ostream& operator<<(std::ostream& stream, const Subject& subject) {
    return stream << (subject.chip != nullptr ? subject.chip->name : "several_chips")
                  << (subject.left_alone ? "_alone" : "_with_a_host");
}

std::vector<Subject> subjects() {
    std::vector<Subject> all{{nullptr, true}, {nullptr, false}};
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions != nullptr) all.push_back({chip, true});
        all.push_back({chip, false});
    }
    return all;
}

rc::Gen<Gene> any_gene() {
    return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Gene>()));
}

/// To be called within a property, as it draws from RapidCheck.
Script draw_script(const Subject& subject) {
    const rc::Gen<Genes> genes = rc::gen::container<Genes>(any_gene());
    Dice dice(*any_gene());
    Script script;
    for (int count = subject.chip != nullptr ? 1 : 2 + dice.below(3); count > 0; --count) {
        const ChipInfo* any_chip = all_chips()[dice.below(std::ssize(all_chips()))];
        script.chips.push_back(subject.chip != nullptr ? subject.chip : any_chip);
        script.programs.push_back(random_program(*script.chips.back(), *genes));
    }
    if (subject.left_alone) {
        script.actions = {{.duration = milliseconds(dice.below(400))}};
    } else {
        for (const Gene gene : *genes) script.actions.push_back(random_action(script.chips, gene));
    }
    RC_LOG() << script;
    return script;
}

class AnyScript : public testing::TestWithParam<Subject> {
protected:
    static void SetUpTestSuite() { setenv("RC_PARAMS", usual_parameters, 0); }

    /// Whether every script plays in that manner as it does in the default one.
    static bool plays_the_same(Manner manner) {
        return rc::check([&] {
            const Script script = draw_script(GetParam());
            manner.gene = *any_gene();
            RC_ASSERT(difference(play(script, {}), play(script, manner)) == std::string());
        });
    }
};
INSTANTIATE_TEST_SUITE_P(, AnyScript, testing::ValuesIn(subjects()),
                         testing::PrintToStringParamName());

TEST_P(AnyScript, PlaysTheSameInBothSteppingModes) {
    EXPECT_TRUE(plays_the_same({.stepping = Stepping::tick}));
}

TEST_P(AnyScript, PlaysTheSameWhenCutIntoPieces) {
    EXPECT_TRUE(plays_the_same({.in_pieces = true}));
}

TEST_P(AnyScript, PlaysTheSameWhateverIsListenedToOrRead) {
    EXPECT_TRUE(plays_the_same(
        {.listening = Manner::Listening::to_some, .in_pieces = true, .reads_signals = true}));
}

TEST_P(AnyScript, PlaysTheSameUnwatched) {
    EXPECT_TRUE(plays_the_same({.listening = Manner::Listening::to_none}));
}

TEST_P(AnyScript, ChangesNothingBeforeItsNextChange) {
    EXPECT_TRUE(rc::check([] {
        const Outcome outcome =
            play(draw_script(GetParam()), {.stepping = Stepping::tick, .checks_promises = true});
        RC_ASSERT(outcome.broken_promises == Texts());
    }));
}

// Event stepping takes stretches of ramps at once, and switches LEDs without settling. Which of
// these it may do depends on who listens. Tick stepping does neither.
TEST(FadingScripts, PlayTheSameWithAndWithoutShortcuts) {
    using Listening = Manner::Listening;
    setenv("RC_PARAMS", usual_parameters, 0);
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions == nullptr) continue;
        EXPECT_TRUE(rc::check([&] {
            const Gene gene = *any_gene();
            const Script script = random_fading_script(*chip, gene);
            RC_LOG() << script;
            const Outcome reference = play(script, {.stepping = Stepping::tick});
            for (const Listening listening : {Listening::to_none, Listening::to_levels,
                                              Listening::to_outputs, Listening::to_all}) {
                const Manner manner{
                    .listening = listening, .in_pieces = gene % 4 == 0, .gene = gene};
                RC_ASSERT(difference(reference, play(script, manner)) == std::string());
            }
        }));
    }
}

// The properties would hold for idle chips too, and mean nothing.
TEST(RandomPrograms, MostlyKeepTheirLedsBusy) {
    constexpr int programs = 40;
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions == nullptr) continue;
        Dice dice(1);
        int busy = 0;
        for (int count = 0; count < programs; ++count) {
            Genes genes(48);
            for (Gene& gene : genes) gene = dice.below(1 << 30);
            const Outcome outcome = play(
                {{chip}, {random_program(*chip, genes)}, {{.duration = milliseconds(200)}}}, {});
            const auto moves = [](const Outcome::Trace& trace) {
                return trace.signal.ends_with(".level") && trace.changes &&
                       trace.changes->size() >= 5;
            };
            if (std::any_of(outcome.traces.begin(), outcome.traces.end(), moves)) ++busy;
        }
        EXPECT_GT(busy, programs / 2) << chip->name;
    }
}

}  // namespace
}  // namespace ledemu::test
