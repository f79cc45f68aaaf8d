#pragma once

#include <map>
#include <memory>

#include "tools/device/chip_bus.hpp"

namespace ledemu::device {

/// The oscillator's error over the whole temperature range, in the datasheets of the LP55231,
/// LP8501 and LP5562.
inline constexpr double datasheet_tolerance = 0.07;

/// Finds what a register could have held, given that the oscillator is not exact and that a
/// transfer's time is known only to lie between its beginning and its end.
///
/// It plays the conversation on models of many *paces*. At pace 0 the chip's clock has ticked as
/// seldom as it can have from each write to whatever follows it, and at `full_pace` as often. The
/// models catch up only when they are asked, so a conversation without doubts costs nothing.
class TimingRange {
public:
    /// `tolerance` is a fraction. The chips are powered at time 0.
    TimingRange(std::vector<ChipPlacement> chips, double tolerance);

    void add(const Transfer& transfer) { history_.push_back(transfer); }

    /// Some bits of a register of one of the chips.
    struct Reading {
        int chip = 0;
        Field bits;
        Byte value = 0;  ///< Of the whole register.
    };

    /// Whether the transfer that was added last could have read this.
    bool allows(const Reading& reading);

private:
    struct Run {
        int pace = 0;
        std::unique_ptr<Board> board;
        std::size_t next = 0;  ///< The first transfer that it has not played.
        Transfer last_write;
        Time last_write_landed;

        /// How far the slowest and the fastest pace had drifted apart by that write, since the
        /// engines last stood still.
        Time drift;
        bool written_while_running = false;
    };

    /// The least and the most time on the chip's own clock.
    struct Interval {
        Time least;
        Time most;
    };

    static constexpr int pace_step = 1 << 12;
    static constexpr int full_pace = 16 * pace_step;

    Run start_run(int pace) const;
    Interval interval_to(const Run& run, const Transfer& transfer) const;
    Time time_of(const Run& run, const Transfer& transfer) const;
    void play_next(Run& run) const;
    bool passes_through(Run& run, const Reading& reading, std::map<int, int>& values) const;
    bool search_between(std::map<int, int>& values, const Reading& reading);

    std::vector<ChipPlacement> chips_;
    double tolerance_;
    std::vector<Transfer> history_;
    std::vector<Run> runs_;  ///< The one that allowed the last reading comes first.
    int vain_searches_ = 0;
};

}  // namespace ledemu::device
