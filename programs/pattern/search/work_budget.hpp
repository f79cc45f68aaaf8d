#pragma once

#include <algorithm>
#include <cstdint>

namespace ledemu::patterns {

/// Bounds a search by the work done, so that its result does not depend on the machine. A unit is
/// about one comparison of a level with a corridor.
class WorkBudget {
public:
    /// Each part of the search has the `allowance`, and all together have the `limit`.
    WorkBudget(std::int64_t allowance, std::int64_t limit) : allowance_(allowance), limit_(limit) {}

    void spend(std::int64_t units) { spent_ += units; }
    std::int64_t spent() const { return spent_; }
    void begin_part() { part_start_ = spent_; }

    /// A part that has used up its allowance goes on with an ever smaller share of its breadth.
    int affordable(int breadth) const {
        return static_cast<int>(breadth * allowance_ / std::max(allowance_, spent_ - part_start_));
    }

    bool part_has_spent(int allowances) const {
        return spent_ - part_start_ > allowance_ * allowances;
    }

    /// Whether to begin another try at a result of that length. The longer it is, the more there is
    /// to gain.
    bool can_improve_on(int words) const { return spent_ < worth_of(words) && !is_gone(); }

    /// Once there is a result, the try at a better one may take only so much more work.
    void note_result(int words) {
        constexpr int short_program = 32;
        limit_ = std::min(limit_, spent_ + worth_of(std::max(words, short_program)));
    }

    bool is_gone() const { return spent_ > limit_; }

private:
    std::int64_t worth_of(int words) const {
        constexpr int words_per_allowance = 8;
        return allowance_ * words / words_per_allowance;
    }

    std::int64_t allowance_;
    std::int64_t limit_;
    std::int64_t spent_ = 0;
    std::int64_t part_start_ = 0;
};

}  // namespace ledemu::patterns
