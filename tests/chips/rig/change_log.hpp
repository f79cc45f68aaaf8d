#pragma once

#include "emulator/signal.hpp"

namespace ledemu::test {

/// Keeps the real changes of some signals: of several in one instant only the last counts. Throws
/// if they come out of time order.
class ChangeLog final : public Listener {
public:
    explicit ChangeLog(std::vector<SignalId> signals) : signals_(std::move(signals)) {}

    bool follows(SignalId signal) const { return logs_[signal].followed; }
    const std::vector<Change>& of(SignalId signal) const { return logs_[signal].changes; }

    std::vector<SignalId> wanted() const override { return signals_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time /*time*/) override {}

private:
    struct Log {
        bool followed = false;
        Value first = 0;
        std::vector<Change> changes;
    };

    std::vector<SignalId> signals_;
    std::vector<Log> logs_;  ///< By signal.
    Time latest_;
};

}  // namespace ledemu::test
