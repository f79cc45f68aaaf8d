#include "simulation/scenario/statement_parser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "simulation/placement.hpp"
#include "simulation/scenario/command_table.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

// In the unit of scenario_limits::work.
constexpr int work_of_load = 1000;
constexpr int work_of_ramp = 1000;
constexpr int work_of_save = 10'000;
constexpr int work_of_wait_until = 20;

constexpr int bytes_around_transfer = 3;

}  // namespace

StatementParser::StatementParser(Scenario& scenario, Board& board, ScenarioFiles& files)
    : scenario_(&scenario), board_(&board), files_(&files) {}

void StatementParser::add(WordReader& words) {
    words.placing_errors([&] { add_line(words); });
}

void StatementParser::add_line(WordReader& words) {
    const ScenarioCommand& command = take_command(words);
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
        scenario_->statements.push_back(
            {words.start(), context.chip, std::move(action), words.text()});
    }
}

void StatementParser::add_use(WordReader& words) {
    const int chip = placed_chip_named(*board_, words.take("a chip's name"));
    words.finish();
    chip_ = chip;
}

void StatementParser::add_repeat(WordReader& words) {
    if (blocks_.size() > scenario_limits::nesting) {
        throw Error(fmt::format("`repeat` nests at most {} deep", scenario_limits::nesting));
    }
    const std::int64_t count = words.take_integer("repeat count", 0, scenario_limits::repeat_count);
    words.finish();
    blocks_.push_back({scenario_->statements.size(), {.work = 1}});
    scenario_->statements.push_back({words.start(), chip_, action::Repeat{count}, words.text()});
}

void StatementParser::add_end(WordReader& words) {
    if (!in_repeat()) throw Error("this `end` has no `repeat`; remove it");
    words.finish();
    const Block block = blocks_.back();
    Statement& opening = scenario_->statements[block.repeat];
    auto& repeat = std::get<action::Repeat>(opening.action);
    Cost total = blocks_[blocks_.size() - 2].cost;
    ++total.work;
    charge(total, block.cost, repeat.count, opening.location);
    blocks_.pop_back();
    blocks_.back().cost = total;
    repeat.end = scenario_->statements.size();
    scenario_->statements.push_back(
        {words.start(), chip_, action::End{block.repeat}, words.text()});
}

void StatementParser::finish() {
    if (in_repeat()) {
        throw Error(scenario_->statements[blocks_.back().repeat].location,
                    "this `repeat` is never closed; add `end` after its last line");
    }
    scenario_->duration = Time(static_cast<std::int64_t>(blocks_.front().cost.most_time));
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
    if (sum.work > scenario_limits::work) {
        throw Error(location, fmt::format("the scenario would take more than the limit of {} "
                                          "commands and bus bytes; repeat less",
                                          scenario_limits::work));
    }
    if (sum.least_time > longest_run.count()) {
        throw Error(location, fmt::format("the scenario would run past the limit of {}; wait less",
                                          format_time(longest_run)));
    }
    total = sum;
}

}  // namespace ledemu
