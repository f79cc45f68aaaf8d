#pragma once

#include <deque>

#include "programs/pattern/search/expansion.hpp"

namespace ledemu::patterns {

class LoopMaker;

/// Looks for short code that keeps an engine's lanes within their corridors. It goes on a word at
/// a time, and of the code of each length it keeps a few that get far in different ways.
class BeamSearch {
public:
    struct Goal {
        EndWindow window;
        CycleCount best_end = 0;
        int most_words = 0;
        bool is_whole = false;  ///< The code is for the whole pattern.
        bool within_chase = false;
        bool lanes_swap = false;  ///< The next pass is for other lanes.
    };

    /// Code that ends in the window, or after which no level needs to change before that.
    struct Arrival {
        CycleCount end = 0;
        bool in_window = false;
        bool is_closed = false;  ///< It leaves the levels so that it could be played again.
        std::int64_t error = 0;
        std::size_t candidate = 0;
    };

    BeamSearch(const EngineTask& task, LoopMaker& loops, const Position& start, const Goal& goal);

    /// Goes on to code of one more word. False when there can be none.
    bool advance();

    /// Those of the present length, the most promising first.
    std::vector<Arrival> arrivals() const;
    Code code_of(const Arrival& arrival) const;

private:
    /// A way to continue a node. Its position is worked out again if it becomes a node itself.
    struct Candidate {
        int parent = -1;
        std::uint32_t first_action = 0;
        std::uint32_t action_count = 0;
        std::uint64_t rows = 0;  ///< A hashed bit for each row that is paid for.
        CycleCount end = 0;
        CycleCount horizon = 0;
        CycleCount progress = 0;
        LaneMask mapping = 0;
        bool ends_with_jump = false;
        bool is_closed = false;
        int oddities = 0;
        std::int64_t error = 0;
    };

    struct Node {
        Candidate origin;
        Position position;
    };

    void add_candidate(int parent, CodeView code, const Position& after);
    void assess(Candidate& candidate, const Position& after) const;
    bool is_closed(const Position& position) const;
    std::vector<Candidate> choose_beam(std::span<const Candidate> candidates) const;
    CodeView actions_of(const Candidate& candidate) const;
    void expand(std::span<const Expansion> beam);

    const EngineTask* task_;
    LoopMaker* loops_;
    Position start_;
    Goal goal_;
    int words_ = 0;
    std::vector<std::vector<Candidate>> candidates_;  ///< By their number of words.
    std::deque<Node> nodes_;
    Code actions_;
};

}  // namespace ledemu::patterns
