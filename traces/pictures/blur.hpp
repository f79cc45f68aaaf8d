#pragma once

#include "traces/pictures/waveform.hpp"

namespace ledemu {

/// The waveform's `columns`, without the detail that would beat with them and show as a moiré.
///
/// Where it swings back within `detail` columns, `low` and `high` bridge the gap, and `mean` is
/// smoothed. Peaks keep their place and height, and lone edges stay sharp.
std::vector<Extent> blurred_columns(const Waveform& waveform, int count, int detail);

}  // namespace ledemu
