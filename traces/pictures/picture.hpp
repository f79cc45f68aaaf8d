#pragma once

#include "traces/pictures/history.hpp"
#include "traces/pictures/lamps.hpp"

namespace ledemu {

/// What a picture is of.
struct Subject {
    std::string title;
    std::string chips;  ///< Their part numbers, for the caption.
    std::span<const SignalInfo> signals;
    std::vector<Lamp> lamps;
    Selection plotted;

    /// The user did not choose the signals, so those that stay at 0 are left out.
    bool hides_idle = false;

    /// The plotted signals, and the currents of the lamps.
    Selection needed() const;

    /// `LP5562 · 0 s to 10 s`.
    std::string caption(const History& history) const;
};

/// `LP55231, LP5562`: each kind of chip once.
std::string part_numbers_of(const Board& board);

/// Plots each output's current, unless the user has `chosen`.
Subject make_subject(const Board& board, std::string title, std::vector<Lamp> lamps,
                     const std::optional<Selection>& chosen);

/// One signal's row in a plot.
struct Lane {
    SignalId signal = 0;
    Extent extent;
    Value bottom = 0;  ///< Round values that enclose the extent, and differ.
    Value top = 0;
    Colour colour;
    std::string_view unit;
};

/// Outputs of similar strength get one scale, so that they can be compared.
std::vector<Lane> lay_out_lanes(const Subject& subject, const History& history);

/// The colour of a labelled signal's value.
Colour state_colour(Value value);

}  // namespace ledemu
