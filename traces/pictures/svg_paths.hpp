#pragma once

#include "traces/pictures/picture.hpp"

/// The shapes in a plot's rows. Their coordinates are whole tenths of a pixel, which keeps them
/// short. Columns share `width` equally.
namespace ledemu {

/// Path data for the columns' `low` or `high` edge, with the lane's top at 0 and its bottom at
/// `height`. It begins and ends on the zero line, outside the lane, so that it can be filled.
std::string envelope(std::span<const Extent> columns, Value Extent::*edge, const Lane& lane,
                     int width, int height);

/// Path elements that draw each column's colour as a stroke along y = 0.
std::string colour_band(std::span<const Colour> columns, int width);

}  // namespace ledemu
