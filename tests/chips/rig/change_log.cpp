#include "tests/chips/rig/change_log.hpp"

#include <stdexcept>

namespace ledemu::test {

void ChangeLog::begin(Time time, std::span<const Value> values) {
    latest_ = time;
    logs_.resize(values.size());
    for (const SignalId signal : signals_) logs_[signal] = {true, values[signal]};
}

void ChangeLog::receive(std::span<const Change> changes) {
    for (const Change& change : changes) {
        if (change.time < latest_) throw std::logic_error("signal changes are out of time order");
        latest_ = change.time;

        auto& [followed, first, log] = logs_[change.signal];
        if (!followed) continue;
        if (!log.empty() && log.back().time == change.time) log.pop_back();
        if (change.value != (log.empty() ? first : log.back().value)) log.push_back(change);
    }
}

}  // namespace ledemu::test
