// Arithmetic, jumps, and the instructions that take variables.

#include <fmt/format.h>

#include "timing.hpp"

namespace ledemu::test {
namespace {

// clang-format off
std::vector<Timing> variable_timings() {
    return {
        {"Load", on::variables,
         "ld ra, 1; ld rb, 2; ld rc, 255; end",
         {{"engine1.a", {{0, 1}}}, {"engine1.b", {{16, 2}}}, {"variable.c", {{32, 255}}}}},
        {"AddAndSubtractOverflow", on::variables,
         "ld ra, 250; add ra, 5; add ra, 2; sub ra, 1; sub ra, 1; end",
         {{"engine1.a", {{0, 250}, {16, 255}, {32, 1}, {48, 0}, {64, 255}}}}},
        {"AddAndSubtractVariables", on::variables,
         "ld ra, 200; ld rb, 100; add rc, ra, rb; sub rc, ra, rb; sub rc, rb, ra; end",
         {{"variable.c", {{32, 300 - 256}, {48, 100}, {64, 256 - 100}}}}},
        {"EachEngineHasItsOwnAAndB", on::variables,
         "ld ra, 1; ld rb, 2; end; @16 add ra, 3; add rb, 4; end",
         {{"engine1.a", {{0, 1}}}, {"engine1.b", {{16, 2}}},
          {"engine2.a", {{0, 3}}}, {"engine2.b", {{16, 4}}}},
         {0, 16}},
        {"Engine2SeesWhatEngine1PutsInCOnTheSameTick", on::variables,
         "ld rc, 7; end; @16 add ra, ra, rc; end",
         {{"engine2.a", {{0, 7}}}},
         {0, 16}},
        {.name = "SetFromEachVariable", .chips = on::variables,
         .program = "ld ra, 1; ld rb, 2; ld rc, 3; mux_sel 1; set_pwm ra; "
                    "set_pwm rb; set_pwm rc; set_pwm rd; end",
         .traces = {{"LED1", {{64, 1}, {80, 2}, {96, 3}, {112, 4}}}},
         .settings = {"0x3C=4"}},

        // The step time is A and the count B.
        {"Ramp", on::variables,
         "ld ra, 2; ld rb, 3; mux_sel 1; ramp ra, pre=0, +rb; set_pwm 255; end",
         {{"LED1", {{48, 1}, {80, 2}, {112, 3}, {144, 255}}}}},
        {"RampDownWithPrescale", on::variables,
         "ld ra, 1; ld rb, 2; mux_sel 1; set_pwm 10; ramp ra, pre=1, -rb; set_pwm 0; end",
         {{"LED1", {{48, 10}, {64, 9}, {64 + 512, 8}, {64 + 1024, 0}}}}},
        {"RampTakesFiveBitsOfTheStepTime", on::variables,
         "ld ra, 226; ld rb, 1; mux_sel 1; ramp ra, pre=0, +rb; set_pwm 255; end",
         {{"LED1", {{48, 1}, {48 + 32, 255}}}}},
        {"RampOfNoStepsWaits", on::variables,
         "ld ra, 3; mux_sel 1; ramp ra, pre=0, +rb; set_pwm 255; end",
         {{"LED1", {{32 + 48, 255}}}}},
        {"RampWithStepTime0Sets", on::lp5523x,
         "ld rb, 7; mux_sel 1; set_pwm 16; "
         "ramp ra, pre=0, +rb; ramp ra, pre=0, +ra; set_pwm 1; end",
         {{"LED1", {{32, 16}, {48, 7}, {64, 0}, {80, 1}}}}},
        {"RampWithStepTime0SetsAsThePrescaleSays", on::lm8502,
         "ld rb, 7; mux_sel 1; set_pwm 16; ramp ra, pre=0, +rb; "
         "ramp ra, pre=1, +rb; ramp ra, pre=0, +ra; set_pwm 1; end",
         {{"LED1", {{32, 16}, {48, 23}, {64, 7}, {96, 1}}}}},
        {"RampKeepsTheValuesItBeganWith", on::variables,
         "ld rc, 2; mux_sel 1; ramp rc, pre=0, +rc; set_pwm 255; end; "
         "@16 wait 48ticks; ld rc, 9; end",
         {{"LED1", {{32, 1}, {64, 2}, {96, 255}}}},
         {0, 16}},

        // The body adds 1 to B.
        {"BranchCountsFromAVariable", on::variables,
         "ld ra, 2; loop: add rb, 1; branch ra, loop; end",
         {{"engine1.b", {{16, 1}, {48, 2}, {80, 3}}}}},
        {"BranchTakesSixBitsOfTheCount", on::variables,
         "ld ra, 193; loop: add rb, 1; branch ra, loop; end",
         {{"engine1.b", {{16, 1}, {48, 2}}}}},
        {"BranchReadsItsCountOnce", on::variables,
         "loop: add rb, 1; branch rb, loop; end",
         {{"engine1.b", {{0, 1}, {32, 2}}}}},
        {"BranchOn0IsForEver", on::variables,
         "loop: add rb, 1; branch ra, loop; end",
         {{"engine1.b", {{0, 1}, {32, 2}, {64, 3}, {96, 4}}}},
         {0}, 100},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Variables, variable_timings());

class Jumps : public ChipTest {};
INSTANTIATE_ON(Jumps, on::variables);

TEST_P(Jumps, SkipIfTheirUnsignedComparisonHolds) {
    struct Jump {
        std::string_view mnemonic;
        std::array<bool, 3> taken;  ///< If A is below, equal to and above B.
    };
    for (const Jump& jump : {Jump{"jne", {true, false, true}}, Jump{"jl", {true, false, false}},
                             Jump{"jge", {false, true, true}}, Jump{"je", {false, true, false}}}) {
        for (int relation = 0; relation < 3; ++relation) {
            const std::string program =
                fmt::format("ld ra, {}; ld rb, 128; {} ra, rb, far; end; ds 30; far: end",
                            127 + relation, jump.mnemonic);
            rig.start(program);
            EXPECT_EQ(rig.at(47, "engine1.pc"), 2);
            EXPECT_EQ(rig.at(48, "engine1.pc"), jump.taken[relation] ? 2 + 1 + 31 : 3) << program;
        }
    }
}

}  // namespace
}  // namespace ledemu::test
