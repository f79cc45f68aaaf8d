#pragma once

#include <bit>
#include <limits>
#include <utility>

#include "traces/selection.hpp"

namespace ledemu {

/// Gathers changes into instants, so that a trace shows only what stands when an instant is over.
/// A value that changes and changes back leaves nothing, and the order of changes within an
/// instant has no effect.
class Coalescer {
    struct Slot {
        /// Wider than a Value, so that it can start unequal to any.
        std::int64_t taken = std::numeric_limits<std::int64_t>::min();
        Value gathered = 0;
        bool selected = false;
    };

    /// A bit for each of 64 signals.
    using SignalSet = std::uint64_t;
    static constexpr int set_size = 64;

public:
    /// What stands at the end of an instant. It lasts until the coalescer moves on.
    class Instant {
    public:
        /// Its time, in units of the resolution.
        std::int64_t stamp() const { return stamp_; }

        /// Calls `visit(signal, value)`, in the order of the ids, for each selected signal that
        /// differs from when it was last taken.
        template <typename Visit>
        void take_changes(Visit visit) const {
            const auto take = [&](SignalId signal, Value value) {
                Slot& slot = slots_[signal];
                if (!slot.selected || slot.taken == value) return;
                slot.taken = value;
                visit(signal, value);
            };
            for (const Change& change : in_place_) take(change.signal, change.value);
            SignalId first = 0;
            for (SignalSet& set : gathered_) {
                for (SignalSet bits = std::exchange(set, 0); bits != 0; bits &= bits - 1) {
                    const SignalId signal = first + std::countr_zero(bits);
                    take(signal, slots_[signal].gathered);
                }
                first += set_size;
            }
        }

    private:
        friend class Coalescer;
        Instant(std::int64_t stamp, Slot* slots, std::span<const Change> in_place,
                std::span<SignalSet> gathered)
            : stamp_(stamp), slots_(slots), in_place_(in_place), gathered_(gathered) {}

        std::int64_t stamp_;
        Slot* slots_;

        // Its changes are in one of these.
        std::span<const Change> in_place_;
        std::span<SignalSet> gathered_;
    };

    /// Times that round to the same multiple of `resolution` are one instant.
    explicit Coalescer(Time resolution) : resolution_(resolution) {}

    /// Opens the first instant, in which every selected signal counts as changed.
    void begin(Time time, std::span<const Value> values, const Selection& selection);

    /// Calls `close` with each Instant that `changes` leave behind. It should `take_changes`.
    template <typename Close>
    void receive(std::span<const Change> changes, Close close) {
        const Change* next = changes.data();
        const Change* const end = next + changes.size();
        while (next != end) {
            if (next->time < instant_end_) {
                gather(*next++);
            } else {
                move_to(next->time, close);
                next = close_in_place(next, end, close);
            }
        }
    }

    /// Calls `close` and opens a new instant, unless `time` is in the open one.
    template <typename Close>
    void move_to(Time time, Close close) {
        if (time < instant_end_) return;
        close(open_instant());
        open(time);
    }

    Instant open_instant() { return {stamp_, slots_.data(), {}, gathered_}; }

private:
    void open(Time time) {
        stamp_ = (time + resolution_ / 2) / resolution_;
        instant_end_ = resolution_ * (stamp_ + 1) - resolution_ / 2;
    }

    /// Most instants lie whole within a batch, with their changes in the order of the ids, and
    /// need no gathering. Closes those from `first` on, and returns the start of the first other.
    template <typename Close>
    const Change* close_in_place(const Change* first, const Change* end, Close close) {
        for (const Change* next = first + 1; next != end; ++next) {
            if (next->time >= instant_end_) {
                close(Instant(stamp_, slots_.data(), {first, next}, {}));
                open(next->time);
                first = next;
            } else if (next->signal <= next[-1].signal) {
                break;
            }
        }
        return first;
    }

    void gather(const Change& change) {
        const auto signal = static_cast<std::size_t>(change.signal);
        slots_[signal].gathered = change.value;
        gathered_[signal / set_size] |= SignalSet{1} << signal % set_size;
    }

    Time resolution_;
    std::int64_t stamp_ = 0;
    Time instant_end_;
    std::vector<Slot> slots_;
    std::vector<SignalSet> gathered_;  ///< The signals that have changed in the open instant.
};

}  // namespace ledemu
