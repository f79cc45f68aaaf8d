#include "programs/pattern/search/expansion.hpp"

#include "programs/pattern/search/player.hpp"

namespace ledemu::patterns {

void Expansion::try_code(CodeView code) const {
    if (code.empty()) return;
    Position after = from;
    if (from.time + duration_of(code) <= window.latest && play(task, after, code))
        offer(code, after);
}

int Expansion::try_loop(CodeView prefix, CodeView body, int intended) const {
    Position entry = from;
    if (!play(task, entry, prefix)) return 0;
    const std::vector<Position> after = passes_of(task, entry, body, window.latest);
    const auto most = static_cast<int>(after.size());
    Code code(prefix.begin(), prefix.end());
    code.insert(code.end(), body.begin(), body.end());
    code.emplace_back();
    for (int passes = most; passes >= 2; --passes) {
        if (passes < most - 3 && passes != intended) continue;
        code.back() = Action::loop(body.size(), passes);
        offer(code, after[passes - 1]);
    }
    return most;
}

CycleCount Expansion::horizon() const {
    CycleCount earliest = window.latest;
    for (int lane = 0; lane < task.lane_count(); ++lane) {
        earliest = task.corridor(lane).horizon(from.cursors[lane], earliest);
    }
    return earliest;
}

std::vector<Position> passes_of(const EngineTask& task, Position position, CodeView body,
                                CycleCount latest) {
    Code pass(body.begin(), body.end());
    pass.push_back(Action::wait(1));
    const CycleCount duration = duration_of(pass);
    std::vector<Position> after;
    while (after.size() < most_passes && position.time + duration <= latest &&
           play(task, position, pass)) {
        after.push_back(position);
    }
    return after;
}

}  // namespace ledemu::patterns
