#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "programs/pattern/pattern.hpp"
#include "programs/pattern/search/code.hpp"
#include "programs/pattern/search/work_budget.hpp"

namespace ledemu::patterns {

/// How far a lane has come through its corridor.
struct Cursor {
    CycleCount time = 0;
    std::int32_t band = 0;
    std::array<std::int32_t, 2> visit{};  ///< The next peak and the next dip to reach.
    std::int16_t level = 0;
    /// Code that opens with a `set` can be played again from any level. A `set` opens it up to the
    /// time `open_until`, unless a ramp or a visit has counted on the first level by then.
    bool opened_with_set = false;
    CycleCount open_until = -1;
    std::int64_t error = 0;  ///< The area between it and the wanted level, in half levels × cycles.
};

/// The guarantee for one waveform, in a form that a search can test step by step: bands that the
/// level must stay within, and the peaks and dips that it must visit. A peak that is wider than
/// twice the time tolerance needs no visit, since the bands lead through it.
class Corridor {
public:
    struct Band {
        CycleCount end = 0;  ///< It begins where the one before ends.
        std::int16_t lowest = 0;
        std::int16_t highest = 0;
        std::int16_t wanted_halves = 0;

        int nearest(int level) const {
            return std::max<int>(lowest, std::min<int>(level, highest));
        }
        int wanted() const { return nearest((wanted_halves + 1) / 2); }
    };

    /// With `keeps_dark`, the value tolerance does not let an output glow where it should be off.
    Corridor(const Waveform& levels, const Pattern& pattern, Pass pass, Tolerances tolerances,
             bool keeps_dark, WorkBudget& budget);

    /// The part from the cursor up to `until`, for code that must also be right if it is played
    /// `drift` later. The cursor is moved to the new corridor.
    Corridor narrowed(Cursor& cursor, CycleCount until, CycleCount drift) const;

    /// A cursor that has kept to the wanted level until that time.
    Cursor cursor_at(CycleCount time) const;

    /// Keeps the level until that time. False if that breaks the guarantee, and then the cursor is
    /// of no more use.
    bool hold(Cursor& cursor, CycleCount until) const;

    /// Takes the ramp's steps while they keep the guarantee, and returns how many it took.
    int ramp(Cursor& cursor, const Action& ramp) const;

    /// The latest time, up to `limit`, at which the level may change next.
    CycleCount horizon(const Cursor& cursor, CycleCount limit) const;

    bool has_made_all_visits(const Cursor& cursor) const;

    /// The level of the next peak or dip whose time has come, if there is one.
    std::optional<int> due_level(const Cursor& cursor) const;

    /// Some cycle admits no level at all.
    bool is_blocked() const;

    std::span<const Band> bands_from(const Cursor& cursor) const {
        return std::span(bands_).subspan(cursor.band);
    }
    const Band& band_at(CycleCount time) const;

private:
    /// In some cycle from `from` up to `until`, the level must be `least` or more. For dips, both
    /// are negated.
    struct Visit {
        CycleCount from = endless;
        CycleCount until = endless + 1;
        int least = 0;
    };

    Corridor(int value_tolerance, WorkBudget* budget)
        : value_tolerance_(value_tolerance), budget_(budget) {}

    bool make_visits(Cursor& cursor, CycleCount until) const;
    void add_band(Time from, Time until, Band band);
    void add_visits(const Waveform& levels, Time end, int side, Tolerances tolerances);

    std::vector<Band> bands_;
    std::array<std::vector<Visit>, 2> visits_;  ///< Each ends with one that never comes.
    int value_tolerance_;
    WorkBudget* budget_;
};

}  // namespace ledemu::patterns
