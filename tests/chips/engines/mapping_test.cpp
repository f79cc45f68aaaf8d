// The mapping instructions, and what happens where engines share an LED.

#include "timing.hpp"

namespace ledemu::test {
namespace {

/// `code` at 0, and at 0x20 a table whose rows are D1, D2, and D3 with D9.
std::string with_table(const std::string& code) {
    return code + "; @0x20 dw 0b1, 0b10, 0b100000100";
}

// clang-format off
std::vector<Timing> mapping_timings() {
    return {
        {"SelectAndClear", on::mapping_tables,
         "mux_sel 1; mux_sel 2; mux_sel 9; mux_clr; end",
         {{"engine1.mapping", {{0, 0x001}, {16, 0x002}, {32, 0x100}, {48, 0}}}}},
        {"SelectD10AndHaptic", on::lm8502,
         "mux_sel 10; mux_sel 11; dw 0x9D0C; end",  // mux_sel 12
         {{"engine1.mapping", {{0, 0x200}, {16, 0x400}, {32, 0}}}}},
        {"Select16IsTheGpo", on::lp5523 | on::lp8501,
         "mux_sel 16; set_pwm 255; set_pwm 0; end",
         {{"GPO", {{16, 1}, {32, 0}}}}},
        {"SelectOfNoOutputMapsNothing", on::lp55231,
         "mux_sel 1; dw 0x9D0A; mux_sel 1; dw 0x9D10; end",  // mux_sel 10 and 16
         {{"engine1.mapping", {{0, 1}, {16, 0}, {32, 1}, {48, 0}}}}},
        {"NextRollsOverToTheStart", on::mapping_tables,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; "
                    "mux_map_next; mux_map_next; mux_map_next; end"),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x002}, {48, 0x104}, {64, 0x001}}}}},
        {"PreviousRollsOverToTheEnd", on::mapping_tables,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; "
                    "mux_map_prev; mux_map_prev; mux_map_prev; end"),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x104}, {48, 0x002}, {64, 0x001}}}}},
        {"AddressSetsTheIndex", on::mapping_tables,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; mux_map_addr 0x21; mux_map_next; end"),
         {{"engine1.mapping", {{0, 0x001}, {32, 0x002}, {48, 0x104}}}}},
        {"LoadStartActivatesNothing", on::lp5523x,
         with_table("mux_ld_start 0x20; mux_ld_end 0x22; mux_map_next; end"),
         {{"engine1.mapping", {{32, 0x002}}}}},
        {"LoadNextMovesOnlyTheIndex", on::lp5523x,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; mux_ld_next; mux_map_next; end"),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x104}}}}},
        {"LoadPreviousMovesOnlyTheIndex", on::lp5523x,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; mux_ld_prev; mux_map_prev; end"),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x002}}}}},
        {"LoadAddressMovesOnlyTheIndex", on::lp5523x,
         with_table("mux_map_start 0x20; mux_ld_end 0x22; mux_ld_addr 0x21; mux_map_next; end"),
         {{"engine1.mapping", {{0, 0x001}, {48, 0x104}}}}},
        {"TableAddressesAreAbsolute", on::mapping_tables,
         "@1 dw 0b10; @8 mux_map_addr 1; end",
         {{"engine1.mapping", {{0, 0x002}}}},
         {8}},

        {"MappingPushesNoValueAndAnUnmappedLedHolds", on::mapping_tables,
         "mux_sel 1; set_pwm 50; mux_sel 2; ramp 32ticks, 2; end",
         {{"LED1", {{16, 50}}}, {"LED2", {{48, 1}, {64, 2}}}}},
        {"EachLedRampsFromItsOwnValue", on::mapping_tables,
         "mux_sel 1; set_pwm 50; mux_map_addr 5; ramp 32ticks, 2; end; dw 0b11",
         {{"LED1", {{16, 50}, {48, 51}, {64, 52}}}, {"LED2", {{48, 1}, {64, 2}}}}},
        {.name = "LevelWithNothingMapped", .chips = on::mapping_tables,
         .program = "set_pwm 255; end",
         .traces = {{"LED1", {}}},
         .warnings = {"no-led-mapped"}},
        {"RampDownWithAnEmptyRowIsAWait", on::mapping_tables,
         "mux_map_addr 0x20; ramp 4080ticks, -255; mux_sel 1; set_pwm 1; end",
         {{"LED1", {{16 + 255 * 16 + 16, 1}}}}},

        // Engine 2 tries at tick 32, while engine 1 has D1, and at 64, when it has let go.
        {.name = "Engine1WinsOverEngine2", .chips = on::mapping_tables,
         .program = "mux_sel 1; set_pwm 1; wait 16ticks; mux_clr; end; "
                    "@16 mux_sel 1; wait 16ticks; set_pwm 2; wait 16ticks; set_pwm 3; end",
         .traces = {{"LED1", {{16, 1}, {64, 3}}}},
         .starts = {0, 16},
         .warnings = {"led-conflict"}},
        {.name = "Engine2WinsOverEngine3", .chips = on::nine_leds,
         .program = "@16 mux_sel 1; set_pwm 2; end; "
                    "@32 mux_map_addr 0x24; wait 16ticks; set_pwm 3; end; dw 0b11",
         .traces = {{"LED1", {{16, 2}}}, {"LED2", {{32, 3}}}},
         .starts = {std::nullopt, 16, 32},
         .warnings = {"led-conflict"}},
        {"EndWithResetSparesAnotherEnginesLed", on::mapping_tables,
         "mux_sel 1; set_pwm 1; end; @16 mux_sel 1; wait 32ticks; end r",
         {{"LED1", {{16, 1}}}, {"engine2.mapping", {{0, 1}, {64, 0}}}},
         {0, 16}},
    };
}
// clang-format on

INSTANTIATE_TIMINGS(Mapping, mapping_timings());

}  // namespace
}  // namespace ledemu::test
