#include <fmt/format.h>

#include "support/error.hpp"
#include "tools/play/light_meter.hpp"
#include "tools/play/player.hpp"

namespace ledemu {

void play_as_text(Playback& playback, std::span<const Lamp> lamps, Time end, Sink& sink) {
    constexpr Time step = milliseconds(100);
    const auto cells = [&](auto text_of) {
        std::string row;
        for (const Lamp& lamp : lamps) {
            for (const Emitter& emitter : lamp.emitters) {
                row += fmt::format(" {:>{}}", text_of(emitter),
                                   std::max<std::size_t>(emitter.name.size(), 6));
            }
        }
        return row + '\n';
    };
    sink.write("  time_s" + cells([](const Emitter& emitter) { return printable(emitter.name); }));

    Board& board = playback.board();
    std::string last_row;
    while (board.now() < end && !playback.has_ended()) {
        const Time start = board.now() - board.now() % step;
        LightMeter meter(board, lamps);
        playback.run_until(std::min(start + step, end));
        meter.stop();
        std::string row = cells([&](const Emitter& emitter) {
            return fmt::format("{:.2f}", meter.milliamps_of(emitter));
        });
        if (row != last_row) sink.write(fmt::format("{:8.1f}{}", to_seconds(start), row));
        last_row = std::move(row);
    }
}

}  // namespace ledemu
