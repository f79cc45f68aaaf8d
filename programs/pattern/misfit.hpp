#pragma once

#include <functional>

#include "programs/pattern/pattern.hpp"
#include "support/error.hpp"

namespace ledemu::patterns {

struct Misfit : Error {
    using Error::Error;
};

/// Says that the pattern does not fit, and at which wider tolerances it does. It asks `fits` about
/// a few.
Misfit misfit_error(const Pattern& pattern, const ChipInfo& chip, bool for_linux,
                    Tolerances tolerances, const std::function<bool(Tolerances)>& fits);

}  // namespace ledemu::patterns
