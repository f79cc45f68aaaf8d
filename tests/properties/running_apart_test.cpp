// With event stepping the chips of a board run apart between meetings. With tick stepping they take
// turns at every tick, and the same must happen.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cstdlib>

#include "chips/catalogue.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "player.hpp"

namespace ledemu::test {
namespace {

/// Fades, in which some engines interrupt, or send or await a pulse on TRIG. Others never do.
Program fades_with_signals(const ChipInfo& chip, Dice& dice) {
    Program program = random_fading_script(chip, dice.below(1 << 30)).programs.front();
    if (dice.one_in(3) || !chip.find_input("TRIG")) return program;
    const std::array<Instruction, 6> choices{{{.op = Op::interrupt},
                                              {.op = Op::trigger, .send_external = 1},
                                              {.op = Op::trigger, .send_external = 1},
                                              {.op = Op::trigger, .wait_external = 1},
                                              {.op = Op::interrupt},
                                              {.op = Op::end, .interrupt = 1}}};
    for (const std::optional<int>& start : program.starts) {
        const Instruction& choice = choices[dice.below(choices.size())];
        if (!start || dice.one_in(3) || chip.instructions->find(choice.op) == nullptr) continue;
        program.words[*start + 1 + dice.below(3)] = chip.instructions->encode(choice);
    }
    return program;
}

Program any_program(const ChipInfo& chip, Dice& dice) {
    if (chip.instructions != nullptr && !dice.one_in(3)) return fades_with_signals(chip, dice);
    Genes genes(dice.below(48));
    for (Gene& gene : genes) gene = dice.below(1 << 30);
    return random_program(chip, genes);
}

/// Clears an interrupt, or sets a block that can raise one.
Action interrupt_action(const ChipInfo& chip, int index, Dice& dice) {
    if (dice.one_in(3)) {
        return {Action::Kind::read, index, chip.engine_registers.status, {0}};
    }
    const std::array<std::string_view, 4> parts{"LED_TEST_CONTROL", "ADC_CONTROL", "ALS_CONTROL",
                                                "MISC"};
    const std::string_view part = parts[dice.below(parts.size())];
    for (const RegisterInfo& info : chip.registers.all()) {
        if (info.name != part) continue;
        // The low bits of MISC choose the clock, which has to stay.
        const auto value = static_cast<Byte>(dice.below(256) | (part == "MISC" ? 0x03 : 0));
        return {Action::Kind::write, index, info.address, {value}};
    }
    return {};
}

/// Chips without the two pins get a second throw.
const ChipInfo& any_chip(Dice& dice) {
    const auto draw = [&] { return all_chips()[dice.below(std::ssize(all_chips()))]; };
    const ChipInfo* const first = draw();
    return first->find_input("TRIG") ? *first : *draw();
}

Script board_script(Gene gene) {
    Dice dice(gene);
    Script script;
    const int count = 2 + dice.below(3);
    for (int index = 0; index < count; ++index) {
        const ChipInfo& chip = any_chip(dice);
        script.chips.push_back(&chip);
        script.programs.push_back(any_program(chip, dice));
        const std::optional<InputId> error = chip.find_input("osc_error");
        if (!error || dice.one_in(2)) continue;  // Chips with equal clocks act in equal instants.
        script.actions.push_back({.kind = Action::Kind::set_input,
                                  .chip = index,
                                  .input = *error,
                                  .stimulus = {.value = dice.between(-4, 4)}});
    }
    for (int round = 0; round < 3; ++round) {
        for (int left = dice.below(8); left > 0; --left) {
            const int index = dice.below(count);
            const ChipInfo& chip = *script.chips[index];
            script.actions.push_back(chip.instructions == nullptr || dice.one_in(3)
                                         ? random_action(script.chips, dice.below(1 << 30))
                                         : interrupt_action(chip, index, dice));
        }
        script.actions.push_back({.duration = microseconds(dice.below(300'000))});
    }
    return script;
}

TEST(RunningApart, ChangesNeitherSignalsNorTheOrderOfWarnings) {
    using Listening = Manner::Listening;
    setenv("RC_PARAMS", "seed=32768 max_success=50", 0);
    EXPECT_TRUE(rc::check([] {
        const Gene gene =
            *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Gene>()));
        const Script script = board_script(gene);
        RC_LOG() << script;
        const Outcome reference = play(script, {.stepping = Stepping::tick});
        for (const Listening listening :
             {Listening::to_none, Listening::to_some, Listening::to_all}) {
            const Outcome outcome = play(script, {.listening = listening, .gene = gene});
            RC_ASSERT(difference(reference, outcome) == std::string());
            RC_ASSERT(reference.warning_order == outcome.warning_order);
        }
    }));
}

// The property would hold for chips that never meet too, and mean less.
TEST(RunningApart, TheScriptsOftenMoveBothLines) {
    constexpr int scripts = 20;
    int with_trig = 0;
    int with_int = 0;
    for (Gene gene = 0; gene < scripts; ++gene) {
        const Outcome outcome = play(board_script(gene), {});
        const auto moves = [&](std::string_view line) {
            return std::any_of(
                outcome.traces.begin(), outcome.traces.end(), [&](const auto& trace) {
                    return trace.signal.ends_with(line) && trace.changes && !trace.changes->empty();
                });
        };
        with_trig += moves(".TRIG") ? 1 : 0;
        with_int += moves(".INT") ? 1 : 0;
    }
    EXPECT_GT(with_trig, scripts / 4);
    EXPECT_GT(with_int, scripts / 4);
}

// No instruction interrupts here. The engine ends power save, and so lets the LED test go on.
TEST(RunningApart, AnInterruptThatAnEngineCausesIndirectlyReachesTheOthersInTime) {
    const auto falls_of_int = [](Stepping stepping) {
        Rig rig(std::vector<std::string_view>{"lp55231", "lp55231"}, stepping);
        rig.record("INT");
        rig.use(1).start("mux_sel 1; wait 200ms; set_pwm 255; end", {0}, {"MISC.POWERSAVE_EN=1"});
        rig.wait(milliseconds(30));
        rig.write("LED_TEST_CONTROL", 0x60);
        rig.wait(milliseconds(30));
        rig.read("STATUS");
        const Time since = rig.board().now();
        rig.wait(milliseconds(300));
        std::vector<std::int64_t> falls;
        for (const Change& change : rig.use(0).exact_changes("INT")) {
            if (change.time > since && change.value == 0) falls.push_back(change.time.count());
        }
        return falls;
    };
    const std::vector<std::int64_t> expected = falls_of_int(Stepping::tick);
    EXPECT_EQ(expected.size(), 1);
    EXPECT_EQ(falls_of_int(Stepping::event), expected);
}

/// Notes how many instructions the first chip gets through between two deliveries.
class LagMeter final : public Listener {
public:
    explicit LagMeter(const Board& board) : board_(&board) {}

    std::vector<SignalId> wanted() const override {
        return {board_->find_signal(0, "D1.level").value()};
    }
    void begin(Time /*time*/, std::span<const Value> /*values*/) override {}
    void end(Time /*time*/) override {}
    void receive(std::span<const Change> /*changes*/) override {
        const std::uint64_t begun = board_->chip(0).engines()->instructions_begun(0);
        longest = std::max(longest, begun - std::exchange(last_, begun));
    }

    std::uint64_t longest = 0;

private:
    const Board* board_;
    std::uint64_t last_ = 0;
};

TEST(RunningApart, HoldsOnlyPartOfALongRunInMemory) {
    Rig rig(std::vector<std::string_view>{"lp55231", "lp55231"});
    rig.start("mux_sel 1; again: set_pwm 1; set_pwm 2; set_pwm 3; branch 0, again");
    LagMeter lag(rig.board());
    rig.board().add_listener(lag);
    rig.wait(seconds(150));
    rig.board().remove_listener(lag);
    EXPECT_LT(lag.longest, 3 * Backlog::capacity / sizeof(Change));
}

}  // namespace
}  // namespace ledemu::test
