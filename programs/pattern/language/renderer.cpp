#include "programs/pattern/language/renderer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "programs/pattern/language/fade.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"

namespace ledemu::patterns {
namespace {

using TrackCommands = std::span<const TrackCommand>;

int final_level(TrackCommands commands, int component, int level) {
    for (const TrackCommand& command : commands) {
        if (command.kind == TrackCommand::Kind::fade) level = command.value[component];
        level = final_level(command.body, component, level);
    }
    return level;
}

/// `output` begun `delay` late, with its end wrapped round to its start.
Pattern::Output rotated(const Pattern::Output& output, Time delay, Time length) {
    const Time cut = length - delay;
    Pattern::Output result;
    append_part(result.levels, Time(), output.levels, cut, length);
    append_part(result.levels, delay, output.levels, Time(), cut);
    result.origins.push_back({Time(), output.line_at(cut)});
    for (const auto& [time, line, is_jump] : output.origins) {
        if (time >= cut) result.origins.push_back({time - cut, line, is_jump});
    }
    for (const auto& [time, line, is_jump] : output.origins) {
        if (time < cut) result.origins.push_back({time + delay, line, is_jump});
    }
    return result;
}

class PatternRenderer {
public:
    PatternRenderer(const PatternSyntax& syntax, const std::string& name,
                    const InputOptions& options)
        : syntax_(&syntax),
          pattern_{.name = name,
                   .once = syntax.once || options.once,
                   .lines = syntax.lines,
                   .leds = syntax.leds},
          whole_levels_(options.whole_levels) {}

    Pattern render(std::size_t outputs) && {
        for (const Track& track : syntax_->tracks) {
            const Time late =
                pattern_.once ? track.stagger * (std::ssize(track.targets) - 1) : Time();
            pattern_.length = std::max(pattern_.length,
                                       within_limit(duration(track.commands) + late, track.line));
        }
        // What takes no time cannot repeat.
        if (pattern_.length == Time()) pattern_.once = true;
        pattern_.outputs.resize(outputs);
        for (const Track& track : syntax_->tracks) render_track(track);
        return std::move(pattern_);
    }

private:
    Time within_limit(Time time, int line) const {
        if (time <= longest_pattern) return time;
        throw Error({pattern_.name, line, 1},
                    fmt::format("here the pattern grows past the limit of {}; shorten it",
                                format_time(longest_pattern)));
    }

    Time duration(TrackCommands commands) const {
        Time total;
        for (const TrackCommand& command : commands) {
            const Wide repeated = Wide{duration(command.body).count()} * command.count;
            const Time body(std::min<Wide>(repeated, longest_run.count()));
            total = within_limit(total + command.time + body, command.line);
        }
        return total;
    }

    void render_track(const Track& track) {
        Time delay;
        for (const Track::Target& target : track.targets) {
            for (component_ = 0; component_ < std::ssize(target); ++component_) {
                level_ = pattern_.once ? 0 : final_level(track.commands, component_, 0);
                now_ = pattern_.once ? delay : Time();
                output_ = {{{Time(), 2 * level_}}, {{Time(), track.line}}};
                play(track.commands);
                pattern_.outputs[target[component_]] =
                    pattern_.once ? output_
                                  : rotated(output_, delay % pattern_.length, pattern_.length);
            }
            delay += track.stagger;
        }
    }

    void play(TrackCommands commands) {
        for (const TrackCommand& command : commands) {
            const std::size_t steps_before = output_.levels.size();
            if (command.kind != TrackCommand::Kind::repeat) {
                output_.origins.push_back({now_, command.line, command.time == Time()});
            }
            if (command.kind == TrackCommand::Kind::fade) {
                const int target = command.value[component_];
                append_fade(output_.levels, {now_, command.time, level_, target, command.easing},
                            whole_levels_);
                level_ = target;
            }
            now_ += command.time;
            count_changes(std::max(output_.levels.size(), steps_before + 1) - steps_before,
                          command);
            for (int pass = 0; pass < command.count && !command.body.empty(); ++pass) {
                play(command.body);
            }
        }
    }

    // A command that changes nothing counts as one change, since it takes work to play.
    void count_changes(std::size_t changes, const TrackCommand& command) {
        changes_ += changes;
        if (changes_ <= most_level_changes) return;
        throw Error(
            {pattern_.name, command.line, 1},
            fmt::format("here the pattern grows past the limit of {} commands and changes "
                        "of level; repeat less often, since the whole pattern repeats anyway",
                        most_level_changes));
    }

    const PatternSyntax* syntax_;
    Pattern pattern_;
    bool whole_levels_;
    std::size_t changes_ = 0;

    // The output that is being played.
    Pattern::Output output_;
    int component_ = 0;
    int level_ = 0;
    Time now_;
};

}  // namespace

Pattern render_pattern(const PatternSyntax& syntax, const std::string& name, const ChipInfo& chip,
                       const InputOptions& options) {
    return PatternRenderer(syntax, name, options).render(driven_outputs(chip).size());
}

}  // namespace ledemu::patterns
