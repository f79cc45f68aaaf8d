// Arithmetic, jumps, and the instructions that take variables. A is 0, B 1, C 2 and D 3.

#include "timing.hpp"

namespace ledemu::test {
namespace {

// clang-format off
std::vector<Timing> variable_timings() {
    return {
        {"Load", on::variables,
         {0x9001, 0x9402, 0x98FF, 0xC000},
         {{"engine1.a", {{0, 1}}}, {"engine1.b", {{16, 2}}}, {"variable.c", {{32, 255}}}}},
        {"AddAndSubtractOverflow", on::variables,
         {0x90FA, 0x9105, 0x9102, 0x9201, 0x9201, 0xC000},
         {{"engine1.a", {{0, 250}, {16, 255}, {32, 1}, {48, 0}, {64, 255}}}}},
        {"AddAndSubtractVariables", on::variables,
         {0x90C8, 0x9464, 0x9B01, 0x9B11, 0x9B14, 0xC000},  // C = A + B, A - B, B - A
         {{"variable.c", {{32, 300 - 256}, {48, 100}, {64, 256 - 100}}}}},
        {"EachEngineHasItsOwnAAndB", on::variables,
         image({{0, {0x9001, 0x9402, 0xC000}}, {16, {0x9103, 0x9504, 0xC000}}}),
         {{"engine1.a", {{0, 1}}}, {"engine1.b", {{16, 2}}},
          {"engine2.a", {{0, 3}}}, {"engine2.b", {{16, 4}}}},
         {0, 16}},
        {"Engine2SeesWhatEngine1PutsInCOnTheSameTick", on::variables,
         image({{0, {0x9807, 0xC000}}, {16, {0x9302, 0xC000}}}),  // A = A + C
         {{"engine2.a", {{0, 7}}}},
         {0, 16}},
        {.name = "SetFromEachVariable", .chips = on::variables,
         .words = {0x9001, 0x9402, 0x9803, 0x9D01, 0x8460, 0x8461, 0x8462, 0x8463, 0xC000},
         .traces = {{"LED1", {{64, 1}, {80, 2}, {96, 3}, {112, 4}}}},
         .settings = {"0x3C=4"}},

        // The step time is A and the count B.
        {"Ramp", on::variables,
         {0x9002, 0x9403, 0x9D01, 0x8401, 0x40FF, 0xC000},
         {{"LED1", {{48, 1}, {80, 2}, {112, 3}, {144, 255}}}}},
        {"RampDownWithPrescale", on::variables,
         {0x9001, 0x9402, 0x9D01, 0x400A, 0x8431, 0x4000, 0xC000},
         {{"LED1", {{48, 10}, {64, 9}, {64 + 512, 8}, {64 + 1024, 0}}}}},
        {"RampTakesFiveBitsOfTheStepTime", on::variables,
         {0x90E2, 0x9401, 0x9D01, 0x8401, 0x40FF, 0xC000},
         {{"LED1", {{48, 1}, {48 + 32, 255}}}}},
        {"RampOfNoStepsWaits", on::variables,
         {0x9003, 0x9D01, 0x8401, 0x40FF, 0xC000},
         {{"LED1", {{32 + 48, 255}}}}},
        {"RampWithStepTime0Sets", on::lp5523x,
         {0x9407, 0x9D01, 0x4010, 0x8401, 0x8400, 0x4001, 0xC000},
         {{"LED1", {{32, 16}, {48, 7}, {64, 0}, {80, 1}}}}},
        {"RampWithStepTime0SetsAsThePrescaleSays", on::lm8502,
         {0x9407, 0x9D01, 0x4010, 0x8401, 0x8421, 0x8400, 0x4001, 0xC000},
         {{"LED1", {{32, 16}, {48, 23}, {64, 7}, {96, 1}}}}},
        {"RampKeepsTheValuesItBeganWith", on::variables,
         image({{0, {0x9802, 0x9D01, 0x840A, 0x40FF, 0xC000}}, {16, {0x0600, 0x9809, 0xC000}}}),
         {{"LED1", {{32, 1}, {64, 2}, {96, 255}}}},
         {0, 16}},

        // The body adds 1 to B.
        {"BranchCountsFromAVariable", on::variables,
         {0x9002, 0x9501, 0x8604, 0xC000},
         {{"engine1.b", {{16, 1}, {48, 2}, {80, 3}}}}},
        {"BranchTakesSixBitsOfTheCount", on::variables,
         {0x90C1, 0x9501, 0x8604, 0xC000},
         {{"engine1.b", {{16, 1}, {48, 2}}}}},
        {"BranchReadsItsCountOnce", on::variables,
         {0x9501, 0x8601, 0xC000},
         {{"engine1.b", {{0, 1}, {32, 2}}}}},
        {"BranchOn0IsForEver", on::variables,
         {0x9501, 0x8600, 0xC000},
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
        Word opcode;
        std::array<bool, 3> taken;  ///< If A is below, equal to and above B.
    };
    for (const Jump& jump : {Jump{0x8800, {true, false, true}},      // jne
                             Jump{0x8A00, {true, false, false}},     // jl
                             Jump{0x8C00, {false, true, true}},      // jge
                             Jump{0x8E00, {false, true, false}}}) {  // je
        for (int relation = 0; relation < 3; ++relation) {
            const Word load_a = 0x907F + relation;
            const Word skip_31 = jump.opcode | 31 << 4 | 0b0001;
            rig.start(image({{0, {load_a, 0x9480, skip_31, 0xC000}}, {34, {0xC000}}}));
            EXPECT_EQ(rig.at(47, "engine1.pc"), 2);
            EXPECT_EQ(rig.at(48, "engine1.pc"), jump.taken[relation] ? 2 + 1 + 31 : 3)
                << std::hex << skip_31 << " after " << load_a;
        }
    }
}

}  // namespace
}  // namespace ledemu::test
