// Each chip has exactly the instructions of its own datasheet.

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {
namespace {

struct Definition {
    Word word;
    Chips chips;
};

constexpr Chips nowhere = 0;

constexpr auto definitions = std::to_array<Definition>({
    {0x9C20, on::mapping_tables},      // mux_map_start
    {0x9CA0, on::mapping_tables},      // mux_ld_end
    {0x9D00, on::mapping_tables},      // mux_clr
    {0x9D01, on::mapping_tables},      // mux_sel
    {0x9D80, on::mapping_tables},      // mux_map_next
    {0x9DC0, on::mapping_tables},      // mux_map_prev
    {0x9FA0, on::mapping_tables},      // mux_map_addr
    {0x9E20, on::lp5523x},             // mux_ld_start
    {0x9D81, on::lp5523x},             // mux_ld_next
    {0x9DC1, on::lp5523x},             // mux_ld_prev
    {0x9F20, on::lp5523x},             // mux_ld_addr
    {0x8400, on::variables},           // ramp
    {0x8460, on::variables},           // set_pwm
    {0x8604, on::variables},           // branch
    {0x8800, on::variables},           // jne
    {0x8A00, on::variables},           // jl
    {0x8C00, on::variables},           // jge
    {0x8E00, on::variables},           // je
    {0x9001, on::variables},           // ld
    {0x9101, on::variables},           // add
    {0x9201, on::variables},           // sub
    {0x9301, on::variables},           // add
    {0x9311, on::variables},           // sub
    {0xC400, on::all},                 // int, or an end where its low bits do not matter
    {0xC501, on::all & ~on::lp5523x},  // fast_ramp, or such an end
    {0x8000, nowhere},
    {0x8440, nowhere},
    {0x8464, nowhere},
    {0x9321, nowhere},
    {0x9D82, nowhere},
    {0x9E80, nowhere},
});

class OwnSet : public ChipTest {};
INSTANTIATE_ON(OwnSet, on::all);

TEST_P(OwnSet, OtherWordsWarnAndDoNothingFor16Ticks) {
    for (const auto& [word, chips] : definitions) {
        SCOPED_TRACE(testing::Message() << std::hex << word);
        Rig fresh(sheet().name);
        fresh.start({word, 0xA001});
        EXPECT_EQ(fresh.at(15, "engine1.pc"), 0);
        if (sheet().is(chips)) {
            EXPECT_EQ(fresh.warnings(), Texts{});
            continue;
        }
        EXPECT_EQ(fresh.at(16, "engine1.pc"), 1);
        EXPECT_EQ(fresh[led()], 0);
        ASSERT_EQ(fresh.warnings(), Texts{"undefined-instruction"});
        EXPECT_EQ(fresh.diagnostics()[0].time, fresh.time_of(0));
        EXPECT_EQ(fresh.diagnostics()[0].address, 0);
    }
}

TEST_P(OwnSet, WordInALoopWarnsOnce) {
    rig.start({0x8000, 0x0000});
    rig.run_to(1000);
    EXPECT_EQ(rig.finish(), Texts{"undefined-instruction"});
}

}  // namespace
}  // namespace ledemu::test
