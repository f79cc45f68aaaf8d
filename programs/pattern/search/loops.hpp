#pragma once

#include <map>

#include "programs/pattern/search/expansion.hpp"
#include "programs/pattern/search/repeats.hpp"

namespace ledemu::patterns {

/// Decides where to try loops for the parts that repeat, and keeps the passes found for them.
class LoopMaker {
public:
    explicit LoopMaker(const EngineTask& task);

    /// `beam` holds positions that took equally many words. Those that stand where a pass begins
    /// are offered loops. Within a chase there can be no other, since an engine has one table.
    void offer_loops(std::span<const Expansion> beam, bool within_chase);

private:
    struct Site {
        Repeat repeat;
        std::map<int, std::vector<Code>> passes_by_phase;
        std::vector<CycleCount> searched_from;
        int successes = 0;  ///< Searches whose loop got to the end.
    };

    bool is_left_to_a_chase(const Repeat& repeat) const;
    void offer_at(Site& site, int phase, std::span<const Expansion* const> entries,
                  bool within_chase);

    std::vector<Site> sites_;
};

}  // namespace ledemu::patterns
