#include "emulator/engine/instruction_sets.hpp"

#include <array>

namespace ledemu::instruction_sets {
namespace {

template <std::size_t... Sizes>
constexpr auto join(const std::array<Encoding, Sizes>&... groups) {
    std::array<Encoding, (Sizes + ...)> table;
    std::size_t next = 0;
    const auto append = [&](const auto& group) {
        for (const Encoding& encoding : group) table[next++] = encoding;
    };
    (append(groups), ...);
    return table;
}

// clang-format off
constexpr auto pwm_drivers = std::to_array<Encoding>({
    {Op::go_to_start,     "rst",           "0000 0000 0000 0000"},
    {Op::set,             "set_pwm",       "0 1 00000 0 vvvvvvvv"},
    {Op::set,             "set_pwm",       "0 x 00000 x vvvvvvvv"},
    {Op::wait,            "wait",          "0 p ttttt x 00000000"},
    {Op::ramp,            "ramp",          "0 p ttttt s nnnnnnnn"},
});

constexpr auto lm8502_drivers = std::to_array<Encoding>({
    {Op::go_to_start,     "rst",           "0000 0000 0000 0000"},
    {Op::set,             "set_pwm",       "0 1 00000 x vvvvvvvv"},
    {Op::set_relative,    "set_rel",       "0 0 00000 s vvvvvvvv"},
    {Op::wait,            "wait",          "0 p ttttt x 00000000"},
    {Op::ramp,            "ramp",          "0 p ttttt s nnnnnnnn"},
});

constexpr auto lp55231_mapping = std::to_array<Encoding>({
    {Op::mux_ld_start,    "mux_ld_start",  "1001 1110 0 aaaaaaa"},
    {Op::mux_map_start,   "mux_map_start", "1001 1100 0 aaaaaaa"},
    {Op::mux_ld_end,      "mux_ld_end",    "1001 1100 1 aaaaaaa"},
    {Op::mux_clr,         "mux_clr",       "1001 1101 0 0000000"},
    {Op::mux_sel,         "mux_sel",       "1001 1101 0 vvvvvvv"},
    {Op::mux_map_next,    "mux_map_next",  "1001 1101 1000 0000"},
    {Op::mux_map_prev,    "mux_map_prev",  "1001 1101 1100 0000"},
    {Op::mux_ld_next,     "mux_ld_next",   "1001 1101 1000 0001"},
    {Op::mux_ld_prev,     "mux_ld_prev",   "1001 1101 1100 0001"},
    {Op::mux_ld_addr,     "mux_ld_addr",   "1001 1111 0 aaaaaaa"},
    {Op::mux_map_addr,    "mux_map_addr",  "1001 1111 1 aaaaaaa"},
});

// The LP8501's and LM8502's mux_ld_start is the word that the LP55231 calls mux_map_start.
constexpr auto lp8501_mapping = std::to_array<Encoding>({
    {Op::mux_map_start,   "mux_ld_start",  "1001 1100 0 aaaaaaa"},
    {Op::mux_ld_end,      "mux_ld_end",    "1001 1100 1 aaaaaaa"},
    {Op::mux_clr,         "mux_clr",       "1001 1101 0 0000000"},
    {Op::mux_sel,         "mux_sel",       "1001 1101 0 vvvvvvv"},
    {Op::mux_map_next,    "mux_inc",       "1001 1101 1000 0000"},
    {Op::mux_map_prev,    "mux_dec",       "1001 1101 1100 0000"},
    {Op::mux_map_addr,    "mux_set",       "1001 1111 1 aaaaaaa"},
});

// These come after the mapping rows, which occupy the words whose target would be variable D.
constexpr auto variables = std::to_array<Encoding>({
    {Op::undefined,       "",              "1001 11xx xxxx xxxx"},
    {Op::variable_ramp,   "ramp",          "1000 0100 00 p s ff gg"},
    {Op::variable_set,    "set_pwm",       "1000 0100 0110 00 ff"},
    {Op::variable_branch, "branch",        "1000 011 aaaaaaa ff"},
    {Op::jne,             "jne",           "1000 100 nnnnn ff gg"},
    {Op::jl,              "jl",            "1000 101 nnnnn ff gg"},
    {Op::jge,             "jge",           "1000 110 nnnnn ff gg"},
    {Op::je,              "je",            "1000 111 nnnnn ff gg"},
    {Op::ld,              "ld",            "1001 rr 00 vvvvvvvv"},
    {Op::add,             "add",           "1001 rr 01 vvvvvvvv"},
    {Op::sub,             "sub",           "1001 rr 10 vvvvvvvv"},
    {Op::variable_add,    "add",           "1001 rr 11 0000 ff gg"},
    {Op::variable_sub,    "sub",           "1001 rr 11 0001 ff gg"},
});

constexpr auto lp55231_flow = std::to_array<Encoding>({
    {Op::branch,          "branch",        "101 nnnnnn aaaaaaa"},
    {Op::interrupt,       "int",           "1100 0100 0000 0000"},
    {Op::end,             "end",           "110 i z 000 0000 0000"},
    {Op::trigger,         "trigger",       "111 Wxxwww Exxeee 0"},
});

constexpr auto lp8501_flow = std::to_array<Encoding>({
    {Op::branch,          "branch",        "101 nnnnnn aaaaaaa"},
    {Op::interrupt,       "int",           "1100 0100 0000 0000"},
    {Op::end,             "end",           "110 i z xxx xxxx xxxx"},
    {Op::trigger,         "trigger",       "111 Wxxwww Exxeee x"},
});

constexpr auto lm8502_flow = std::to_array<Encoding>({
    {Op::branch,          "branch",        "101 nnnnnn aaaaaaa"},
    {Op::interrupt,       "int",           "1100 0100 0000 0000"},
    {Op::undefined,       "",              "1100 010 x xx 000000"},
    {Op::fast_ramp,       "fast_ramp",     "1100 010 s vv nnnnnn"},
    {Op::end,             "end",           "110 i z 0xx xxxx xxxx"},
    {Op::trigger,         "trigger",       "111 Wxxxww Exxxee x"},
});

// The chip ignores a branch's top three address bits, but TI's compiler fills them in.
constexpr auto lp5562_common = std::to_array<Encoding>({
    {Op::go_to_start,     "start",         "0000 0000 0000 0000"},
    {Op::set,             "set_pwm",       "0 1 000000 vvvvvvvv"},
    {Op::set,             "set_pwm",       "0 0 000000 vvvvvvvv"},
    {Op::wait,            "wait",          "0 p tttttt x 0000000"},
    {Op::ramp,            "ramp",          "0 p tttttt s nnnnnnn"},
    {Op::branch,          "branch",        "101 nnnnnn aaaaaaa"},
    {Op::end,             "end",           "110 i z xxx xxxx xxxx"},
});

constexpr auto lp5562_trigger = std::to_array<Encoding>({
    {Op::trigger,         "trigger",       "111 xxxwww xxxeee x"},
});

constexpr auto lp5521_trigger = std::to_array<Encoding>({
    {Op::trigger,         "trigger",       "111 Wxxwww Exxeee x"},
});
// clang-format on

constexpr auto lp55231_table = join(pwm_drivers, lp55231_mapping, variables, lp55231_flow);
constexpr auto lp8501_table = join(pwm_drivers, lp8501_mapping, lp8501_flow);
constexpr auto lm8502_table = join(lm8502_drivers, lp8501_mapping, variables, lm8502_flow);
constexpr auto lp5562_table = join(lp5562_common, lp5562_trigger);
constexpr auto lp5521_table = join(lp5562_common, lp5521_trigger);

constexpr ChannelMask nine_leds = 0x01FF;
constexpr ChannelMask nine_leds_and_gpo = nine_leds | 1 << gpo_channel;
constexpr ChannelMask ten_leds_and_haptic = 0x03FF | 1 << haptic_channel;

constexpr InstructionSet with_private_memory(std::span<const Encoding> encodings) {
    return {.encodings = encodings,
            .memory_words = 48,
            .channels = 0b111,
            .has_mapping_tables = false,
            .extra_ramp_steps = 1};
}

}  // namespace

constexpr InstructionSet lp55231{.encodings = lp55231_table, .channels = nine_leds};
constexpr InstructionSet lp5523{.encodings = lp55231_table, .channels = nine_leds_and_gpo};
constexpr InstructionSet lp8501{.encodings = lp8501_table, .channels = nine_leds_and_gpo};
constexpr InstructionSet lm8502{
    .encodings = lm8502_table, .engines = 2, .memory_words = 48, .channels = ten_leds_and_haptic};
constexpr InstructionSet lp5562 = with_private_memory(lp5562_table);
constexpr InstructionSet lp5521 = with_private_memory(lp5521_table);

}  // namespace ledemu::instruction_sets
