// Go to start, branch, int, end and triggers.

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

// Words that every chip takes alike.
constexpr Word pass = 0x4000;      // Sets the level 0, which needs no LED.
constexpr Word wait_512 = 0x4200;  // 1024 ticks on the LP5562 and LP5521.
constexpr Word stop = 0xC000;

// clang-format off
std::vector<Timing> branch_timings() {
    return {
        {"GoToStart", on::all, {pass, pass, 0x0000}, {pc_path({1, 2, 0, 1, 2, 0})}, {0}, 96},
        {"Count2RunsTheBodyThreeTimes", on::all,
         {pass, pass, 0xA101, stop}, {pc_path({1, 2, 1, 2, 1, 2, 3, 0})}},
        {"Count63RunsTheBody64Times", on::all,
         {0xBF80, stop}, {{"engine1.pc", {{64 * 16, 1}, {65 * 16, 0}}}}},
        {"Count0IsForEver", on::all, {pass, 0xA001, stop}, {pc_path({1})}},
        {"InnerLoopCountsAfreshEachTime", on::all,
         {pass, 0xA080, 0xA080, stop}, {pc_path({1, 0, 1, 2, 0, 1, 0, 1, 2, 3, 0})}},
        // The innermost loop takes 64 × 16 ticks, and each one around it runs three times.
        {"LoopsNestWithoutLimit", on::trigger_pin,
         {0xBF80, 0xA100, 0xA100, 0xA100, 0xD000},
         {{"INT", {{3 * (3 * (3 * (1024 + 16) + 16) + 16) + 16, 0}}}}},
        {"LoopsNestWithoutLimit", on::lp5562,
         {0xBF80, 0xA100, 0xA100, 0xA100, 0x4001, stop},
         {{"LED1", {{3 * (3 * (3 * (1024 + 16) + 16) + 16), 1}}}}},
        {"BranchForward", on::all, {0xA002, pass, stop}, {pc_path({2, 0})}},
        {"TargetsCountFromTheStartAddress", on::mapping_tables,
         image({{5, {pass, pass, 0xA081, 0x0000}}}), {pc_path({1, 2, 1, 2, 3, 0, 1})}, {5}, 112},
        {"OnlyFourBitsOfTheTargetCount", on::private_memory,
         {pass, pass, 0xA0F1, stop}, {pc_path({1, 2, 1, 2, 3, 0})}},
        {"PcWrapsAfter15", on::private_memory,
         image({{0, {0xA00E}}, {14, {pass, pass, stop}}}), {pc_path({14, 15, 0, 14})}, {0}, 64},
        {"PcWrapsAtTheEndOfMemory", on::nine_leds,
         image({{94, {pass, pass}}}), {pc_path({1, 0, 1, 0})}, {94}, 64},
        {"PcWrapsAtTheEndOfMemory", on::lm8502,
         image({{46, {pass, pass}}}), {pc_path({1, 0, 1, 0})}, {46}, 64},

        {"IntPullsThePinAndCarriesOn", on::mapping_tables,
         {pass, 0xC400, pass, stop}, {{"INT", {{16, 0}}}, pc_path({1, 2, 3, 0})}},
        {"EndInterruptsAsItCompletes", on::trigger_pin, {pass, 0xD000}, {{"INT", {{32, 0}}}}},
        {"EndKeepsTheLedAndItsMapping", on::mapping_tables,
         {0x9D01, 0x4009, stop}, {{"LED1", {{16, 9}}}, {"engine1.mapping", {{0, 1}}}, {"INT", {}}}},
        {"EndWithResetZeroesOnlyMappedLeds", on::mapping_tables,
         {0x9D02, 0x4008, 0x9D01, 0x4009, 0xC800},
         {{"LED1", {{48, 9}, {80, 0}}}, {"LED2", {{16, 8}}},
          {"engine1.mapping", {{0, 2}, {32, 1}, {80, 0}}}}},
        {"EndKeepsTheValue", on::private_memory, {0x4009, 0xC7FF}, {{"LED1", {{0, 9}}}}},
        {"EndWithResetZeroesTheValue", on::private_memory,
         {0x4009, 0xC800}, {{"LED1", {{0, 9}, {32, 0}}}}},
    };
}

// Send bits 1 to 3 name the receiver, and wait bits 7 to 9 the sender.
std::vector<Timing> trigger_timings() {
    return {
        {"WaitEnds16TicksAfterTheSend", on::all,
         image({{0, {pass, pass, 0xE004, stop}}, {16, {0xE080, stop}}}),
         {pc_path({1, 2, 3, 0}), {"engine2.pc", {{48, 1}, {64, 0}}}}, {0, 16}},
        {"OrderOfTheEnginesDoesNotMatter", on::all,
         image({{0, {0xE100, stop}}, {16, {pass, pass, 0xE002, stop}}}),
         {{"engine1.pc", {{48, 1}, {64, 0}}}}, {0, 16}},
        {"ReceiverStoresATrigger", on::all,
         image({{0, {pass, pass, 0xE100, stop}}, {16, {0xE002, stop}}}),
         {pc_path({1, 2, 3, 0})}, {0, 16}},
        {"TwoSendsSatisfyOneWait", on::all,
         image({{0, {pass, pass, 0xE100, 0xE100, stop}}, {16, {0xE002, 0xE002, stop}}}),
         {pc_path({1, 2, 3})}, {0, 16}, 40'000, {}, {"trigger-lost"}},
        {"SendComesBeforeWait", on::all,
         image({{0, {0xE104, stop}}, {16, {0xE082, stop}}}),
         {pc_path({1, 0}), {"engine2.pc", {{16, 1}, {32, 0}}}}, {0, 16}},
        {"EngineTriggersItself", on::all, {0xE082, stop}, {pc_path({1, 0})}},
        {"WaitNeedsEveryTriggerItNames", on::three_engines,
         image({{0, {0xE300, stop}}, {16, {0xE002, stop}}, {32, {pass, pass, pass, 0xE002, stop}}}),
         {{"engine1.pc", {{64, 1}, {80, 0}}}}, {0, 16, 32}},
        {"WaitClearsOnlyTheTriggersItNames", on::three_engines,
         image({{0, {0xE100, 0xE200, stop}}, {16, {0xE002, stop}}, {32, {0xE002, stop}}}),
         {pc_path({1, 2, 0})}, {0, 16, 32}},
        {"OneSendReachesTwoEngines", on::three_engines,
         image({{0, {pass, 0xE00C, stop}}, {16, {0xE080, stop}}, {32, {0xE080, stop}}}),
         {{"engine2.pc", {{32, 1}, {48, 0}}}, {"engine3.pc", {{32, 1}, {48, 0}}}}, {0, 16, 32}},
        {.name = "EnginesThatWaitForEachOther", .chips = on::all,
         .words = image({{0, {0xE100, 0xE004}}, {16, {0xE080, 0xE002}}}),
         .traces = {pc_path({}), {"engine2.pc", {}}},
         .starts = {0, 16},
         .warnings = {"deadlock", "deadlock"}},

        {"ExternalSendIsThreeTicksLong", on::trigger_pin,
         {pass, 0xE040, stop}, {{"TRIG", {{16, 0}, {19, 1}}}, pc_path({1, 2, 0})}},
        {.name = "SenderIsDeafToItsOwnPulse", .chips = on::trigger_pin,
         .words = {0xF040, stop},
         .traces = {{"TRIG", {{0, 0}, {3, 1}}}, pc_path({})},
         .warnings = {"waits-for-trigger"}},
        {"ExternalBitsMeanNothing", on::lp5562, {0xF040, stop}, {pc_path({1, 0})}},
        {"Engine3BitsMeanNothing", on::lm8502, {0xE208, stop}, {pc_path({1, 0})}},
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
        rig.start(image({{16 * engine, {0xD000}}}), starts);
        rig.run_to(16);
        EXPECT_EQ(rig.read(sheet().status) & 0b111, 0b100 >> engine);
        EXPECT_EQ(rig.read(sheet().status) & 0b111, 0);
    }
}

class TrigPin : public ChipTest {};
INSTANTIATE_ON(TrigPin, on::trigger_pin);

TEST_P(TrigPin, PulseOfTwoTicksEndsAWaitAtItsNextTest) {
    rig.start({0xF000, pass, stop});
    rig.run_to(100);
    rig.pulse("TRIG", "low", nominal_time(Ticks(2)));
    EXPECT_EQ(rig.at(111, "engine1.pc"), 0);
    EXPECT_EQ(rig.at(112, "engine1.pc"), 1);
}

TEST_P(TrigPin, ShorterPulseIsLost) {
    rig.start({0xF000, stop});
    rig.run_to(100);
    rig.pulse("TRIG", "low", microseconds(60));
    rig.run_to(1000);
    EXPECT_EQ(rig.label("engine1.state"), "wait");
}

TEST_P(TrigPin, LongPulseCountsOnce) {
    rig.start({0xF000, 0xF000, stop});
    rig.pulse("TRIG", "low", milliseconds(10));
    EXPECT_EQ(rig.at(1000, "engine1.pc"), 1);
}

TEST_P(TrigPin, EveryEngineStoresThePulse) {
    rig.start(image({{0, {0xF000, stop}}, {16, {wait_512, 0xF000, stop}}}), {0, 16});
    rig.run_to(100);
    rig.pulse("TRIG", "low", microseconds(100));
    rig.run_to(2000);
    EXPECT_EQ(rig.label("engine1.state"), "ended");
    EXPECT_EQ(rig.label("engine2.state"), "ended");
}

TEST_P(TrigPin, ReachesAnotherChip) {
    Rig pair(std::array<std::string_view, 2>{"lp55231", sheet().name});
    pair.use(0).start({0xF000, pass, stop});
    pair.record("engine1.pc");
    const Time receiver_began = pair.time_of(0);
    pair.use(1).start({0xE040, stop});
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
