#pragma once

#include <vector>

#include "analysis/activity.hpp"

namespace ledemu {

/// Engines that no other engine affects, and the cycle that they come to.
struct EngineGroup {
    EngineMask engines = 0;

    /// Has only these engines going, and has been round the cycle at least once.
    EngineRun on_cycle;

    /// Parked engines count as a cycle too: those that wait test for triggers every 16 ticks.
    Ticks period;

    bool moves() const { return !on_cycle.parked(); }

    /// The run at `time`, had it been on its cycle all along.
    EngineRun steady_at(Ticks time) const;
};

/// All of the future of a bank of engines that is left alone.
struct Cycles {
    /// All the engines, at a time from which the groups have nothing to do with one another.
    EngineRun separation;
    std::vector<EngineGroup> groups;

    /// Everything that the engines ever do.
    Activity activity;

    /// By this time every group has been round its cycle.
    Ticks all_seen() const;

    /// The state at `time`, had each group been on its cycle all along. From `all_seen()` on, it is
    /// the true one.
    EngineBankState steady_at(Ticks time) const;

    /// In ticks, the least common multiple of the groups' periods.
    Wide joint_period() const;
};

/// No more steps than this keep a period below 2^44 ticks, and so a joint one within `Wide`.
inline constexpr std::int64_t largest_budget = 1'000'000'000;

/// Throws `Budget::Spent` if the run's budget does not suffice, or if the engines would have to
/// run past `horizon`.
Cycles find_cycles(const EngineRun& start, Ticks horizon = Ticks::max());

}  // namespace ledemu
