#pragma once

#include "programs/pattern/search/task.hpp"

namespace ledemu::patterns {

/// The lanes of each engine that is used.
using Sharing = std::vector<LaneMask>;

/// Ways to share the lanes among so many engines that are worth a search, the likeliest first. It
/// goes by a guess at the words that each needs.
std::vector<Sharing> promising_sharings(std::span<const Lane> lanes, int engines, bool has_mapping);

}  // namespace ledemu::patterns
