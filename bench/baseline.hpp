#pragma once

namespace ledemu {

/// Measures the speed of a bare loop, which takes about a third of a second.
double baseline_ticks_per_second();

}  // namespace ledemu
