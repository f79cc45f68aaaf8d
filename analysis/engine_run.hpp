#pragma once

#include <exception>

#include "emulator/engine/engine_bank.hpp"

namespace ledemu {

inline constexpr EngineMask every_engine = external_trigger - 1;

/// How much work an analysis may still do, in steps. A step is a tick on which an engine acts.
class Budget {
public:
    struct Spent : std::exception {};

    explicit Budget(std::int64_t steps) : left_(steps) {}

    std::int64_t left() const { return left_; }

    /// Throws `Spent` if there are not that many.
    void spend(std::int64_t steps) {
        if (!try_to_spend(steps)) throw Spent();
    }

    bool try_to_spend(std::int64_t steps) {
        if (steps > left_) return false;
        left_ -= steps;
        return true;
    }

private:
    std::int64_t left_;
};

/// The state with only those engines going on. The others stand still and keep their LEDs.
EngineBankState with_only(EngineMask engines, EngineBankState state);

/// Engines that run without a chip around them, at the cost of a budget. A copy runs on by itself.
class EngineRun {
public:
    EngineRun(const EngineBank& bank, Budget& budget) : bank_(bank), budget_(&budget) {}

    const EngineBank& bank() const { return bank_; }
    const EngineBankState& state() const { return bank_.state(); }

    /// How many ticks it has run.
    Ticks now() const { return now_; }

    /// True if no engine will ever act again.
    bool parked() const { return bank_.quiet_ticks() == Ticks::max(); }

    /// How many ticks take it through its next step; `Ticks::max()` if it is parked.
    Ticks until_step() const { return parked() ? Ticks::max() : bank_.quiet_ticks() + Ticks(1); }

    /// Runs through the next step. It must not be parked.
    void step() {
        budget_->spend(1);
        const Ticks quiet = bank_.quiet_ticks();
        bank_.skip(quiet);
        bank_.tick();
        now_ += quiet + Ticks(1);
    }

    void run_for(Ticks ticks);

    /// A run of the same program that has that state at that time.
    EngineRun at(Ticks time, const EngineBankState& state) const;

    EngineEvents take_events() { return bank_.take_events(); }
    ChannelMask take_written_channels() { return bank_.take_written_channels(); }

private:
    EngineBank bank_;
    Budget* budget_;
    Ticks now_;
};

/// Runs two side by side for `length`. Calls `visit` at the start, after each step of either and at
/// the end, and stops as soon as that returns false. Returns whether it never did.
template <typename Visitor>
bool run_abreast(EngineRun& first, EngineRun& second, Ticks length, Visitor visit) {
    while (visit()) {
        if (length == Ticks()) return true;
        const Ticks stride = std::min({first.until_step(), second.until_step(), length});
        first.run_for(stride);
        second.run_for(stride);
        length -= stride;
    }
    return false;
}

}  // namespace ledemu
