// Ramp, wait and set. A step takes its step time × 16 ticks, or × 512 with the prescale bit.

#include "timing.hpp"

namespace ledemu::test {
namespace {

// clang-format off
std::vector<Timing> driver_timings() {
    return {
        // `mux_sel` takes the first 16 ticks. A `dw` is a word that the assembler never writes.
        {"SetTakes16Ticks", on::mapping_tables,
         "mux_sel 1; set_pwm 255; set_pwm 1; set_pwm 0; end",
         {{"LED1", {{16, 255}, {32, 1}, {48, 0}}}}},
        {"AnyWordWithStepTime0IsASet", on::nine_leds,
         "mux_sel 1; dw 0x0010, 0x0120, 0x4130, 0x0100; end",
         {{"LED1", {{16, 0x10}, {32, 0x20}, {48, 0x30}, {64, 0}}}}},
        {"ShortestAndLongestWaitOfEachPrescale", on::mapping_tables,
         "mux_sel 1; wait 16ticks; set_pwm 1; wait 496ticks; set_pwm 2; "
         "wait 512ticks; set_pwm 3; wait 484ms; set_pwm 4; end",
         {{"LED1", {{16 + 16, 1}, {48 + 31 * 16, 2}, {560 + 512, 3}, {1088 + 31 * 512, 4}}}}},
        {"RampChangesAsEachStepBegins", on::mapping_tables,
         "mux_sel 1; ramp 96ticks, 3; set_pwm 255; end",
         {{"LED1", {{16, 1}, {48, 2}, {80, 3}, {112, 255}}}}},
        {"RampDownWithPrescale", on::mapping_tables,
         "mux_sel 1; set_pwm 10; ramp 1024ticks, -2; set_pwm 0; end",
         {{"LED1", {{16, 10}, {32, 9}, {32 + 512, 8}, {32 + 2 * 512, 0}}}}},
        {"SaturatedRampTakesItsWholeTime", on::mapping_tables,
         "mux_sel 1; set_pwm 254; ramp 64ticks, 4; set_pwm 1; ramp 64ticks, -4; set_pwm 7; end",
         {{"LED1", {{16, 254}, {32, 255}, {32 + 64, 1}, {112, 0}, {112 + 64, 7}}}}},
        {"RampOfNoStepsWaitsForOne", on::mapping_tables,
         "mux_sel 1; set_pwm 5; dw 0x0500; set_pwm 6; end",
         {{"LED1", {{16, 5}, {32 + 32, 6}}}}},
        {.name = "LongestRamp", .chips = on::mapping_tables,
         .program = "mux_sel 1; ramp 4047360ticks, -255; set_pwm 1; end",
         .traces = {{"LED1", {{16 + 255 * 31 * 512, 1}}}},
         .last_tick = 4'050'000},

        {"RelativeSetSaturates", on::lm8502,
         "mux_sel 1; set_rel 100; set_rel 100; set_rel 100; set_rel -10; set_rel -255; end",
         {{"LED1", {{16, 100}, {32, 200}, {48, 255}, {64, 245}, {80, 0}}}}},
        {"FastRampStepsBy2To16", on::lm8502,
         "mux_sel 1; fast_ramp 2, 2; fast_ramp 4, 2; fast_ramp 8, 1; "
         "fast_ramp 16, 1; fast_ramp 16, -3; set_pwm 1; end",
         {{"LED1", {{16, 2}, {32, 4}, {48, 8}, {64, 12}, {80, 20}, {96, 36},
                    {112, 20}, {128, 4}, {144, 0}, {160, 1}}}}},

        // Here the step time has six bits, and a ramp takes one step more than its count.
        {"SetTakes16Ticks", on::private_memory,
         "set_pwm 255; set_pwm 1; dw 0x0080; set_pwm 0; end",
         {{"LED1", {{0, 255}, {16, 1}, {32, 128}, {48, 0}}}}},
        {"ShortestAndLongestWaitOfEachPrescale", on::private_memory,
         "wait 16ticks; set_pwm 1; wait 1008ticks; set_pwm 2; "
         "wait 512ticks, pre=1; set_pwm 3; wait 984ms; set_pwm 4; end",
         {{"LED1", {{16, 1}, {32 + 63 * 16, 2}, {1056 + 512, 3}, {1584 + 63 * 512, 4}}}}},
        {"RampChangesAsEachStepBegins", on::private_memory,
         "ramp 96ticks, 3; set_pwm 255; end",
         {{"LED1", {{0, 1}, {32, 2}, {64, 3}, {96, 255}}}}},
        {"SaturatedRampTakesItsWholeTime", on::private_memory,
         "set_pwm 254; ramp 64ticks, 4; set_pwm 1; ramp 64ticks, -4; set_pwm 7; end",
         {{"LED1", {{0, 254}, {16, 255}, {16 + 64, 1}, {96, 0}, {96 + 64, 7}}}}},
        {"RampOfNoStepsWaitsForOne", on::private_memory,
         "set_pwm 5; dw 0x0280; set_pwm 6; end",
         {{"LED1", {{0, 5}, {16 + 32, 6}}}}},
        {.name = "LongestRamp", .chips = on::private_memory,
         .program = "ramp 4128768ticks, -128; set_pwm 1; end",
         .traces = {{"LED1", {{128 * 63 * 512, 1}}}},
         .last_tick = 4'130'000},
        {"EachEngineHasItsOwnValue", on::private_memory,
         "set_pwm 1; end; @16 ramp 32ticks, 2; end; @32 set_pwm 3; end",
         {{"LED1", {{0, 1}}}, {"LED2", {{0, 1}, {16, 2}}}, {"LED3", {{0, 3}}}},
         {0, 16, 32}},
        {.name = "LedMapChoosesTheEngine", .chips = on::lp5562,
         .program = "set_pwm 7; end",
         .traces = {{"W.level", {{0, 7}}}, {"R.level", {{0, 7}}}, {"B.level", {}}},
         .settings = {"LED_MAP=0b01010000"}},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Driver, driver_timings());

}  // namespace
}  // namespace ledemu::test
