#include "traces/coalescer.hpp"

namespace ledemu {

void Coalescer::begin(Time time, std::span<const Value> values, const Selection& selection) {
    slots_.clear();
    for (const Value value : values) slots_.push_back({.latest = value});
    groups_.assign((values.size() + group_size - 1) / group_size, Group());
    for (const SignalId signal : selection) {
        Group& group = groups_[signal / group_size];
        group.selected |= std::uint64_t{1} << signal % group_size;
        group.touched = group.selected;
    }
    open(time);
}

}  // namespace ledemu
