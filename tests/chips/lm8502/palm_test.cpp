// What Palm's driver for the HP TouchPad does on the bus.

#include "bench.hpp"
#include "programs/reader.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

void probe_as_palm(Rig& rig) {
    rig.set("CLK", "32768Hz");
    rig.write(0x3D, 0xFF);
    rig.wait(milliseconds(50));
    rig.write(0x00, 0x40);
    rig.write(0x36, 0x0A);
    rig.wait(milliseconds(2));
}

// EXEC is set to run while the engine is still in load mode.
void start_as_palm(Rig& rig, int engine, const Program& program) {
    const std::string execution = "ENABLE.ENGINE" + std::to_string(engine + 1) + "_EXEC";
    const std::string mode = "ENGINE_CNTRL2.ENGINE" + std::to_string(engine + 1) + "_MODE";
    rig.write(execution, 0);
    rig.write(mode, 0);
    rig.write(0x37 + engine, 0);
    while (rig.read("STATUS.ENGINE_BUSY") != 0) rig.wait(microseconds(100));
    rig.write(0x4C + engine, 16 * engine);
    rig.write(0x4F, engine);
    rig.write(mode, 1);
    for (int index = 0; index < 16; ++index) {
        const Word word = program.word(16 * engine + index);
        rig.write(0x50 + 2 * index, word >> 8);
        rig.write(0x51 + 2 * index, word & 0xFF);
    }
    rig.write(execution, 2);
    rig.write(mode, 2);
}

TEST(Lm8502Palm, TheSequenceStartsBothEnginesWithoutAWarning) {
    Program program{.words = {0x9D01, 0xE100, 0x40FF, 0xC000}};
    program.words.resize(16);
    program.words.insert(program.words.end(), {0x9D02, 0x4080, 0xE002, 0xC000});
    Rig rig("lm8502");
    probe_as_palm(rig);
    start_as_palm(rig, 0, program);
    start_as_palm(rig, 1, program);
    rig.wait(milliseconds(5));
    EXPECT_EQ(rig["D1.current_ma"], 3);
    EXPECT_EQ(rig["D2.level"], 0x80);

    for (int address = 0; address <= 0xF0; ++address) rig.read(address);
    EXPECT_THAT(rig.finish(), ElementsAre("read-outside-load"));
}

// Each program has five short instructions and three ramps of 127 steps, each with a wait, and
// then seven rounds of such a ramp, its own pause and a branch.
TEST(Lm8502Palm, TheTouchPadsPulsesRepeatOnTime) {
    SKIP_WITHOUT_CORPUS();
    struct Row {
        std::string name;
        int pause;
        int brightest;
    };
    for (const Row& row :
         {Row{"pulse", 30, 127}, Row{"pulse_long", 30, 254}, Row{"pulse_longshort", 22, 127},
          Row{"pulse_quick", 6, 255}, Row{"pulse_quickshort", 6, 127}}) {
        SCOPED_TRACE(row.name);
        Rig rig("lm8502");
        const Program program =
            read_program(corpus_path("lm8502/touchpad-" + row.name + ".hex"), rig.info());
        probe_as_palm(rig);
        rig.record("engine1.pc");
        rig.record("D3.level");
        start_as_palm(rig, 0, program);
        start_as_palm(rig, 1, program);
        rig.wait(seconds(11));

        std::vector<std::int64_t> restarts;
        for (const Sample& pc : rig.changes("engine1.pc")) {
            if (pc.value == 0) restarts.push_back(pc.tick);
        }
        ASSERT_GE(restarts.size(), 2);
        constexpr int ramp = 127 * 2 * 16;
        EXPECT_EQ(restarts[1] - restarts[0],
                  5 * 16 + 3 * (ramp + 6 * 512) + 7 * (ramp + row.pause * 512 + 16));

        double brightest = 0;
        for (const Sample& level : rig.changes("D3.level")) {
            brightest = std::max(brightest, level.value);
        }
        EXPECT_EQ(brightest, row.brightest);
    }
}

// The reset program maps an empty row, so it ends after 3 × 16 + 255 × 16 ticks with nothing moved.
TEST(Lm8502Palm, TheTouchPadsResetProgramReplacesAPulse) {
    SKIP_WITHOUT_CORPUS();
    Rig rig("lm8502");
    const Program pulse = read_program(corpus_path("lm8502/touchpad-pulse.hex"), rig.info());
    probe_as_palm(rig);
    start_as_palm(rig, 0, pulse);
    start_as_palm(rig, 1, pulse);
    rig.wait(milliseconds(170));
    EXPECT_NEAR(rig["D1.current_ma"], 3.0 * 127 / 255, 0.0001);

    start_as_palm(rig, 0, read_program(corpus_path("lm8502/touchpad-reset.hex"), rig.info()));
    const std::int64_t end = rig.tick() + 3 * 16 + 255 * 16;
    rig.run_to(end - 1);
    EXPECT_EQ(rig.label("engine1.state"), "run");
    rig.run_to(end + 1);
    EXPECT_EQ(rig.label("engine1.state"), "ended");

    EXPECT_THAT(rig.warnings(), IsEmpty());
}

}  // namespace
}  // namespace ledemu::test
