#include "tools/play/player.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "tools/play/light_meter.hpp"
#include "tools/play/scene.hpp"
#include "traces/pictures/picture.hpp"

namespace ledemu {
namespace {

using WallClock = std::chrono::steady_clock;
using std::chrono::ceil;

constexpr std::chrono::milliseconds frame_time(33);

/// After a longer gap, such as Ctrl-Z leaves, the run goes on from where it was.
constexpr std::chrono::milliseconds longest_frame(250);

constexpr Terminal::Size largest_screen = {400, 200};

std::string clock_text(Time time) {
    const std::int64_t ms = time / milliseconds(1);
    if (ms < 60'000) return fmt::format("{}.{:03} s", ms / 1000, ms % 1000);
    return fmt::format("{}:{:02}:{:02}.{:03}", ms / 3'600'000, ms / 60'000 % 60, ms / 1000 % 60,
                       ms % 1000);
}

std::string speed_text(double speed) {
    const bool is_fraction = speed < 1 && 1 / speed == std::round(1 / speed);
    return is_fraction ? fmt::format("1/{:.0f}x", 1 / speed) : fmt::format("{:.4g}x", speed);
}

class TerminalPlayer {
public:
    TerminalPlayer(Playback& playback, PlayerSettings& settings)
        : playback_(playback), board_(playback.board()), settings_(settings), goal_(board_.now()) {
        scene_.title = settings.title;
        scene_.chips = part_numbers_of(board_);
        for (const Lamp& lamp : settings.lamps) scene_.lamps.push_back({lamp.name});
    }

    ExitReason play() {
        advance(Time());
        WallClock::time_point last_frame = WallClock::now();
        while (!exit_reason_) {
            draw();
            if (is_over() && (settings_.end || !terminal_.has_keyboard())) return ExitReason::quit;
            const auto rest =
                ceil<std::chrono::milliseconds>(last_frame + frame_time - WallClock::now());
            const bool was_paused = paused_;
            obey(terminal_.read_keys(std::max(rest, {})));
            if (Terminal::was_interrupted()) return ExitReason::interrupted;

            const auto gap = WallClock::now() - last_frame;
            last_frame += gap;
            if (was_paused || paused_ || is_over()) continue;
            const std::chrono::duration<double> passed =
                std::min<WallClock::duration>(gap, longest_frame);
            advance(Time(std::llround(passed.count() * settings_.speed * seconds(1).count())));
        }
        return *exit_reason_;
    }

private:
    Time end() const { return settings_.end.value_or(longest_run); }
    bool is_over() const { return playback_.has_ended() || board_.now() >= end(); }

    void obey(std::string_view keys) {
        while (!keys.empty()) {
            // An arrow is an escape, `[` or `O`, and a letter. Other sequences mean nothing here.
            const bool is_sequence = keys.size() > 1 && keys.front() == '\x1B';
            const std::size_t last =
                is_sequence ? std::min(keys.find_first_not_of("0123456789;", 2), keys.size() - 1)
                            : 0;
            if (!is_sequence) obey_key(keys.front());
            if (is_sequence && keys[last] == 'A') obey_key('+');
            if (is_sequence && keys[last] == 'B') obey_key('-');
            keys.remove_prefix(last + 1);
        }
    }

    void obey_key(char key) {
        double& speed = settings_.speed;
        switch (key) {
            case ' ': paused_ = !paused_; break;
            case '+':
            case '=':
            case ']': speed = std::min(speed * 2, PlayerSettings::fastest); break;
            case '-':
            case '[': speed = std::max(speed / 2, PlayerSettings::slowest); break;
            case '1': speed = 1; break;
            case '.':
                paused_ = true;
                if (!is_over()) advance(Time(std::llround(speed * milliseconds(10).count())));
                break;
            case 'r': exit_reason_ = ExitReason::restart; break;
            case 'q':
            case 'Q':
            case '\x04': exit_reason_ = ExitReason::quit; break;
            default: break;
        }
    }

    /// Gives up on the rest if the emulator cannot keep up, so that the keys still work.
    void advance(Time duration) {
        constexpr Time slice = milliseconds(50);
        const WallClock::time_point deadline = WallClock::now() + 2 * frame_time;
        const Time target = goal_ + std::min(duration, end() - goal_);
        LightMeter meter(board_, settings_.lamps);
        while (goal_ < target && !is_over() && WallClock::now() < deadline) {
            goal_ = std::min(goal_ + slice, target);
            if (goal_ > board_.now()) playback_.run_until(goal_);
        }
        meter.stop();
        note_light(meter);
        if (!is_over()) return;

        // The last frame stays, so it shows how things were left.
        LightMeter last(board_, settings_.lamps);
        last.stop();
        note_light(last);
    }

    void note_light(const LightMeter& meter) {
        for (std::size_t index = 0; index < scene_.lamps.size(); ++index) {
            const Lamp& lamp = settings_.lamps[index];
            Scene::LampView& view = scene_.lamps[index];
            view.trail.push_front(meter.colour_of(lamp));
            view.has_lit |= view.trail.front() != Colour();
            if (std::ssize(view.trail) > largest_screen.columns) view.trail.pop_back();
            double total = 0;
            for (const Emitter& emitter : lamp.emitters) total += meter.milliamps_of(emitter);
            view.reading = fmt::format("{:.{}f} mA", total, total < 99.95 ? 1 : 0);
        }
    }

    void note_engines(const EngineLog& log) {
        for (std::size_t index = 0; index < log.engines.size(); ++index) {
            const EngineLog::Signals& signals = log.engines[index];
            const std::string_view state =
                board_.signals().info(signals.state).type.labels[board_.read(signals.state)];
            if (state == "disabled") continue;
            Scene::EngineView& view = scene_.engines.emplace_back();
            view.name =
                fmt::format("{}{}engine{}", log.chip, log.chip.empty() ? "" : ".", index + 1);
            view.state = state;
            if (log.listings.empty() || state == "load" || state == "direct") continue;
            const Listing& listing = log.listings.back();
            if (listing.lines.empty()) continue;
            const int address = listing.start_addresses[index] + board_.read(signals.pc);
            view.instruction = fmt::format("{:02X}  ", address);
            if (address < std::ssize(listing.lines)) {
                view.instruction += listing.lines[address].text;
            }
        }
    }

    void update_scene() {
        scene_.clock = clock_text(board_.now());
        scene_.status = speed_text(settings_.speed);
        if (is_over() || paused_) scene_.status += is_over() ? " ended" : " paused";
        scene_.keys = terminal_.has_keyboard()
                          ? "q quit   Space pause   + - speed   1 real time   . step   r restart"
                          : "";
        scene_.messages = settings_.messages();
        scene_.engines.clear();
        for (const EngineLog& log : playback_.programs()) note_engines(log);
    }

    /// Sends only the rows that have changed.
    void draw() {
        update_scene();
        const Terminal::Size size = Terminal::size();
        Canvas canvas({std::min(size.columns, largest_screen.columns),
                       std::min(size.rows, largest_screen.rows)},
                      abilities_);
        draw_scene(scene_, canvas);
        std::vector<std::string> rows = canvas.encode();
        if (Terminal::needs_redrawing()) shown_.clear();
        shown_.resize(rows.size());
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (rows[row] != shown_[row]) {
                output_.write(fmt::format("\x1B[{}H{}", row + 1, rows[row]));
            }
        }
        output_.flush();
        shown_ = std::move(rows);
    }

    Playback& playback_;
    Board& board_;
    PlayerSettings& settings_;
    Time goal_;  ///< Where the wall clock says that the board should be.
    bool paused_ = false;
    std::optional<ExitReason> exit_reason_;
    Scene scene_;
    std::vector<std::string> shown_;
    TerminalAbilities abilities_ = TerminalAbilities::from_environment();
    OutputFile output_{"-"};
    Terminal terminal_;
};

}  // namespace

ExitReason play_on_terminal(Playback& playback, PlayerSettings& settings) {
    return TerminalPlayer(playback, settings).play();
}

}  // namespace ledemu
