#include "api_board.hpp"

#include <fmt/format.h>

#include "analysis/phrases.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "programs/disassembler.hpp"
#include "simulation/bus_log.hpp"
#include "simulation/scenario/chip_line.hpp"
#include "simulation/scenario/parser.hpp"
#include "simulation/watch.hpp"
#include "support/input_file.hpp"
#include "support/numbers.hpp"

namespace ledemu::library {

// A chip cannot be taken off a board again, so it is tried on a stand-in board.
ChipPlacement parse_chip_description(std::string_view description,
                                     std::span<const ChipPlacement> others,
                                     const FileReader& reader) {
    Board stand_in;
    for (const ChipPlacement& other : others) place_chip(stand_in, other);
    WordReader words(description, {});
    Scenario unused;
    ScenarioFiles files(unused, "", reader);
    return parse_chip_line(words, stand_in, files);
}

action::Load parse_program_with_options(const ChipInfo& chip,
                                        const std::optional<ProgramText>& file,
                                        std::string_view options, const ReadOptions& base) {
    WordReader words(options, {});
    return parse_load_options(words, chip, file, base);
}

void ApiBoard::open(const Plan& plan) {
    if (chips_ && !chips_->empty()) {
        throw Error("the board has chips already; open a program or a scenario on a new board");
    }
    SimulationObserver* const observer = this;
    auto opened = std::make_unique<Simulation>(plan, observer);
    if (simulation_) opened->bus().set_bit_time(simulation_->bus().bit_time());
    simulation_ = std::move(opened);
    chips_ = std::make_shared<const std::vector<ChipPlacement>>(plan.chips);
    simulation_->recording().add_summary();
    on_access(on_access_);
}

void ApiBoard::open_program(std::string_view chip, const std::optional<ProgramText>& file,
                            std::string_view options) {
    const ChipPlacement placement = parse_chip_description(chip, {}, file_reader());
    open({{placement}, parse_program_with_options(*placement.info, file, options)});
}

void ApiBoard::open_scenario(const ProgramText& file) {
    open(plan_for(parse_scenario(file.content, file.name, file_reader())));
}

void ApiBoard::add_chip(std::string_view description) {
    std::vector<ChipPlacement> chips = *chips_;
    chips.push_back(parse_chip_description(description, chips, file_reader()));
    simulation_->add_chip(chips.back());
    chips_ = std::make_shared<const std::vector<ChipPlacement>>(std::move(chips));
}

Simulation& ApiBoard::with_chips() {
    if (chips_->empty()) throw Error("the board has no chip; add one first");
    return *simulation_;
}

int ApiBoard::chip_index(OptionalText name) {
    const Board& board = with_chips().board();
    if (name) return placed_chip_named(board, *name);
    if (board.chip_count() > 1) throw Error("the board has several chips; name one");
    return 0;
}

void ApiBoard::set_input(std::string_view name, std::string_view value) {
    Board& board = with_chips().board();
    for (const auto& [chip, setting] : parse_board_input(board, name, value)) {
        board.set_input(chip, setting.input, setting.stimulus);
    }
}

std::string ApiBoard::read_file(const std::string& path, std::uint64_t size_limit) const {
    const auto file = files_.find(path);
    if (file == files_.end()) return read_from_disk(path, size_limit);
    if (file->second.size() <= size_limit) return file->second;
    throw Error({path}, "the file is larger than the limit of " + format_size(size_limit));
}

FileReader ApiBoard::file_reader() const {
    return [this](const std::string& path, std::uint64_t limit) { return read_file(path, limit); };
}

void ApiBoard::load(OptionalText chip, const std::optional<ProgramText>& file,
                    std::string_view options) {
    const int index = chip_index(chip);
    const action::Load load = parse_program_with_options(board().chip(index).info(), file, options);
    time_after(1);
    simulation_->load(index, load);
}

void ApiBoard::set_bus_speed(std::int64_t hz) {
    using scenario_limits::fastest_bus, scenario_limits::slowest_bus;
    if (hz < slowest_bus / hertz(1) || hz > fastest_bus / hertz(1)) {
        throw Error(fmt::format("the bus cannot run at {} Hz; use {} to {}", hz,
                                format_frequency(slowest_bus), format_frequency(fastest_bus)));
    }
    simulation_->bus().set_speed(hertz(hz));
}

BusMaster& ApiBoard::bus() {
    time_after(1);
    return simulation_->bus();
}

Time ApiBoard::time_after(std::int64_t duration_ns) const {
    if (duration_ns < 0) {
        throw Error(fmt::format("time cannot go back; the duration is {} ns", duration_ns));
    }
    if (duration_ns > (longest_run - board().now()) / nanoseconds(1)) {
        throw Error(fmt::format("a board cannot run for more than {}", format_time(longest_run)));
    }
    return board().now() + nanoseconds(duration_ns);
}

Time ApiBoard::time_at(std::int64_t time_ns) const {
    if (time_ns > longest_run / nanoseconds(1)) {
        throw Error(fmt::format("a board cannot run for more than {}", format_time(longest_run)));
    }
    return std::max(board().now(), nanoseconds(std::max<std::int64_t>(time_ns, 0)));
}

void ApiBoard::advance_to(Time end) {
    simulation_->advance_to(end);
    if (simulation_->has_ended()) simulation_->wait_until(end);
}

template <typename Predicate>
bool ApiBoard::run_until(const Selection& signals, Time limit, Predicate is_awaited) {
    const Watch watch(simulation_->board(), signals);
    ScenarioRunner& runner = simulation_->runner();
    while (!is_awaited()) {
        if (board().now() >= limit) return false;
        const Time stop = watch.next_stop(simulation_->next_stop(limit));
        if (runner.done()) {
            simulation_->wait_until(stop);
        } else {
            runner.step(stop);
        }
    }
    return true;
}

bool ApiBoard::advance_until(std::string_view condition, std::int64_t limit_ns) {
    Board& board = with_chips().board();
    WordReader words(condition, {});
    if (words.empty()) throw Error("the condition is empty; write one such as 'D1.level >= 128'");
    const SignalId signal = signal_named(words.peek());
    const Condition parsed = parse_condition(words, board, 0);
    words.finish();
    return run_until({signal}, time_after(limit_ns),
                     [&] { return parsed.holds_for(board.read(signal)); });
}

bool ApiBoard::advance_to_change(std::string_view signals, std::int64_t limit_ns) {
    Board& board = simulation_->board();
    const Selection selection =
        signals.find_first_of(",*?") == std::string_view::npos
            ? Selection{signal_named(signals)}
            : select_signals(board.signals().all(), std::vector{std::string(signals)});
    const auto values = [&] {
        std::vector<Value> all(selection.size());
        std::transform(selection.begin(), selection.end(), all.begin(),
                       [&](SignalId signal) { return board.read(signal); });
        return all;
    };
    const std::vector<Value> before = values();
    return run_until(selection, time_after(limit_ns), [&] { return values() != before; });
}

bool ApiBoard::step(std::int64_t limit_ns) {
    const auto instructions_begun = [&] {
        std::uint64_t count = 0;
        for (int chip = 0; chip < board().chip_count(); ++chip) {
            const EngineBank* const bank = board().chip(chip).engines();
            for (int engine = 0; bank != nullptr && engine < max_engines; ++engine)
                count += bank->instructions_begun(engine);
        }
        return count;
    };
    std::uint64_t before = instructions_begun();
    return run_until({}, time_after(limit_ns), [&] {
        const std::uint64_t now = instructions_begun();
        return now > std::exchange(before, now);  // A reset takes the count down.
    });
}

const ledemu_engine_view& ApiBoard::engine(OptionalText chip, int number) {
    const int index = chip_index(chip);
    Board& board = simulation_->board();
    const ChipInfo& info = board.chip(index).info();
    const EngineBank* const bank = board.chip(index).engines();
    if (bank == nullptr || number < 1 || number > bank->instruction_set().engines) {
        throw Error(fmt::format("the {} has no engine {}", info.part_number(), number));
    }
    const Engine& engine = bank->engine(number - 1);
    const SignalId state = parse_signal(fmt::format("engine{}.state", number), board, index);
    engine_instruction_ = disassemble(bank->word(engine.address()), info);
    engine_view_ = {board.signals().info(state).type.labels[board.read(state)].data(),
                    engine_instruction_.c_str(),
                    engine.address(),
                    engine.pc,
                    simulation_->programs().held_by(index, *bank).line_of(engine.address()),
                    info.instructions->has_mapping_tables ? engine.mapping : 0,
                    {engine.variables[0], engine.variables[1], bank->state().variable_c,
                     bank->state().variable_d}};
    return engine_view_;
}

SignalId ApiBoard::signal_named(std::string_view name) {
    if (const std::optional<SignalId> signal = board().signals().find(name)) return *signal;
    const Board& board = with_chips().board();
    for (int chip = 0; chip < board.chip_count() && board.chip_count() > 1; ++chip) {
        if (!board.find_signal(chip, name)) continue;
        throw Error(fmt::format("the board has several chips; say whose signal, as in {}",
                                quote(fmt::format("{}.{}", board.chip_name(chip), name))));
    }
    return parse_signal(name, board,
                        find_placed_chip(board, name.substr(0, name.find('.'))).value_or(0));
}

void ApiBoard::report_signals(std::string_view globs, ledemu_signal_callback callback,
                              void* context) {
    Board& board = with_chips().board();
    for (const SignalId signal :
         select_signals(board.signals().all(), std::vector{std::string(globs)})) {
        const SignalInfo& info = board.signals().info(signal);
        callback(context, info.name.c_str(), board.now() / nanoseconds(1),
                 info.type.to_number(board.read(signal)));
    }
}

void ApiBoard::watch_signals(std::string_view globs, ledemu_signal_callback callback,
                             void* context) {
    const SignalHub& signals = with_chips().board().signals();
    const Selection selection = select_signals(signals.all(), std::vector{std::string(globs)});
    simulation_->recording().add_listener(
        watchers_.emplace_back(signals, selection, callback, context));
}

void ApiBoard::unwatch_signals(ledemu_signal_callback callback, const void* context) {
    watchers_.remove_if([&](SignalWatcher& watcher) {
        if (!watcher.calls(callback, context)) return false;
        simulation_->recording().remove_listener(watcher);
        return true;
    });
}

void ApiBoard::deliver_changes() {
    if (watchers_.empty()) return;
    simulation_->board().flush_signals();
    for (SignalWatcher& watcher : watchers_) watcher.deliver();
}

void ApiBoard::on_access(Callback<ledemu_access_callback> callback) {
    on_access_ = callback;
    const auto report = [this](const BusAccess& access) {
        const bool answered = access.kind != BusAccess::Kind::unanswered;
        const std::string line = describe_access(access, board());
        const ledemu_access view{answered ? board().chip_name(access.chip).c_str() : "",
                                 line.c_str(),
                                 board().now() / nanoseconds(1),
                                 static_cast<ledemu_access_kind>(access.kind),
                                 access.address,
                                 access.value};
        on_access_(&view);
    };
    simulation_->board().on_access(callback.function != nullptr ? report : BusMonitor::Handler());
}

void ApiBoard::warn(const ReportedWarning& warning) {
    if (allowed_.contains(warning.graded())) return;
    KeptWarning& kept =
        warnings_.emplace_back(KeptWarning{warning, warning_line(warning.graded(), warning.text)});
    const Diagnostic& diagnostic = kept.reported.diagnostic;
    kept.view = {code_of(diagnostic.warning).data(),
                 kept.reported.chip.c_str(),
                 diagnostic.message.c_str(),
                 diagnostic.time / nanoseconds(1),
                 name_of(diagnostic.grade).data(),
                 kept.line.c_str(),
                 warning.source_line};
    on_warning_(&kept.view);
}

void ApiBoard::save(const std::string& path, std::string_view content) {
    write_whole_file(path, content);
}

void ApiBoard::restore(const Snapshot& snapshot) {
    if (snapshot.chips != chips_) {
        throw Error("the snapshot is of another board, or from before a chip was added");
    }
    simulation_->restore(snapshot.state);
}

}  // namespace ledemu::library
