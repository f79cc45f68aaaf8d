#pragma once

#include "tests/chips/rig/datasheets.hpp"

namespace ledemu::test {

/// A program, and every change that it makes to some signals, to the tick.
struct Timing {
    struct Trace {
        std::string signal;  ///< LED1 to LED3 stand for the levels of `Datasheet::leds`.
        Samples changes;
    };

    std::string name;
    Chips chips = 0;
    std::string program;
    std::vector<Trace> traces;
    StartAddresses starts = {0};
    std::int64_t last_tick = 40'000;
    Texts settings;
    Texts warnings;
};

struct TimingOnChip {
    Timing timing;
    Datasheet sheet;
};
std::ostream& operator<<(std::ostream& stream, const TimingOnChip& test);

std::vector<TimingOnChip> on_their_chips(const std::vector<Timing>& timings);

class Instructions : public testing::TestWithParam<TimingOnChip> {};

#define INSTANTIATE_TIMINGS(group, timings)                                                   \
    INSTANTIATE_TEST_SUITE_P(group, Instructions, testing::ValuesIn(on_their_chips(timings)), \
                             testing::PrintToStringParamName())

}  // namespace ledemu::test
