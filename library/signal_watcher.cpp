#include "signal_watcher.hpp"

#include <utility>

namespace ledemu::library {

// It begins again after a snapshot is restored, and then reports what that has changed.
void SignalWatcher::begin(Time time, std::span<const Value> values) {
    if (reported_.empty()) reported_.assign(values.begin(), values.end());
    instants_ = Coalescer(instant);
    instants_.begin(time, values, selection_);
}

void SignalWatcher::receive(std::span<const Change> changes) {
    instants_.receive(changes, [this](const Coalescer::Instant& each) { report(each); });
}

void SignalWatcher::report(const Coalescer::Instant& changes) {
    const std::int64_t time_ns = Time(changes.stamp()) / nanoseconds(1);
    changes.take_changes([&](SignalId signal, Value value) {
        if (std::exchange(reported_[signal], value) == value) return;
        const SignalInfo& info = signals_->info(signal);
        callback_(context_, info.name.c_str(), time_ns, info.type.to_number(value));
    });
}

}  // namespace ledemu::library
