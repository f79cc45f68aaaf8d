#pragma once

#include "script.hpp"

namespace ledemu::test {

/// A way to play a script. None of them may change what happens.
struct Manner {
    enum class Listening { to_all, to_some, to_outputs, to_levels, to_none };

    Stepping stepping = Stepping::event;
    Listening listening = Listening::to_all;
    bool in_pieces = false;        ///< Waits are cut at random.
    bool reads_signals = false;    ///< After each action, and each piece of a wait.
    bool checks_promises = false;  ///< Waits go from one `next_change` to the next.
    Gene gene = 0;                 ///< For its own random choices.
};

/// All that can be seen of a run.
struct Outcome {
    struct Trace {
        std::string signal;
        std::optional<std::vector<Change>> changes;  ///< If it was listened to.
        Value last = 0;
    };

    std::vector<Trace> traces;
    Texts transfers;  ///< How each went and what it read, and then every register.
    Texts meters;
    Texts warnings;                                   ///< Sorted.
    std::vector<std::pair<Time, int>> warning_order;  ///< Each one's time and chip, as they came.
    Texts broken_promises;
};

Outcome play(const Script& script, const Manner& manner);

/// The first thing that is not the same in both, or nothing.
std::string difference(const Outcome& expected, const Outcome& actual);

}  // namespace ledemu::test
