#pragma once

#include "support/sink.hpp"
#include "tools/play/playback.hpp"

namespace ledemu {

struct PlayerSettings {
    std::string title;
    std::vector<Lamp> lamps;
    std::optional<Time> end;  ///< Where to stop without waiting for a key.
    double speed = 1;

    /// The last few lines of warnings and other output.
    std::function<std::vector<std::string>()> messages;

    static constexpr double slowest = 1.0 / 1024;
    static constexpr double fastest = 1024;
};

enum class ExitReason { quit, restart, interrupted };

/// Shows the playback on the terminal, which must be present, in time with the wall clock.
/// `settings.speed` is left as the user chose it.
ExitReason play_on_terminal(Playback& playback, PlayerSettings& settings);

/// Writes a table of the LEDs' currents in steps of 100 ms, without waiting for the wall clock.
/// A row that would repeat the one before is left out.
void play_as_text(Playback& playback, std::span<const Lamp> lamps, Time end, Sink& sink);

}  // namespace ledemu
