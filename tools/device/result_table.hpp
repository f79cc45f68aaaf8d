#pragma once

#include "tools/device/trial.hpp"

namespace ledemu::device {

/// A report in Markdown: the version and the hardware, a row for each scenario, and the totals.
std::string format_results(std::span<const TrialResult> results,
                           std::span<const ChipPlacement> chips, const Port& port);

}  // namespace ledemu::device
