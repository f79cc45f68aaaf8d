#pragma once

#include "simulation/scenario/scenario.hpp"
#include "tools/device/hazards.hpp"

/// Making sure that a real board can take a scenario, before anything is sent.
namespace ledemu::device {

/// The judge keeps every transfer of a scenario.
inline constexpr std::int64_t most_transfers = 1'000'000;

/// Gives each of the scenario's chips the address and the inputs of a chip of its kind on `board`.
/// One whose line gives no address may move to another. Throws an Error if one is left over.
void move_to_board(Scenario& scenario, std::span<const ChipPlacement> board);

/// Whether a line only looks at a signal, so that leaving it out changes nothing on the bus.
bool only_watches_signals(const Action& action);

/// An Error for each line that cannot or may not be played.
std::vector<Error> unplayable_lines(const Scenario& scenario, Permissions permitted,
                                    bool skip_signals);

/// What will not be quite as the scenario says, on an adapter with that longest transfer.
std::vector<std::string> compromises(const Scenario& scenario, int longest_transfer);

}  // namespace ledemu::device
