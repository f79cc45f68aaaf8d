#pragma once

#include <deque>

#include "traces/trace_reader.hpp"

namespace ledemu {

/// A trace seen through a window that reaches some way before and after the present moment.
/// Only what lies within the window is in memory.
class TraceWindow {
public:
    /// More changes than this in the window is an Error.
    static constexpr std::size_t most_changes = 100'000;

    struct Held {
        Reading value;
        std::int64_t line;
    };

    /// The values that one signal holds within the window, oldest first.
    struct History {
        std::deque<Held> held;
        std::size_t begun = 0;  ///< How many of them have begun by the present moment.

        const Held& present() const { return held[begun - 1]; }
    };

    /// Follows the signals in `names`. A signal's place in that list is its track.
    TraceWindow(TraceReader& reader, std::span<const std::string> names, Time reach);

    const std::string& file() const { return reader_.file(); }
    const History& history(std::size_t track) const { return histories_[track]; }
    Time start() const { return start_; }

    /// `never` until the window has reached it.
    Time end() const { return reader_.next_time() == never ? reader_.time() : never; }

    /// Whether the last instant changes nothing, as a closing row or time stamp does.
    bool ends_quietly() const { return reader_.assigned().empty(); }

    /// The first instant after the present moment at which a value may begin.
    Time next_instant() const;

    /// The next moment at which a value may begin or leave the window.
    Time next_moment() const;

    /// Adds to `touched` the tracks on which a value has begun or left.
    void move_to(Time now, std::vector<std::size_t>& touched);

    /// Finds the end without keeping anything on the way.
    void read_to_end();

private:
    struct TrackChange {
        Time time;
        std::size_t track;
    };

    Time later_by_reach(Time time) const;
    void read_instant();

    TraceReader& reader_;
    Time reach_;
    Time start_;
    std::vector<std::optional<std::size_t>> track_of_;  ///< By the reader's signal.
    std::vector<History> histories_;                    ///< By track.
    std::deque<TrackChange> changes_;                   ///< Those within the window.
    std::size_t passed_ = 0;  ///< How many of them are not after the present moment.
};

}  // namespace ledemu
