#include "traces/coalescer.hpp"

namespace ledemu {

void Coalescer::begin(Time time, std::span<const Value> values, const Selection& selection) {
    slots_.assign(values.size(), Slot());
    gathered_.clear();
    for (const SignalId signal : selection) {
        slots_[signal].selected = true;
        gather({time, signal, values[signal]});
    }
    open(time);
}

// Changes mostly come in the order of their ids, so the search is from the back.
void Coalescer::gather(const Change& change) {
    auto place = gathered_.end();
    while (place != gathered_.begin() && place[-1].signal >= change.signal) --place;
    if (place != gathered_.end() && place->signal == change.signal) {
        *place = change;
    } else {
        gathered_.insert(place, change);
    }
}

}  // namespace ledemu
