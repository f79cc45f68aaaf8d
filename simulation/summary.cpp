#include "simulation/summary.hpp"

#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "support/numbers.hpp"

namespace ledemu {
namespace {

// Without engines a level only sets the current, and it is the duty that dims.
bool shows_duty(const Board& board, int chip) {
    return board.chip(chip).engines() == nullptr;
}

std::optional<SignalId> state_signal(const Board& board, int chip, int engine) {
    return board.find_signal(chip, fmt::format("engine{}.state", engine + 1));
}

// The engines' states, and the signals of the outputs without a meter.
Selection summarised_signals(const Board& board) {
    Selection selection;
    for (int chip = 0; chip < board.chip_count(); ++chip) {
        for (int engine = 0; engine < max_engines; ++engine) {
            if (const auto state = state_signal(board, chip, engine)) selection.push_back(*state);
        }
        const std::vector<std::string>& outputs = board.chip(chip).info().outputs;
        for (int output = 0; output < std::ssize(outputs); ++output) {
            if (board.chip(chip).read_meter(output)) continue;
            for (const std::string_view kind : {".level", ".current_ma", ".duty_pct"}) {
                const auto signal = board.find_signal(chip, outputs[output] + std::string(kind));
                if (signal) selection.push_back(*signal);
            }
        }
    }
    return selection;
}

std::string describe_levels(int min, int max) {
    return min == max ? std::to_string(min) : fmt::format("{} to {}", min, max);
}

std::string describe_current(double mean) {
    return fmt::format("{:9.3f} mA", signal_type::milliamps.to_number(mean));
}

std::string describe_duty(const SignalStatistics& duty) {
    const auto percent = [](Value value) {
        return fmt::format("{:.3g}", signal_type::percent.to_number(value));
    };
    return (duty.min == duty.max ? "" : percent(duty.min) + " to ") + percent(duty.max) + " %";
}

// The chip's signals that have names for their values.
std::string describe_modes(Board& board, int chip) {
    std::string text;
    for (SignalId signal = 0; signal < board.signals().size(); ++signal) {
        const SignalInfo& info = board.signals().info(signal);
        if (info.type.labels.empty() || board.find_signal(chip, info.local_name) != signal)
            continue;
        text += fmt::format("{} {} {}", text.empty() ? "  At the end:" : ",", info.local_name,
                            info.type.labels[board.read(signal)]);
    }
    return text.empty() ? text : text + '\n';
}

// `since` is when it came to its present state, or `never` if that is not known.
std::string describe_engine(const Engine& engine, Time since) {
    switch (engine.mode) {
        case EngineMode::disabled: return "disabled";
        case EngineMode::load: return "in load mode";
        case EngineMode::direct: return "in direct control";
        case EngineMode::halt: return fmt::format("halted at address 0x{:02X}", engine.address());
        case EngineMode::run: break;
    }
    if (engine.ended) {
        if (since == never) return "ended";
        return fmt::format("ended at {} (tick {})", format_time(since),
                           nominal_ticks(since).count());
    }
    if (engine.missing_triggers() != 0) {
        return fmt::format("waiting at address 0x{:02X} for {}{}", engine.address(),
                           describe_triggers(engine.missing_triggers()),
                           since == never ? "" : " since " + format_time(since));
    }
    return fmt::format("{} at address 0x{:02X}",
                       engine.phase == Engine::Phase::stopped ? "holding" : "running",
                       engine.address());
}

}  // namespace

Summary::Summary(Board& board) : board_(&board), statistics_(summarised_signals(board)) {}

std::vector<SignalId> Summary::wanted() const {
    return statistics_.wanted();
}

void Summary::begin(Time time, std::span<const Value> values) {
    statistics_.begin(time, values);
    board_->restart_meters();
    start_ = time;
}

std::string Summary::text() const {
    board_->flush_signals();
    Statistics signals = statistics_;
    signals.end(board_->now());

    std::string text;
    for (int chip = 0; chip < board_->chip_count(); ++chip) {
        std::string title = board_->chip(chip).info().part_number();
        if (board_->chip_count() > 1)
            title = fmt::format("{} ({})", board_->chip_name(chip), title);
        const std::string from = start_ == Time() ? "for" : "from " + format_time(start_) + " to";
        text += fmt::format("{}{} {} {}\n{}{}", chip == 0 ? "" : "\n", title, from,
                            format_time(board_->now()), describe_outputs(chip, signals),
                            describe_engines(chip));
    }
    return text;
}

std::string Summary::describe_outputs(int chip, const Statistics& signals) const {
    std::vector<TableRow> rows{{"Output", "Level", "Mean current"}};
    if (shows_duty(*board_, chip)) rows.front().emplace_back("Duty");
    const std::vector<std::string>& outputs = board_->chip(chip).info().outputs;
    for (int output = 0; output < std::ssize(outputs); ++output) {
        if (const std::optional<MeterReading> meter = board_->chip(chip).read_meter(output)) {
            rows.push_back({outputs[output], describe_levels(meter->min_level, meter->max_level),
                            describe_current(meter->mean_current)});
        } else {
            rows.push_back(describe_from_signals(chip, outputs[output], signals));
        }
    }
    return format_table(rows, "  ");
}

TableRow Summary::describe_from_signals(int chip, const std::string& output,
                                        const Statistics& signals) const {
    TableRow row{output, "-", "-"};
    if (const auto signal = board_->find_signal(chip, output + ".level")) {
        const SignalStatistics level = signals.of(*signal);
        row[1] = describe_levels(level.min, level.max);
    }
    if (const auto signal = board_->find_signal(chip, output + ".current_ma")) {
        row[2] = describe_current(signals.of(*signal).mean);
    }
    const auto duty = board_->find_signal(chip, output + ".duty_pct");
    if (duty && shows_duty(*board_, chip)) row.push_back(describe_duty(signals.of(*duty)));
    return row;
}

std::string Summary::describe_engines(int chip) const {
    const EngineBank* const bank = board_->chip(chip).engines();
    if (bank == nullptr) return describe_modes(*board_, chip);
    std::string text;
    for (int engine = 0; engine < bank->instruction_set().engines; ++engine) {
        const std::optional<SignalId> state = state_signal(*board_, chip, engine);
        Time since = state ? statistics_.last_change(*state) : never;
        if (since == start_ && start_ > Time()) since = never;
        text += fmt::format("  Engine {}: {}\n", engine + 1,
                            describe_engine(bank->engine(engine), since));
    }
    return text;
}

}  // namespace ledemu
