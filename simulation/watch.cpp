#include "simulation/watch.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace ledemu {

Watch::Watch(Board& board, std::vector<SignalId> signals)
    : board_(&board), signals_(std::move(signals)) {
    board.add_listener(*this);
}

Watch::~Watch() {
    try {
        board_->remove_listener(*this);
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
        // A trace could not be written. Its file reports that again when it is finished.
    }
}

Time Watch::next_stop(Time limit) const {
    for (const SignalId signal : signals_) {
        limit = std::min(limit, board_->signals().next_edge(signal));
    }
    return board_->next_stop(limit);
}

}  // namespace ledemu
