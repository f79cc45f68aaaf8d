#pragma once

#include <deque>

#include "tools/device/timing_range.hpp"
#include "tools/replay/replayer.hpp"

namespace ledemu::device {

/// Something that a scenario showed about a real chip.
struct Finding {
    /// From the mildest to the worst.
    enum class Kind {
        unclear,     ///< An expectation failed, but with other timing it would have held.
        difference,  ///< The chip and the model answered differently.
        failure,     ///< The chip did not do what a line expects.
    };

    Kind kind = Kind::difference;
    Location location;
    std::string text;

    /// The whole line for the user.
    std::string to_string() const;
};

/// Has the model follow a real chip's conversation, and compares both and the scenario.
///
/// Transfers wait in a queue, so that judging them need not hold the bus up.
class Judge {
public:
    struct Options {
        double tolerance = datasheet_tolerance;
        SimulationObserver* observer = nullptr;  ///< For warnings, and what `read` lines print.
        std::function<void(const Finding&)> report;
    };

    struct Counts {
        std::int64_t reads = 0;
        std::int64_t explained = 0;  ///< Differences that timing accounts for.
    };

    /// The scenario must outlive it. `start` is the scenario's time 0 on the transfers' clock.
    Judge(const Scenario& scenario, const std::string& name, Time start, Options options);

    /// `statement` is the one that made the transfer, if any did.
    void add(Transfer transfer, const Statement* statement);

    /// Judges the oldest transfer in the queue. False if there is none.
    bool judge_next();

    /// Gives the warnings that only the end can show.
    void finish() { simulation_.finish(); }

    const Counts& counts() const { return counts_; }

private:
    void judge_read(const BusEvent& event, const Statement* statement, std::size_t index);
    void show(const Transfer& transfer, const action::Read& read) const;
    int chip_at(Byte address) const;

    Time start_;
    Options options_;
    Simulation simulation_;
    Replayer replayer_;
    TimingRange timing_;
    std::deque<std::pair<Transfer, const Statement*>> queue_;
    int chip_ = 0;                       ///< That of the transfer being judged.
    std::optional<Finding> difference_;  ///< What the replayer made of the last byte.
    Counts counts_;
};

}  // namespace ledemu::device
