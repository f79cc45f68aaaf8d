// Go to start, branch, int, end and triggers. `set_pwm 0` only passes 16 ticks, and needs no LED.

#include <fmt/format.h>

#include "timing.hpp"

namespace ledemu::test {
namespace {

/// The PC of an engine that starts at 0 and then visits `path`, an instruction every 16 ticks.
Timing::Trace pc_path(std::initializer_list<int> path) {
    Timing::Trace trace{"engine1.pc"};
    for (const int pc : path) {
        trace.changes.push_back({16 * (std::ssize(trace.changes) + 1), static_cast<double>(pc)});
    }
    return trace;
}

// clang-format off
std::vector<Timing> branch_timings() {
    return {
        {"GoToStart", on::all, "set_pwm 0; set_pwm 0; rst", {pc_path({1, 2, 0, 1, 2, 0})}, {0}, 96},
        {"Count2RunsTheBodyThreeTimes", on::all,
         "set_pwm 0; loop: set_pwm 0; branch 2, loop; end", {pc_path({1, 2, 1, 2, 1, 2, 3, 0})}},
        {"Count63RunsTheBody64Times", on::all,
         "loop: branch 63, loop; end", {{"engine1.pc", {{64 * 16, 1}, {65 * 16, 0}}}}},
        {"Count0IsForEver", on::all, "set_pwm 0; loop: branch 0, loop; end", {pc_path({1})}},
        {"InnerLoopCountsAfreshEachTime", on::all,
         "loop: set_pwm 0; branch 1, loop; branch 1, loop; end",
         {pc_path({1, 0, 1, 2, 0, 1, 0, 1, 2, 3, 0})}},
        // The innermost loop takes 64 × 16 ticks, and each one around it runs three times.
        {"LoopsNestWithoutLimit", on::trigger_pin,
         "loop: branch 63, loop; branch 2, loop; branch 2, loop; branch 2, loop; end i",
         {{"INT", {{3 * (3 * (3 * (1024 + 16) + 16) + 16) + 16, 0}}}}},
        {"LoopsNestWithoutLimit", on::lp5562,
         "loop: branch 63, loop; branch 2, loop; branch 2, loop; branch 2, loop; set_pwm 1; end",
         {{"LED1", {{3 * (3 * (3 * (1024 + 16) + 16) + 16), 1}}}}},
        {"BranchForward", on::all, "branch 0, there; set_pwm 0; there: end", {pc_path({2, 0})}},
        {"TargetsCountFromTheStartAddress", on::mapping_tables,
         "@5 set_pwm 0; loop: set_pwm 0; branch 1, loop; rst",
         {pc_path({1, 2, 1, 2, 3, 0, 1})}, {5}, 112},
        {"OnlyFourBitsOfTheTargetCount", on::private_memory,
         "set_pwm 0; set_pwm 0; dw 0xA0F1; end", {pc_path({1, 2, 1, 2, 3, 0})}},
        {"PcWrapsAfter15", on::private_memory,
         "branch 0, 14; @14 set_pwm 0; set_pwm 0; end", {pc_path({14, 15, 0, 14})}, {0}, 64},
        {"PcWrapsAtTheEndOfMemory", on::nine_leds,
         "@94 set_pwm 0; set_pwm 0", {pc_path({1, 0, 1, 0})}, {94}, 64},
        {"PcWrapsAtTheEndOfMemory", on::lm8502,
         "@46 set_pwm 0; set_pwm 0", {pc_path({1, 0, 1, 0})}, {46}, 64},

        {"IntPullsThePinAndCarriesOn", on::mapping_tables,
         "set_pwm 0; int; set_pwm 0; end", {{"INT", {{16, 0}}}, pc_path({1, 2, 3, 0})}},
        {"EndInterruptsAsItCompletes", on::trigger_pin, "set_pwm 0; end i", {{"INT", {{32, 0}}}}},
        {"EndKeepsTheLedAndItsMapping", on::mapping_tables,
         "mux_sel 1; set_pwm 9; end",
         {{"LED1", {{16, 9}}}, {"engine1.mapping", {{0, 1}}}, {"INT", {}}}},
        {"EndWithResetZeroesOnlyMappedLeds", on::mapping_tables,
         "mux_sel 2; set_pwm 8; mux_sel 1; set_pwm 9; end r",
         {{"LED1", {{48, 9}, {80, 0}}}, {"LED2", {{16, 8}}},
          {"engine1.mapping", {{0, 2}, {32, 1}, {80, 0}}}}},
        {"EndKeepsTheValue", on::private_memory, "set_pwm 9; dw 0xC7FF", {{"LED1", {{0, 9}}}}},
        {"EndWithResetZeroesTheValue", on::private_memory,
         "set_pwm 9; end r", {{"LED1", {{0, 9}, {32, 0}}}}},
    };
}

// Send bits 1 to 3 name the receiver, and wait bits 7 to 9 the sender.
std::vector<Timing> trigger_timings() {
    return {
        {"WaitEnds16TicksAfterTheSend", on::all,
         "set_pwm 0; set_pwm 0; trigger s{2}; end; @16 trigger w{1}; end",
         {pc_path({1, 2, 3, 0}), {"engine2.pc", {{48, 1}, {64, 0}}}}, {0, 16}},
        {"OrderOfTheEnginesDoesNotMatter", on::all,
         "trigger w{2}; end; @16 set_pwm 0; set_pwm 0; trigger s{1}; end",
         {{"engine1.pc", {{48, 1}, {64, 0}}}}, {0, 16}},
        {"ReceiverStoresATrigger", on::all,
         "set_pwm 0; set_pwm 0; trigger w{2}; end; @16 trigger s{1}; end",
         {pc_path({1, 2, 3, 0})}, {0, 16}},
        {"TwoSendsSatisfyOneWait", on::all,
         "set_pwm 0; set_pwm 0; trigger w{2}; trigger w{2}; end; "
         "@16 trigger s{1}; trigger s{1}; end",
         {pc_path({1, 2, 3})}, {0, 16}, 40'000, {}, {"trigger-lost"}},
        {"SendComesBeforeWait", on::all,
         "trigger s{2}w{2}; end; @16 trigger s{1}w{1}; end",
         {pc_path({1, 0}), {"engine2.pc", {{16, 1}, {32, 0}}}}, {0, 16}},
        {"EngineTriggersItself", on::all, "trigger s{1}w{1}; end", {pc_path({1, 0})}},
        {"WaitNeedsEveryTriggerItNames", on::three_engines,
         "trigger w{2|3}; end; @16 trigger s{1}; end; "
         "@32 set_pwm 0; set_pwm 0; set_pwm 0; trigger s{1}; end",
         {{"engine1.pc", {{64, 1}, {80, 0}}}}, {0, 16, 32}},
        {"WaitClearsOnlyTheTriggersItNames", on::three_engines,
         "trigger w{2}; trigger w{3}; end; @16 trigger s{1}; end; @32 trigger s{1}; end",
         {pc_path({1, 2, 0})}, {0, 16, 32}},
        {"OneSendReachesTwoEngines", on::three_engines,
         "set_pwm 0; trigger s{2|3}; end; @16 trigger w{1}; end; @32 trigger w{1}; end",
         {{"engine2.pc", {{32, 1}, {48, 0}}}, {"engine3.pc", {{32, 1}, {48, 0}}}}, {0, 16, 32}},
        {.name = "EnginesThatWaitForEachOther", .chips = on::all,
         .program = "trigger w{2}; trigger s{2}; @16 trigger w{1}; trigger s{1}",
         .traces = {pc_path({}), {"engine2.pc", {}}},
         .starts = {0, 16},
         .warnings = {"deadlock", "deadlock"}},

        {"ExternalSendIsThreeTicksLong", on::trigger_pin,
         "set_pwm 0; trigger s{e}; end", {{"TRIG", {{16, 0}, {19, 1}}}, pc_path({1, 2, 0})}},
        {.name = "SenderIsDeafToItsOwnPulse", .chips = on::trigger_pin,
         .program = "trigger s{e}w{e}; end",
         .traces = {{"TRIG", {{0, 0}, {3, 1}}}, pc_path({})},
         .warnings = {"waits-for-trigger"}},
        {"ExternalBitsMeanNothing", on::lp5562, "dw 0xF040; end", {pc_path({1, 0})}},
        {"Engine3BitsMeanNothing", on::lm8502, "dw 0xE208; end", {pc_path({1, 0})}},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Branch, branch_timings());
INSTANTIATE_TIMINGS(Trigger, trigger_timings());

class Interrupts : public ChipTest {};
INSTANTIATE_ON(Interrupts, on::all);

TEST_P(Interrupts, EachEngineHasAStatusBitThatReadingClears) {
    for (int engine = 0; engine < sheet().engines; ++engine) {
        StartAddresses starts;
        starts[engine] = 16 * engine;
        rig.start(fmt::format("@{} end i", 16 * engine), starts);
        rig.run_to(16);
        EXPECT_EQ(rig.read(sheet().status) & 0b111, 0b100 >> engine);
        EXPECT_EQ(rig.read(sheet().status) & 0b111, 0);
    }
}

class TrigPin : public ChipTest {};
INSTANTIATE_ON(TrigPin, on::trigger_pin);

TEST_P(TrigPin, PulseOfTwoTicksEndsAWaitAtItsNextTest) {
    rig.start("trigger w{e}; set_pwm 0; end");
    rig.run_to(100);
    rig.pulse("TRIG", "low", nominal_time(Ticks(2)));
    EXPECT_EQ(rig.at(111, "engine1.pc"), 0);
    EXPECT_EQ(rig.at(112, "engine1.pc"), 1);
}

TEST_P(TrigPin, ShorterPulseIsLost) {
    rig.start("trigger w{e}; end");
    rig.run_to(100);
    rig.pulse("TRIG", "low", microseconds(60));
    rig.run_to(1000);
    EXPECT_EQ(rig.label("engine1.state"), "wait");
}

TEST_P(TrigPin, LongPulseCountsOnce) {
    rig.start("trigger w{e}; trigger w{e}; end");
    rig.pulse("TRIG", "low", milliseconds(10));
    EXPECT_EQ(rig.at(1000, "engine1.pc"), 1);
}

TEST_P(TrigPin, EveryEngineStoresThePulse) {
    rig.start("trigger w{e}; end; @16 wait 512ticks; trigger w{e}; end", {0, 16});
    rig.run_to(100);
    rig.pulse("TRIG", "low", microseconds(100));
    rig.run_to(2000);
    EXPECT_EQ(rig.label("engine1.state"), "ended");
    EXPECT_EQ(rig.label("engine2.state"), "ended");
}

TEST_P(TrigPin, ReachesAnotherChip) {
    Rig pair(std::array<std::string_view, 2>{"lp55231", sheet().name});
    pair.use(0).start("trigger w{e}; set_pwm 0; end");
    pair.record("engine1.pc");
    const Time receiver_began = pair.time_of(0);
    pair.use(1).start("trigger s{e}; end");
    pair.run_to(100);

    // The pulse counts after two ticks, and the receiver tests every 16 from its own start.
    const std::vector<Change> changes = pair.use(0).exact_changes("engine1.pc");
    ASSERT_FALSE(changes.empty());
    EXPECT_GE(changes[0].time, pair.time_of(2));
    EXPECT_LT(changes[0].time, pair.time_of(2 + 16));
    EXPECT_EQ((changes[0].time - receiver_began) % nominal_time(Ticks(16)), Time());
}

}  // namespace
}  // namespace ledemu::test
