// Ramp, wait and set. A step takes its step time × 16 ticks, or × 512 with the prescale bit.

#include "timing.hpp"

namespace ledemu::test {
namespace {

// clang-format off
std::vector<Timing> driver_timings() {
    return {
        // 9D01 maps D1 and takes the first 16 ticks.
        {"SetTakes16Ticks", on::mapping_tables,
         {0x9D01, 0x40FF, 0x4001, 0x4000, 0xC000},
         {{"LED1", {{16, 255}, {32, 1}, {48, 0}}}}},
        {"AnyWordWithStepTime0IsASet", on::nine_leds,
         {0x9D01, 0x0010, 0x0120, 0x4130, 0x0100, 0xC000},
         {{"LED1", {{16, 0x10}, {32, 0x20}, {48, 0x30}, {64, 0}}}}},
        {"ShortestAndLongestWaitOfEachPrescale", on::mapping_tables,
         {0x9D01, 0x0200, 0x4001, 0x3E00, 0x4002, 0x4200, 0x4003, 0x7E00, 0x4004, 0xC000},
         {{"LED1", {{16 + 16, 1}, {48 + 31 * 16, 2}, {560 + 512, 3}, {1088 + 31 * 512, 4}}}}},
        {"RampChangesAsEachStepBegins", on::mapping_tables,
         {0x9D01, 0x0403, 0x40FF, 0xC000},
         {{"LED1", {{16, 1}, {48, 2}, {80, 3}, {112, 255}}}}},
        {"RampDownWithPrescale", on::mapping_tables,
         {0x9D01, 0x400A, 0x4302, 0x4000, 0xC000},
         {{"LED1", {{16, 10}, {32, 9}, {32 + 512, 8}, {32 + 2 * 512, 0}}}}},
        {"SaturatedRampTakesItsWholeTime", on::mapping_tables,
         {0x9D01, 0x40FE, 0x0204, 0x4001, 0x0304, 0x4007, 0xC000},
         {{"LED1", {{16, 254}, {32, 255}, {32 + 64, 1}, {112, 0}, {112 + 64, 7}}}}},
        {"RampOfNoStepsWaitsForOne", on::mapping_tables,
         {0x9D01, 0x4005, 0x0500, 0x4006, 0xC000},
         {{"LED1", {{16, 5}, {32 + 32, 6}}}}},
        {.name = "LongestRamp", .chips = on::mapping_tables,
         .words = {0x9D01, 0x7FFF, 0x4001, 0xC000},
         .traces = {{"LED1", {{16 + 255 * 31 * 512, 1}}}},
         .last_tick = 4'050'000},

        {"RelativeSetSaturates", on::lm8502,
         {0x9D01, 0x0064, 0x0064, 0x0064, 0x010A, 0x01FF, 0xC000},
         {{"LED1", {{16, 100}, {32, 200}, {48, 255}, {64, 245}, {80, 0}}}}},
        {"FastRampStepsBy2To16", on::lm8502,
         {0x9D01, 0xC402, 0xC442, 0xC481, 0xC4C1, 0xC5C3, 0x4001, 0xC000},
         {{"LED1", {{16, 2}, {32, 4}, {48, 8}, {64, 12}, {80, 20}, {96, 36},
                    {112, 20}, {128, 4}, {144, 0}, {160, 1}}}}},

        // Here the step time has six bits, and a ramp takes one step more than its count.
        {"SetTakes16Ticks", on::private_memory,
         {0x40FF, 0x4001, 0x0080, 0x4000, 0xC000},
         {{"LED1", {{0, 255}, {16, 1}, {32, 128}, {48, 0}}}}},
        {"ShortestAndLongestWaitOfEachPrescale", on::private_memory,
         {0x0100, 0x4001, 0x3F00, 0x4002, 0x4100, 0x4003, 0x7F00, 0x4004, 0xC000},
         {{"LED1", {{16, 1}, {32 + 63 * 16, 2}, {1056 + 512, 3}, {1584 + 63 * 512, 4}}}}},
        {"RampChangesAsEachStepBegins", on::private_memory,
         {0x0202, 0x40FF, 0xC000},
         {{"LED1", {{0, 1}, {32, 2}, {64, 3}, {96, 255}}}}},
        {"SaturatedRampTakesItsWholeTime", on::private_memory,
         {0x40FE, 0x0103, 0x4001, 0x0183, 0x4007, 0xC000},
         {{"LED1", {{0, 254}, {16, 255}, {16 + 64, 1}, {96, 0}, {96 + 64, 7}}}}},
        {"RampOfNoStepsWaitsForOne", on::private_memory,
         {0x4005, 0x0280, 0x4006, 0xC000},
         {{"LED1", {{0, 5}, {16 + 32, 6}}}}},
        {.name = "LongestRamp", .chips = on::private_memory,
         .words = {0x7FFF, 0x4001, 0xC000},
         .traces = {{"LED1", {{128 * 63 * 512, 1}}}},
         .last_tick = 4'130'000},
        {"EachEngineHasItsOwnValue", on::private_memory,
         image({{0, {0x4001, 0xC000}}, {16, {0x0101, 0xC000}}, {32, {0x4003, 0xC000}}}),
         {{"LED1", {{0, 1}}}, {"LED2", {{0, 1}, {16, 2}}}, {"LED3", {{0, 3}}}},
         {0, 16, 32}},
        {.name = "LedMapChoosesTheEngine", .chips = on::lp5562,
         .words = {0x4007, 0xC000},
         .traces = {{"W.level", {{0, 7}}}, {"R.level", {{0, 7}}}, {"B.level", {}}},
         .settings = {"LED_MAP=0b01010000"}},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Driver, driver_timings());

}  // namespace
}  // namespace ledemu::test
