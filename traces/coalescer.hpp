#pragma once

#include <bit>
#include <utility>

#include "traces/selection.hpp"

namespace ledemu {

/// Gathers changes into instants, so that a trace shows only what stands when an instant is over.
/// A value that changes and changes back leaves nothing, and the order of changes within an
/// instant has no effect.
class Coalescer {
public:
    /// Times that round to the same multiple of `resolution` are one instant.
    explicit Coalescer(Time resolution) : resolution_(resolution) {}

    /// Opens the first instant, in which every selected signal counts as changed.
    void begin(Time time, std::span<const Value> values, const Selection& selection);

    /// Calls `close` for each instant that `changes` leave behind. It should `take_changes`.
    template <typename Close>
    void receive(std::span<const Change> changes, Close close) {
        for (const Change& change : changes) {
            move_to(change.time, close);
            const auto signal = static_cast<std::size_t>(change.signal);
            slots_[signal].latest = change.value;
            groups_[signal / group_size].touched |= std::uint64_t{1} << signal % group_size;
        }
    }

    /// Calls `close` and opens a new instant, unless `time` is in the open one.
    template <typename Close>
    void move_to(Time time, Close close) {
        if (time < next_instant_) return;
        close();
        open(time);
    }

    /// Calls `visit(signal, value)`, in the order of the ids, for each selected signal that differs
    /// from when it was last taken.
    template <typename Visit>
    void take_changes(Visit visit) {
        Slot* const slots = slots_.data();
        SignalId first = 0;
        for (Group& group : groups_) {
            std::uint64_t bits = std::exchange(group.touched, 0) & group.selected;
            for (; bits != 0; bits &= bits - 1) {
                const SignalId signal = first + std::countr_zero(bits);
                Slot& slot = slots[signal];
                if (slot.latest == slot.taken) continue;
                slot.taken = slot.latest;
                visit(signal, slot.latest);
            }
            first += group_size;
        }
    }

    /// The open instant, in units of the resolution.
    std::int64_t stamp() const { return stamp_; }

private:
    static constexpr int group_size = 64;

    /// Sets of signals, a bit for each.
    struct Group {
        std::uint64_t touched = 0;
        std::uint64_t selected = 0;
    };

    struct Slot {
        Value latest = 0;
        /// Wider than a Value, so that it can start unequal to any.
        std::int64_t taken = std::numeric_limits<std::int64_t>::min();
    };

    void open(Time time) {
        stamp_ = (time + resolution_ / 2) / resolution_;
        next_instant_ = resolution_ * (stamp_ + 1) - resolution_ / 2;
    }

    Time resolution_;
    std::int64_t stamp_ = 0;
    Time next_instant_;
    std::vector<Slot> slots_;
    std::vector<Group> groups_;
};

}  // namespace ledemu
