#pragma once

#include "bench.hpp"

namespace ledemu::test {

/// An LP8501 that has just started up on its own clock.
class Lp8501 : public testing::Test {
protected:
    Lp8501() {
        rig.write("CONFIG.INT_CLK_EN", 1);
        rig.write(0x00, 0x40);
        rig.wait(microseconds(500));
    }

    double after_ms(int ms, std::string_view signal = "D1.level") {
        rig.wait(milliseconds(ms));
        return rig[signal];
    }

    std::string state() { return rig.label("power.state"); }

    Rig rig{"lp8501"};
};

}  // namespace ledemu::test
