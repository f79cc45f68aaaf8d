#include "programs/pattern/language/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/names.hpp"
#include "programs/assembly/fault_report.hpp"
#include "programs/pattern/language/values.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::patterns {
namespace {

class PatternParser {
public:
    PatternParser(const std::string& name, const ChipInfo& chip)
        : faults_(name), outputs_(driven_outputs(chip)), track_line_of_(outputs_.size()) {
        if (outputs_.front() == "R") leds_.push_back({"rgb", {0, 1, 2}});
    }

    PatternSyntax parse(LineReader lines) && {
        while (const std::optional<std::string_view> text = lines.next()) {
            line_ = {static_cast<int>(lines.line_number()), std::string(*text)};
            try {
                parse_line();
            } catch (const SourceFault& fault) {
                faults_.add(line_, fault);
            }
            if (faults_.full()) break;
        }
        close_track();
        if (!faults_.empty()) throw faults_.error();
        if (syntax_.tracks.empty()) {
            throw Error({lines.name()}, fmt::format("the pattern has no track; begin with a line "
                                                    "such as `track {}`",
                                                    outputs_.front()));
        }
        return std::move(syntax_);
    }

private:
    struct OpenRepeat {
        Program::SourceLine line;
        TrackCommand command;
    };

    struct Keyword {
        std::string_view name;
        void (PatternParser::*parse)(LineScanner&);
        bool needs_track = true;
    };

    void parse_line() {
        static constexpr auto keywords = std::to_array<Keyword>({
            {"led", &PatternParser::parse_led, false},
            {"track", &PatternParser::parse_track, false},
            {"once", &PatternParser::parse_once, false},
            {"set", &PatternParser::parse_set},
            {"hold", &PatternParser::parse_hold},
            {"fade", &PatternParser::parse_fade},
            {"blink", &PatternParser::parse_blink},
            {"breathe", &PatternParser::parse_breathe},
            {"linux", &PatternParser::parse_linux},
            {"repeat", &PatternParser::parse_repeat},
            {"end", &PatternParser::parse_end},
        });
        LineScanner line(line_.text);
        if (line.at_end()) return;
        syntax_.lines[line_.number] = line.rest();
        keyword_ = line.word("a command");
        std::vector<std::string_view> names;
        for (const Keyword& keyword : keywords) {
            names.push_back(keyword.name);
            if (!same_name(keyword.name, keyword_)) continue;
            if (keyword.needs_track) require_track();
            (this->*keyword.parse)(line);
            return line.finish();
        }
        if (same_name(keyword_, "wait")) {
            throw SourceFault(keyword_, "unknown command 'wait'; did you mean 'hold'?");
        }
        refuse_name("command", keyword_, names);
    }

    // One message is enough for all the commands that lack a track.
    void require_track() {
        if (!syntax_.tracks.empty()) return;
        syntax_.tracks.emplace_back();
        faults_.add(line_, {keyword_, fmt::format("{} is for no output; put a line such as `track "
                                                  "{}` before it",
                                                  quote(keyword_), outputs_.front())});
    }

    void parse_led(LineScanner& line) {
        const std::string_view name = line.word("a name, as in `led status = D7,D1,D2`");
        if (printable(name) != name) {
            throw SourceFault(name, quote(name) + " has a control character; choose another name");
        }
        if (find_output(name) || same_name(name, "stagger")) {
            throw SourceFault(name, quote(name) + " has a meaning already; choose another name");
        }
        if (const Led* earlier = find_led(name); earlier != nullptr && earlier->line != 0) {
            throw SourceFault(name, fmt::format("line {} has an LED called {} already",
                                                earlier->line, quote(name)));
        }
        constexpr std::size_t most_leds = 100;
        if (leds_.size() == most_leds) {
            throw SourceFault(name, fmt::format("a pattern may name at most {} LEDs", most_leds));
        }
        Led& led = *leds_.insert(leds_.begin(), {std::string(name), {}, line_.number});
        line.require("=");
        const std::string_view all = line.rest();
        for (const std::string_view part : line.list("an output")) {
            const std::optional<int> output = find_output(part);
            if (!output) refuse_name("output", part, outputs_);
            if (std::count(led.outputs.begin(), led.outputs.end(), *output) != 0) {
                throw SourceFault(part, quote(part) + " is in this LED twice");
            }
            led.outputs.push_back(*output);
        }
        if (led.outputs.size() == 3) return syntax_.leds.push_back(led);
        throw SourceFault(all,
                          "an LED has three outputs, red, green and blue, with commas between");
    }

    void parse_track(LineScanner& line) {
        close_track();
        Track& track = syntax_.tracks.emplace_back(Track{line_.number});
        for (const std::string_view name : line.list("an output or an LED")) {
            track.targets.push_back(claim_target(name));
        }
        if (line.accept("stagger")) track.stagger = line.time();
        if (line.at_end()) return;
        const std::string_view word = line.word("`stagger`");
        throw SourceFault(word,
                          fmt::format("expected a comma or `stagger` before {}", quote(word)));
    }

    Track::Target claim_target(std::string_view name) {
        Track::Target target;
        if (const std::optional<int> output = find_output(name)) {
            target = {*output};
        } else if (const Led* led = find_led(name)) {
            target = led->outputs;
        } else {
            std::vector<std::string_view> names = outputs_;
            for (const Led& each : leds_) names.push_back(each.name);
            refuse_name("output or LED", name, names);
        }
        for (const int output : target) {
            if (const int earlier = std::exchange(track_line_of_[output], line_.number)) {
                throw SourceFault(name, fmt::format("{} is in the track of line {} already; an "
                                                    "output can follow only one",
                                                    outputs_[output], earlier));
            }
        }
        return target;
    }

    void parse_once(LineScanner& /*line*/) { syntax_.once = true; }
    void parse_set(LineScanner& line) { add_fade(value(line)); }
    void parse_hold(LineScanner& line) { add_hold(line.time()); }

    void parse_fade(LineScanner& line) {
        const Components target = value(line);
        const Time time = line.time();
        add_fade(target, time, scan_easing(line));
    }

    void parse_blink(LineScanner& line) {
        add_fade(value(line));
        add_hold(line.time());
        add_fade({});
        add_hold(line.time());
    }

    void parse_breathe(LineScanner& line) {
        const Components peak = value(line);
        const Time time = line.time();
        const Easing easing = scan_easing(line);
        add_fade({});
        add_fade(peak, time / 2, easing);
        add_fade({}, time - time / 2, easing);
    }

    void parse_linux(LineScanner& line) {
        constexpr Time shortest_fade = milliseconds(50);
        const Components first = value(line);
        add_fade(first);
        do {
            const Time time = milliseconds(
                whole_number(line, "a time in milliseconds", 0, longest_pattern / milliseconds(1)));
            if (time < shortest_fade) add_hold(time);
            const bool is_last = line.at_end();
            add_fade(is_last ? first : value(line), time < shortest_fade ? Time() : time);
            if (is_last) return;
        } while (true);
    }

    void parse_repeat(LineScanner& line) {
        if (open_repeats_.size() == deepest_nesting) {
            throw SourceFault(keyword_,
                              fmt::format("repeats may nest at most {} deep", deepest_nesting));
        }
        open_repeats_.push_back({line_, {TrackCommand::Kind::repeat, line_.number}});
        open_repeats_.back().command.count = whole_number(line, "a count", 1, most_repeats);
    }

    void parse_end(LineScanner& /*line*/) {
        if (open_repeats_.empty()) {
            throw SourceFault(keyword_, "this `end` has no `repeat`; a track needs no `end`");
        }
        TrackCommand repeat = std::move(open_repeats_.back().command);
        open_repeats_.pop_back();
        add(std::move(repeat));
    }

    void close_track() {
        for (const OpenRepeat& open : open_repeats_) {
            faults_.add(open.line, {without_pattern_comment(open.line.text),
                                    "this `repeat` has no `end` in its track"});
        }
        open_repeats_.clear();
    }

    void add(TrackCommand command) {
        (open_repeats_.empty() ? syntax_.tracks.back().commands : open_repeats_.back().command.body)
            .push_back(std::move(command));
    }
    void add_hold(Time time) { add({TrackCommand::Kind::hold, line_.number, time}); }
    void add_fade(Components target, Time time = {}, Easing easing = {}) {
        add({TrackCommand::Kind::fade, line_.number, time, target, easing});
    }

    Components value(LineScanner& line) const {
        const std::vector<Track::Target>& targets = syntax_.tracks.back().targets;
        const auto is_single = [](const Track::Target& target) { return target.size() == 1; };
        return scan_value(line, std::none_of(targets.begin(), targets.end(), is_single));
    }

    static int whole_number(LineScanner& line, std::string_view what, int min, std::int64_t max) {
        return number_operand(line.word(what), what, min, static_cast<int>(max));
    }

    std::optional<int> find_output(std::string_view name) const {
        for (int output = 0; output < std::ssize(outputs_); ++output) {
            if (same_name(outputs_[output], name)) return output;
        }
        return std::nullopt;
    }

    const Led* find_led(std::string_view name) const {
        for (const Led& led : leds_) {
            if (same_name(led.name, name)) return &led;
        }
        return nullptr;
    }

    FaultReport faults_;
    std::vector<std::string_view> outputs_;
    std::vector<int> track_line_of_;  ///< By output; 0 while it is in no track.
    std::vector<Led> leds_;           ///< The newest first, so that the user's `rgb` hides ours.
    std::vector<OpenRepeat> open_repeats_;
    PatternSyntax syntax_;
    Program::SourceLine line_;
    std::string_view keyword_;
};

}  // namespace

PatternSyntax parse_pattern(std::string_view text, const std::string& name, const ChipInfo& chip) {
    if (text.size() > pattern_size_limit) {
        throw Error({name}, "a pattern may have at most " + format_size(pattern_size_limit));
    }
    return PatternParser(name, chip).parse(LineReader(name, text));
}

}  // namespace ledemu::patterns
