#pragma once

namespace ledemu {

/// The speed of a bare loop, measured on the first call.
double baseline_ticks_per_second();

}  // namespace ledemu
