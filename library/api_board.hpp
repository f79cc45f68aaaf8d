#pragma once

#include <deque>
#include <list>

#include "api_traces.hpp"
#include "ledemu/ledemu.h"
#include "signal_watcher.hpp"
#include "simulation/scenario/load_line.hpp"
#include "simulation/scenario/scenario_files.hpp"

namespace ledemu::library {

/// A user's function, with the pointer that it is to be given.
template <typename Function>
struct Callback {
    Function function = nullptr;
    void* context = nullptr;

    template <typename Argument>
    void operator()(Argument argument) const {
        if (function != nullptr) function(context, argument);
    }
};

/// Reads a chip as it is described after `chip` in a scenario, for a board that has `others`.
ChipPlacement parse_chip_description(std::string_view description,
                                     std::span<const ChipPlacement> others = {},
                                     const FileReader& reader = read_from_disk);

/// Reads a program with the options that may follow its file on a scenario's `load` line.
action::Load parse_program_with_options(const ChipInfo& chip,
                                        const std::optional<ProgramText>& file,
                                        std::string_view options, const ReadOptions& base = {});

/// A simulation as the library's users reach it: by names and text. Each function checks its
/// arguments, and throws an Error, before it changes anything.
class ApiBoard final : private SimulationObserver {
public:
    ApiBoard() { open({}); }

    Simulation& simulation() { return *simulation_; }
    const Board& board() const { return simulation_->board(); }
    ApiTraces& traces() { return traces_; }

    /// Throws an Error if the board has no chip.
    Simulation& with_chips();

    /// Without a name, the only chip.
    int chip_index(OptionalText name);

    void add_chip(std::string_view description);
    void set_input(std::string_view name, std::string_view value);
    void put_file(const std::string& name, std::string content) {
        files_[name] = std::move(content);
    }
    std::string read_file(const std::string& path, std::uint64_t size_limit) const;
    void load(OptionalText chip, const std::optional<ProgramText>& file, std::string_view options);

    /// These two need a board without chips.
    void open_program(std::string_view chip, const std::optional<ProgramText>& file,
                      std::string_view options);
    void open_scenario(const ProgramText& file);

    void set_bus_speed(std::int64_t hz);
    BusMaster& bus();

    /// The time so long from now, or at so many nanoseconds, if a board can get there.
    Time time_after(std::int64_t duration_ns) const;
    Time time_at(std::int64_t time_ns) const;

    /// Plays what is left of the scenario on the way, and goes on after its end.
    void advance_to(Time end);

    /// These three return false if the limit came first.
    bool advance_until(std::string_view condition, std::int64_t limit_ns);
    bool advance_to_change(std::string_view signals, std::int64_t limit_ns);
    bool step(std::int64_t limit_ns);

    /// It lasts until the next call.
    const ledemu_engine_view& engine(OptionalText chip, int number);

    SignalId signal_named(std::string_view name);

    void report_signals(std::string_view globs, ledemu_signal_callback callback, void* context);
    void watch_signals(std::string_view globs, ledemu_signal_callback callback, void* context);
    void unwatch_signals(ledemu_signal_callback callback, const void* context);

    /// Reports the changes that the watchers have not had yet.
    void deliver_changes();

    void on_warning(Callback<ledemu_warning_callback> callback) { on_warning_ = callback; }
    void on_output(Callback<ledemu_text_callback> callback) { on_output_ = callback; }
    void on_access(Callback<ledemu_access_callback> callback);

    void allow(std::string_view names) { allowed_.add(names); }
    std::size_t warning_count() const { return warnings_.size(); }
    const ledemu_warning& warning(std::size_t index) const { return warnings_[index].view; }

    struct Snapshot {
        Simulation::Snapshot state;
        std::shared_ptr<const void> chips;  ///< Identifies the board and the chips that it had.
    };

    Snapshot snapshot() { return {simulation_->snapshot(), chips_}; }
    void restore(const Snapshot& snapshot);

private:
    struct KeptWarning {
        ReportedWarning reported;
        std::string line;
        ledemu_warning view;  ///< Points into the others.
    };

    void warn(const ReportedWarning& warning) override;
    void note(const std::string& text) override { show("note: " + printable(text)); }
    void show(const std::string& line) override { on_output_(line.c_str()); }
    void save(const std::string& path, std::string_view content) override;

    void open(const Plan& plan);
    FileReader file_reader() const;

    template <typename Predicate>
    bool run_until(const Selection& signals, Time limit, Predicate is_awaited);

    std::shared_ptr<const std::vector<ChipPlacement>> chips_;
    std::map<std::string, std::string> files_;
    WarningSet allowed_;
    std::deque<KeptWarning> warnings_;  ///< A deque never moves its elements.
    Callback<ledemu_warning_callback> on_warning_;
    Callback<ledemu_text_callback> on_output_;
    Callback<ledemu_access_callback> on_access_;
    std::list<SignalWatcher> watchers_;
    ledemu_engine_view engine_view_{};
    std::string engine_instruction_;  ///< For that view.
    ApiTraces traces_;
    std::unique_ptr<Simulation> simulation_;
};

}  // namespace ledemu::library
