#pragma once

#include "traces/selection.hpp"

namespace ledemu {

/// In the signal's fixed-point units; `SignalType::to_number` converts them.
struct SignalStatistics {
    Value min = 0;
    Value max = 0;
    Value last = 0;
    double mean = 0;  ///< Weighted by time.
};

/// Finds each selected signal's range and mean. A value that lasts no time does not count, unless
/// the whole run lasts none.
class Statistics final : public Listener {
public:
    explicit Statistics(Selection selection) : selection_(std::move(selection)) {}

    std::vector<SignalId> wanted() const override { return selection_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time time) override;

    /// The results for a selected signal, once the run has ended.
    SignalStatistics of(SignalId signal) const;

    /// When a selected signal last changed, or else the start.
    Time last_change(SignalId signal) const { return tallies_[signal].since; }

    Time duration() const { return end_ - start_; }

private:
    struct alignas(64) Tally {
        Wide area = 0;  ///< The sum of value times duration, which is exact.
        Time since;
        Value value = 0;
        Value min = std::numeric_limits<Value>::max();
        Value max = std::numeric_limits<Value>::min();
        bool selected = false;

        void hold_until(Time time);
    };

    Selection selection_;
    std::vector<Tally> tallies_;  ///< By signal.
    Time start_;
    Time end_;
};

}  // namespace ledemu
