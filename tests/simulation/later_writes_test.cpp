#include <gmock/gmock.h>

#include "chips/catalogue.hpp"
#include "programs/reader.hpp"
#include "simulation/simulation.hpp"

namespace ledemu {
namespace {

// R is at 200 for the first 100 ms of every 300 ms, and at 50 for the rest.
constexpr std::string_view two_levels = R"(cd /sys/class/leds/red
while true; do
    echo 200 > brightness; sleep 0.1
    echo 50 > brightness; sleep 0.2
done
)";

class ScriptPlayback : public testing::Test {
protected:
    Program program(std::string_view text) const { return parse_program(text, "p", *chip); }

    int red_at(Time time) {
        simulation.advance_to(time);
        return static_cast<int>(
            simulation.board().read(simulation.board().signals().find("R.level").value()));
    }

    const ChipInfo* chip = find_chip("lp5521");
    Simulation simulation{plan_for({chip, program(two_levels)})};
};

TEST_F(ScriptPlayback, ALoopGoesOnForEver) {
    EXPECT_EQ(red_at(milliseconds(99)), 200);
    EXPECT_EQ(red_at(milliseconds(101)), 50);
    EXPECT_EQ(red_at(milliseconds(30'050)), 200);  // Each round also takes 0.15 ms on the bus.
    EXPECT_EQ(red_at(milliseconds(30'200)), 50);
}

TEST_F(ScriptPlayback, ASnapshotHoldsThePlaceInTheScript) {
    simulation.advance_to(milliseconds(50));
    const Simulation::Snapshot snapshot = simulation.snapshot();
    simulation.advance_to(milliseconds(750));
    simulation.restore(snapshot);
    EXPECT_EQ(red_at(milliseconds(99)), 200);
    EXPECT_EQ(red_at(milliseconds(101)), 50);
}

TEST_F(ScriptPlayback, TheNextLoadEndsIt) {
    simulation.load(0, {program("echo 7 > /sys/class/leds/red/brightness")});
    EXPECT_EQ(red_at(milliseconds(150)), 7);
    EXPECT_EQ(simulation.next_stop(never), never);
}

}  // namespace
}  // namespace ledemu
