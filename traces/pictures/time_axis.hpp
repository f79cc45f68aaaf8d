#pragma once

#include <string>
#include <vector>

#include "emulator/time.hpp"

namespace ledemu {

struct AxisMark {
    double position = 0;  ///< From 0 to 1.
    std::string label;
};

/// At most eleven marks at round times, all in one unit. If `start` is so late that the labels
/// would be long, they count from it and begin with `+`.
std::vector<AxisMark> mark_time_axis(Time start, Time duration);

}  // namespace ledemu
