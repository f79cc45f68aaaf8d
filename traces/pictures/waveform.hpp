#pragma once

#include <deque>

#include "emulator/signal.hpp"

namespace ledemu {

/// What a signal did over some stretch of time.
struct Extent {
    Value low = 0;
    Value high = 0;
    double mean = 0;  ///< Weighted by time.

    bool is_steady() const { return low == high; }
};

/// One signal over a whole run, as pieces that follow each other without gaps.
///
/// It is exact until it is coarsened. From then on, neighbours that are both shorter than the grain
/// become one piece, which keeps their extremes and their mean. A lone pulse stays exact.
class Waveform {
public:
    struct Piece : Extent {
        Time start;
    };

    explicit Waveform(Time start = Time()) : end_(start) {}

    /// Adds that the signal had `value` from the present end to `until`.
    void hold(Value value, Time until) { append({{value, value, 1.0 * value}, end_}, until); }

    /// Widens the grain until a quarter of the pieces are gone. There must be dozens.
    void coarsen();

    const std::deque<Piece>& pieces() const { return pieces_; }
    Time start() const { return pieces_.empty() ? end_ : pieces_.front().start; }
    Time end() const { return end_; }
    Time end_of(std::size_t piece) const {
        return piece + 1 < pieces_.size() ? pieces_[piece + 1].start : end_;
    }

    /// The run in `count` equal parts. There must be at least one piece.
    std::vector<Extent> columns(int count) const;
    Extent extent() const { return columns(1).front(); }

private:
    void append(const Piece& piece, Time until);

    std::deque<Piece> pieces_;  ///< Unlike a vector, it never needs room for a second copy.
    Time end_;
    Time grain_;
};

}  // namespace ledemu
