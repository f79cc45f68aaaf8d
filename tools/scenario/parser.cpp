#include "tools/scenario/parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "tools/scenario/commands.hpp"
#include "tools/scenario/placement.hpp"

namespace ledemu {
namespace {

// In the unit of script_limits::work.
constexpr int work_of_load = 1000;
constexpr int work_of_ramp = 1000;
constexpr int work_of_save = 10'000;
constexpr int work_of_wait_until = 20;

constexpr int bytes_around_transfer = 3;

template <typename Visitor>
void for_each_script_line(std::string_view text, const std::string& name, Visitor visit) {
    LineReader lines(InputFile::from_memory(name, text), script_limits::line_length);
    while (const std::optional<std::string_view> line = lines.next()) {
        Words words(*line, lines.location());
        if (!words.empty()) words.placing_errors([&] { visit(words); });
    }
}

const ScriptCommand& take_command(Words& words) {
    const std::string_view name = words.take("a command");
    if (const ScriptCommand* command = find_script_command(name)) return *command;
    std::vector<std::string_view> known;
    for (const ScriptCommand& command : script_commands()) known.push_back(command.name);
    refuse_unknown("command", name, known);
}

}  // namespace

Script parse_script(std::string_view text, const std::string& name, const FileReader& reader) {
    if (text.size() > script_limits::file_size) {
        throw Error({name}, fmt::format("a scenario may be at most {}; use `repeat`, or split it",
                                        format_size(script_limits::file_size)));
    }
    Script script;
    ScriptFiles files(script, name, reader);
    Board board;

    // All the chips come first, because signals get their names from the whole board.
    for_each_script_line(text, name, [&](Words& words) {
        if (take_command(words).name != "chip") return;
        script.chips.push_back(parse_placement(words, board, files));
    });
    if (script.chips.empty()) {
        throw Error({name, 1, 1},
                    "the scenario has no chip; begin it with a line such as `chip lp55231`");
    }

    StatementParser parser(script, board, files);
    int chips_passed = 0;
    for_each_script_line(text, name, [&](Words& words) {
        if (!words.accept("chip")) {
            parser.add(words);
        } else if (parser.in_repeat()) {
            throw Error("a chip cannot be added within `repeat`; move this line before it");
        } else {
            parser.use(chips_passed++);
        }
    });
    parser.finish();
    return script;
}

bool has_script_extension(std::string_view path) {
    return lower_case(path).ends_with(".scenario");
}

bool looks_like_script(std::string_view text) {
    try {
        LineReader lines("", text);
        bool first = true;
        while (std::optional<std::string_view> line = lines.next()) {
            const std::string_view word = take_word(*line);
            if (word.empty() || word.starts_with('#')) continue;
            if (same_name(word, "chip") || (first && find_script_command(word) != nullptr)) {
                return true;
            }
            first = false;
        }
        return false;
    } catch (const Error&) {
        return false;  // It is not text.
    }
}

StatementParser::StatementParser(Script& script, Board& board, ScriptFiles& files)
    : script_(&script), board_(&board), files_(&files) {}

void StatementParser::add(Words& words) {
    words.placing_errors([&] { add_line(words); });
}

void StatementParser::add_line(Words& words) {
    const ScriptCommand& command = take_command(words);
    if (command.name == "use") {
        add_use(words);
    } else if (command.name == "repeat") {
        add_repeat(words);
    } else if (command.name == "end") {
        add_end(words);
    } else if (command.parse == nullptr) {
        throw Error("chips can be added only before power-on, in a scenario file");
    } else {
        CommandContext context{words, *board_, *files_, chip_};
        Action action = command.parse(context);
        words.finish();
        charge(blocks_.back().cost, cost_of(action), 1, words.start());
        script_->statements.push_back(
            {words.start(), context.chip, std::move(action), words.text()});
    }
}

void StatementParser::add_use(Words& words) {
    const std::string_view name = words.take("a chip's name");
    const std::optional<int> chip = find_placed_chip(*board_, name);
    if (!chip) {
        std::vector<std::string_view> known;
        known.reserve(board_->chip_count());
        for (int index = 0; index < board_->chip_count(); ++index) {
            known.emplace_back(board_->chip_name(index));
        }
        refuse_unknown("chip name", name, known);
    }
    words.finish();
    chip_ = *chip;
}

void StatementParser::add_repeat(Words& words) {
    if (blocks_.size() > script_limits::nesting) {
        throw Error(fmt::format("`repeat` nests at most {} deep", script_limits::nesting));
    }
    const std::int64_t count = words.take_integer("repeat count", 0, script_limits::repeat_count);
    words.finish();
    blocks_.push_back({script_->statements.size(), {.work = 1}});
    script_->statements.push_back({words.start(), chip_, action::Repeat{count}, words.text()});
}

void StatementParser::add_end(Words& words) {
    if (!in_repeat()) throw Error("this `end` has no `repeat`; remove it");
    words.finish();
    const Block block = blocks_.back();
    Statement& opening = script_->statements[block.repeat];
    auto& repeat = std::get<action::Repeat>(opening.action);
    Cost total = blocks_[blocks_.size() - 2].cost;
    ++total.work;
    charge(total, block.cost, repeat.count, opening.location);
    blocks_.pop_back();
    blocks_.back().cost = total;
    repeat.end = script_->statements.size();
    script_->statements.push_back({words.start(), chip_, action::End{block.repeat}, words.text()});
}

void StatementParser::finish() {
    if (in_repeat()) {
        throw Error(script_->statements[blocks_.back().repeat].location,
                    "this `repeat` is never closed; add `end` after its last line");
    }
    script_->duration = Time(static_cast<std::int64_t>(blocks_.front().cost.most_time));
}

StatementParser::Cost StatementParser::cost_of(const Action& action) {
    const auto transfer = [&](std::int64_t bytes) {
        return Cost{bytes, 0, (bit_time_ * 9 * bytes).count()};
    };
    const auto pause = [](Time time) { return Cost{1, time.count(), time.count()}; };

    if (const auto* write = std::get_if<action::Write>(&action)) {
        return transfer(bytes_around_transfer + std::ssize(write->values));
    }
    if (const auto* read = std::get_if<action::Read>(&action)) {
        return transfer(bytes_around_transfer + read->count);
    }
    if (const auto* wait = std::get_if<action::WaitUntil>(&action)) {
        return {work_of_wait_until, 0, wait->timeout.count()};
    }
    if (const auto* print = std::get_if<action::Print>(&action)) {
        return {std::ssize(print->signals)};
    }
    if (const auto* wait = std::get_if<action::Wait>(&action)) return pause(wait->duration);
    if (const auto* pulse = std::get_if<action::Pulse>(&action)) return pause(pulse->duration);
    if (std::holds_alternative<action::Load>(action)) return transfer(work_of_load);
    if (std::holds_alternative<action::Ramp>(action)) return {work_of_ramp};
    if (std::holds_alternative<action::SaveEeprom>(action)) return {work_of_save};
    if (const auto* bus = std::get_if<action::SetSpeed>(&action)) bit_time_ = period_of(bus->speed);
    return {1};
}

void StatementParser::charge(Cost& total, const Cost& cost, std::int64_t times,
                             const Location& location) {
    const Cost sum{total.work + cost.work * times, total.least_time + cost.least_time * times,
                   std::min<Wide>(total.most_time + cost.most_time * times, longest_run.count())};
    if (sum.work > script_limits::work) {
        throw Error(location, fmt::format("the scenario would take more than the limit of {} "
                                          "commands and bus bytes; repeat less",
                                          script_limits::work));
    }
    if (sum.least_time > longest_run.count()) {
        throw Error(location, fmt::format("the scenario would run past the limit of {}; wait less",
                                          format_time(longest_run)));
    }
    total = sum;
}

}  // namespace ledemu
