#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/engine_run.hpp"
#include "emulator/signal.hpp"

namespace ledemu {

/// The highest value that a sum of periodic sequences ever has, found without going through their
/// joint period.
///
/// By the Chinese remainder theorem, places in the sequences come together if and only if each two
/// agree modulo the greatest common divisor of their periods. So a sequence can be folded onto the
/// part of its period that it shares with the others, keeping the highest value at each place.
class PeakOfSum {
public:
    /// No folded sequence is longer, which bounds the memory.
    static constexpr std::int64_t most_places = 1 << 18;

    /// Nothing if the periods share too much for that.
    static std::optional<PeakOfSum> for_periods(std::span<const std::int64_t> periods);

    /// The sequence has that value at the places in [from, to). One whole period must be given.
    void hold(std::size_t sequence, std::int64_t from, std::int64_t to, Value value);

    /// Nothing if the budget does not suffice.
    std::optional<Value> peak(Budget& budget) const;

private:
    std::vector<std::vector<Value>> folded_;
};

}  // namespace ledemu
