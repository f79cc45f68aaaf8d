#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace ledemu {

/// A parser under test. Its inputs are ordinary files, and those kept are in fuzz/inputs/NAME.
struct FuzzTarget {
    std::string_view name;

    /// Returns whether the parser accepted the input. It throws only if ledemu is at fault.
    bool (*run)(std::string_view input);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace ledemu
