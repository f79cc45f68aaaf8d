// What the chip promises to those who skip periods of its programs.

#include "bench.hpp"

namespace ledemu::test {
namespace {

/// D1 is lit, and the host has paused after that write.
void settle_after(Lm8502& rig, int address, int value) {
    rig.write(0x26, 0xFF);
    rig.write(address, value);
    rig.rest();
}

TEST(Lm8502Skipping, IsRefusedWhileABlockRemembersOrSharesWhatTheEnginesDo) {
    for (const auto& [address, value, follows] : {std::tuple{0x3C, 0x01, true},
                                                  {0x1D, 0x01, true},      // Ambient light.
                                                  {0xA0, 0x01, true},      // The indicator.
                                                  {0x36, 0x29, true},      // Power save.
                                                  {0x36, 0x89, false},     // D from the ADC.
                                                  {0x41, 0xAF, false},     // Conversions.
                                                  {0x21, 0x02, false},     // The motor.
                                                  {0x1D, 0x08, false},     // The generator dims.
                                                  {0xA0, 0x02, false}}) {  // The torch.
        Lm8502 rig;
        settle_after(rig, address, value);
        EXPECT_EQ(rig.board().chip(0).engine_system()->follows_engines(), follows)
            << address << " " << value;
    }
}

TEST(Lm8502Skipping, IsRefusedWhilePowerSaveRestartsTheLightSensor) {
    Lm8502 rig;
    rig.write(0x36, 0x29);
    settle_after(rig, 0x1D, 0x01);
    EXPECT_FALSE(rig.board().chip(0).engine_system()->follows_engines());
}

}  // namespace
}  // namespace ledemu::test
