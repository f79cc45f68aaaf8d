#include "traces/coalescer.hpp"

namespace ledemu {

void Coalescer::begin(Time time, std::span<const Value> values, const Selection& selection) {
    slots_.assign(values.size(), Slot());
    gathered_.assign((values.size() + set_size - 1) / set_size, 0);
    for (const SignalId signal : selection) {
        slots_[signal].selected = true;
        gather({time, signal, values[signal]});
    }
    open(time);
}

}  // namespace ledemu
