#include <gtest/gtest.h>

#include "emulator/engine/engine_bank.hpp"
#include "emulator/engine/instruction_sets.hpp"

namespace ledemu {
namespace {

// A chip reacts to every action, and must not do so at a time that it has not announced.
TEST(WaitingEngine, DoesNotActWhileItsTriggerIsMissing) {
    EngineBank bank(instruction_sets::lp5562);
    bank.write_word(0, 0xE100);
    bank.set_mode(0, EngineMode::run);
    bank.set_execution(0, Execution::run);
    EXPECT_TRUE(bank.tick());
    EXPECT_EQ(bank.quiet_ticks(), Ticks::max());
    for (int tick = 1; tick <= 64; ++tick) EXPECT_FALSE(bank.tick()) << tick;
}

}  // namespace
}  // namespace ledemu
