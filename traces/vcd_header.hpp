#pragma once

#include "traces/selection.hpp"

namespace ledemu {

enum class VcdProfile {
    gtkwave,  ///< Scopes, vectors and reals, at 1 ns.
    sigrok,   ///< Only one-bit wires, under their full names, at 1 us.
};

/// The outermost scope. It is no part of a signal's name.
inline constexpr std::string_view vcd_top_scope = "ledemu";

constexpr Time vcd_timescale(VcdProfile profile) {
    return profile == VcdProfile::sigrok ? microseconds(1) : nanoseconds(1);
}

/// The code that stands for the `index`th selected signal in a file's body.
std::string vcd_identifier(std::size_t index);

/// All that comes before the first time stamp.
std::string vcd_header(std::span<const SignalInfo> signals, const Selection& selection,
                       VcdProfile profile);

}  // namespace ledemu
