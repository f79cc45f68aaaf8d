#include "analysis/peak_of_sum.hpp"

#include <numeric>

namespace ledemu {
namespace {

/// So many places take about as long as a step of the engines.
constexpr std::int64_t places_per_step = 8;

}  // namespace

std::optional<PeakOfSum> PeakOfSum::for_periods(std::span<const std::int64_t> periods) {
    PeakOfSum sum;
    for (const std::int64_t& period : periods) {
        std::int64_t shared = 1;
        for (const std::int64_t& other : periods) {
            if (&other != &period) shared = std::lcm(shared, std::gcd(period, other));
        }
        if (shared > most_places) return std::nullopt;
        sum.folded_.emplace_back(shared, std::numeric_limits<Value>::min());
    }
    return sum;
}

void PeakOfSum::hold(std::size_t sequence, std::int64_t from, std::int64_t to, Value value) {
    std::vector<Value>& folded = folded_[sequence];
    const std::int64_t size = std::ssize(folded);
    std::int64_t place = from % size;
    for (std::int64_t left = std::min(to - from, size); left > 0; --left) {
        folded[place] = std::max(folded[place], value);
        if (++place == size) place = 0;
    }
}

std::optional<Value> PeakOfSum::peak(Budget& budget) const {
    std::int64_t length = 1;
    for (const std::vector<Value>& folded : folded_) length = std::lcm(length, std::ssize(folded));
    if (!budget.try_to_spend(length / places_per_step)) return std::nullopt;

    Value highest = std::numeric_limits<Value>::min();
    for (std::int64_t place = 0; place < length; ++place) {
        Value sum = 0;
        for (const std::vector<Value>& folded : folded_) sum += folded[place % std::ssize(folded)];
        highest = std::max(highest, sum);
    }
    return highest;
}

}  // namespace ledemu
