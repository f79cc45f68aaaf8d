// The mapping instructions, and what happens where engines share an LED.

#include "timing.hpp"

namespace ledemu::test {
namespace {

/// `code` at 0, and at 0x20 a table whose rows are D1, D2, and D3 with D9.
Words with_table(const Words& code) {
    return image({{0, code}, {0x20, {0x0001, 0x0002, 0x0104}}});
}

// clang-format off
std::vector<Timing> mapping_timings() {
    return {
        {"SelectAndClear", on::mapping_tables,
         {0x9D01, 0x9D02, 0x9D09, 0x9D00, 0xC000},
         {{"engine1.mapping", {{0, 0x001}, {16, 0x002}, {32, 0x100}, {48, 0}}}}},
        {"SelectD10AndHaptic", on::lm8502,
         {0x9D0A, 0x9D0B, 0x9D0C, 0xC000},
         {{"engine1.mapping", {{0, 0x200}, {16, 0x400}, {32, 0}}}}},
        {"Select16IsTheGpo", on::lp5523 | on::lp8501,
         {0x9D10, 0x40FF, 0x4000, 0xC000},
         {{"GPO", {{16, 1}, {32, 0}}}}},
        {"SelectOfNoOutputMapsNothing", on::lp55231,
         {0x9D01, 0x9D0A, 0x9D01, 0x9D10, 0xC000},
         {{"engine1.mapping", {{0, 1}, {16, 0}, {32, 1}, {48, 0}}}}},
        {"NextRollsOverToTheStart", on::mapping_tables,
         with_table({0x9C20, 0x9CA2, 0x9D80, 0x9D80, 0x9D80, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x002}, {48, 0x104}, {64, 0x001}}}}},
        {"PreviousRollsOverToTheEnd", on::mapping_tables,
         with_table({0x9C20, 0x9CA2, 0x9DC0, 0x9DC0, 0x9DC0, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x104}, {48, 0x002}, {64, 0x001}}}}},
        {"AddressSetsTheIndex", on::mapping_tables,
         with_table({0x9C20, 0x9CA2, 0x9FA1, 0x9D80, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x002}, {48, 0x104}}}}},
        {"LoadStartActivatesNothing", on::lp5523x,
         with_table({0x9E20, 0x9CA2, 0x9D80, 0xC000}),
         {{"engine1.mapping", {{32, 0x002}}}}},
        {"LoadNextMovesOnlyTheIndex", on::lp5523x,
         with_table({0x9C20, 0x9CA2, 0x9D81, 0x9D80, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x104}}}}},
        {"LoadPreviousMovesOnlyTheIndex", on::lp5523x,
         with_table({0x9C20, 0x9CA2, 0x9DC1, 0x9DC0, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x002}}}}},
        {"LoadAddressMovesOnlyTheIndex", on::lp5523x,
         with_table({0x9C20, 0x9CA2, 0x9F21, 0x9D80, 0xC000}),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x104}}}}},
        {"TableAddressesAreAbsolute", on::mapping_tables,
         image({{1, {0x0002}}, {8, {0x9F81, 0xC000}}}),
         {{"engine1.mapping", {{0, 0x002}}}},
         {8}},

        {"MappingPushesNoValueAndAnUnmappedLedHolds", on::mapping_tables,
         {0x9D01, 0x4032, 0x9D02, 0x0202, 0xC000},
         {{"LED1", {{16, 50}}}, {"LED2", {{48, 1}, {64, 2}}}}},
        {"EachLedRampsFromItsOwnValue", on::mapping_tables,
         {0x9D01, 0x4032, 0x9F85, 0x0202, 0xC000, 0x0003},
         {{"LED1", {{16, 50}, {48, 51}, {64, 52}}}, {"LED2", {{48, 1}, {64, 2}}}}},
        {.name = "LevelWithNothingMapped", .chips = on::mapping_tables,
         .words = {0x40FF, 0xC000},
         .traces = {{"LED1", {}}},
         .warnings = {"no-led-mapped"}},
        {"RampDownWithAnEmptyRowIsAWait", on::mapping_tables,
         {0x9FA0, 0x03FF, 0x9D01, 0x4001, 0xC000},
         {{"LED1", {{16 + 255 * 16 + 16, 1}}}}},

        // Engine 2 tries at tick 32, while engine 1 has D1, and at 64, when it has let go.
        {.name = "Engine1WinsOverEngine2", .chips = on::mapping_tables,
         .words = image({{0, {0x9D01, 0x4001, 0x0200, 0x9D00, 0xC000}},
                         {16, {0x9D01, 0x0200, 0x4002, 0x0200, 0x4003, 0xC000}}}),
         .traces = {{"LED1", {{16, 1}, {64, 3}}}},
         .starts = {0, 16},
         .warnings = {"led-conflict"}},
        {.name = "Engine2WinsOverEngine3", .chips = on::nine_leds,
         .words = image({{16, {0x9D01, 0x4002, 0xC000}},
                         {32, {0x9FA4, 0x0200, 0x4003, 0xC000, 0x0003}}}),
         .traces = {{"LED1", {{16, 2}}}, {"LED2", {{32, 3}}}},
         .starts = {std::nullopt, 16, 32},
         .warnings = {"led-conflict"}},
        {"EndWithResetSparesAnotherEnginesLed", on::mapping_tables,
         image({{0, {0x9D01, 0x4001, 0xC000}}, {16, {0x9D01, 0x0400, 0xC800}}}),
         {{"LED1", {{16, 1}}}, {"engine2.mapping", {{0, 1}, {64, 0}}}},
         {0, 16}},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Mapping, mapping_timings());

}  // namespace
}  // namespace ledemu::test
