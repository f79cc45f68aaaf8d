#include <map>

#include "bench.hpp"

namespace ledemu::test {
namespace {

TEST(Lm8502Registers, OnlyFourResetToOtherThanZero) {
    std::map<int, int> values{{0xA0, 0x50}, {0xB0, 0x68}, {0xC0, 0x4F}, {0xE0, 0x42}};
    Rig rig("lm8502");
    for (int address = 0; address <= 0xFF; ++address) {
        EXPECT_EQ(rig.read(address), values[address]) << address;
    }
    EXPECT_EQ(rig.finish(), Texts{"read-outside-load"});
}

TEST(Lm8502Registers, KeepTheBitsThatTable58Lists) {
    struct Row {
        int first;
        int last;
        int kept;
    };
    const std::vector<Row> rows{
        {0x01, 0x01, 0x3C}, {0x02, 0x04, 0xFF}, {0x05, 0x05, 0x00}, {0x06, 0x0F, 0xF9},
        {0x10, 0x10, 0xC0}, {0x11, 0x1A, 0xFF}, {0x1B, 0x1B, 0x07}, {0x1D, 0x1D, 0xFF},
        {0x21, 0x21, 0x1F}, {0x22, 0x22, 0xFF}, {0x26, 0x2F, 0xFF}, {0x35, 0x35, 0xFF},
        {0x36, 0x36, 0xEF}, {0x37, 0x38, 0x3F}, {0x39, 0x3A, 0x00}, {0x3B, 0x3B, 0x03},
        {0x3C, 0x3C, 0xFF}, {0x41, 0x41, 0xFF}, {0x42, 0x42, 0x00}, {0x48, 0x4A, 0xFF},
        {0x4C, 0x4D, 0x3F}, {0x4E, 0x4E, 0x00}, {0x4F, 0x4F, 0x03}, {0x97, 0x97, 0x00},
        {0xA0, 0xA0, 0xFF}, {0xB0, 0xB0, 0xFF}, {0xC0, 0xC0, 0x7F}, {0xD0, 0xD0, 0x00},
        {0xE0, 0xE0, 0xFF}, {0xF0, 0xF0, 0xFF}};
    for (const Row& row : rows) {
        for (int address = row.first; address <= row.last; ++address) {
            Lm8502 rig;
            rig.write(address, 0xFF);
            EXPECT_EQ(rig.read(address), row.kept) << address;
        }
    }
}

TEST(Lm8502Registers, AnswerAtAddress33Only) {
    Rig rig("lm8502");
    EXPECT_EQ(rig.bus().write(0x33, 0x3C, 1), BusResult::ok);
    EXPECT_EQ(rig.bus().write(0x32, 0x3C, 1), BusResult::address_refused);
}

TEST(Lm8502Registers, AdvanceInWritesAndNotInReads) {
    Lm8502 rig;
    rig.write(0x26, {1, 2, 3});
    EXPECT_EQ(rig.read(0x28), 3);
    EXPECT_THAT(rig.warnings(), IsEmpty());
    EXPECT_THAT(rig.read(0x26, 3), ElementsAre(1, 1, 1));
    EXPECT_THAT(rig.warnings(), ElementsAre("no-auto-increment"));
}

TEST(Lm8502Registers, AnyValueInTheResetRegisterResets) {
    for (const int value : {0x00, 0x01, 0xFF}) {
        Lm8502 rig;
        rig.write(0xC0, 0x00);
        rig.write(0x3D, value);
        EXPECT_EQ(rig.read(0xC0), 0x4F);
        EXPECT_EQ(rig.label("power.state"), "standby");
        EXPECT_THAT(rig.finish(), IsEmpty());
    }
}

TEST(Lm8502Registers, TheEnablePinAndALostSupplyReset) {
    for (const char* input : {"EN", "VIN"}) {
        Lm8502 rig;
        rig.write(0x26, 0xFF);
        rig.pulse(input, "0", milliseconds(1));
        rig.wait(milliseconds(1));
        EXPECT_EQ(rig.read(0x00), 0) << input;
        EXPECT_EQ(rig.read(0x26), 0) << input;
    }
}

TEST(Lm8502Registers, EngineInterruptsAreBits2And1AndClearOnReading) {
    Rig rig("lm8502");
    rig.start("end i; wait 15.6ms; end i", {0, 1});
    EXPECT_EQ(rig.at(16, "INT"), 0);
    EXPECT_EQ(rig.read(0x3A), 0x04);
    EXPECT_EQ(rig["INT"], 1);
    rig.run_to(512 + 16);
    EXPECT_EQ(rig.read(0x3A), 0x02);
}

TEST(Lm8502Registers, IntConfigKeepsInterruptsOffThePin) {
    Rig rig("lm8502");
    rig.start("end i", {0}, {"INT_PWM_CONFIG.INT_CONFIG=1"});
    EXPECT_EQ(rig.at(16, "INT"), 1);
    EXPECT_EQ(rig.read(0x3A), 0x04);
}

TEST(Lm8502Registers, AnEngineWritesTheCurrentAndHapticRegisters) {
    Rig rig("lm8502");
    rig.start("mux_sel 10; set_pwm 0x55; mux_sel 11; set_pwm 0x66; end");
    rig.run_to(100);
    EXPECT_EQ(rig.read(0x2F), 0x55);
    EXPECT_EQ(rig.read(0x22), 0x66);
    rig.write(0x22, 1);
    EXPECT_EQ(rig["HAPTIC.level"], 0x66);
    EXPECT_THAT(rig.warnings(), ElementsAre("write-ignored"));
}

TEST(Lm8502Registers, TheResetByteIsAcknowledged) {
    Lm8502 rig;
    EXPECT_EQ(rig.write(0x3D, 0xFF), BusResult::ok);
    EXPECT_EQ(rig.read(0x3D), 0);
}

TEST(Lm8502Registers, StandbyKeepsSettingsAndRefusesCurrents) {
    Rig rig("lm8502");
    rig.write(0x36, 0x09);
    rig.write(0x06, 0x58);
    rig.write(0x48, 100);
    EXPECT_THAT(rig.warnings(), IsEmpty());
    rig.write(0x27, 0xFF);
    EXPECT_THAT(rig.warnings(), ElementsAre("write-ignored"));
    rig.write(0x00, 0x40);
    rig.wait(milliseconds(2));
    EXPECT_EQ(rig["D1.current_ma"], 10);
    EXPECT_EQ(rig["D2.current_ma"], 0);
}

TEST(Lm8502Registers, EngineBusyIsBit4AndNeverInterrupts) {
    Rig rig("lm8502");
    rig.write(0x00, 0x40);
    EXPECT_EQ(rig.read(0x3A), 0x10);
    rig.wait(milliseconds(1));
    EXPECT_EQ(rig["INT"], 1);
    EXPECT_EQ(rig.read(0x3A), 0x00);
}

TEST(Lm8502Registers, MemoryHasThreePages) {
    Lm8502 rig;
    rig.write(0x01, 0x10);
    for (int page = 0; page < 4; ++page) {
        EXPECT_THAT(rig.warnings(), IsEmpty());
        rig.write(0x4F, page);
        rig.write(0x6F, page + 1);
    }
    EXPECT_THAT(rig.warnings(), ElementsAre("program-truncated"));
    for (int page = 0; page < 4; ++page) {
        rig.write(0x4F, page);
        EXPECT_EQ(rig.read(0x6F), page < 3 ? page + 1 : 0);
    }
}

TEST(Lm8502Registers, NeedNoWaitAfterTheEnablePinRises) {
    Lm8502 rig;
    rig.pulse("EN", "0", milliseconds(1));
    EXPECT_EQ(rig.write("ENABLE.CHIP_EN", 1), BusResult::ok);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

TEST(Lm8502Registers, OnlyProgramMemoryWaitsForEngineBusy) {
    Rig rig("lm8502");
    rig.load("mux_sel 1; set_pwm 9; end");
    rig.write("ENGINE1_PC", 0);
    rig.write("ENABLE", 0x60);
    rig.wait(milliseconds(5));
    EXPECT_EQ(rig["D1.level"], 9);
    EXPECT_THAT(rig.finish(), IsEmpty());
}

}  // namespace
}  // namespace ledemu::test
