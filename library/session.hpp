#pragma once

#include <deque>

#include "emulator/bus_master.hpp"
#include "ledemu/ledemu.h"
#include "simulation/scenario/script.hpp"
#include "trace_file.hpp"

namespace ledemu::library {

/// A board as the library's users reach it: by names and text. Each function checks its arguments,
/// and throws an Error, before it changes anything.
class Session {
public:
    using OptionalText = std::optional<std::string_view>;

    Session();

    const Board& board() const { return board_; }

    void add_chip(std::string_view description);
    void set_input(std::string_view name, std::string_view value);
    void load(OptionalText chip, const std::string& path);

    /// Without a name, the only chip.
    int chip_index(OptionalText name) const;

    void set_bus_speed(std::int64_t hz);
    BusMaster& bus();

    void advance(std::int64_t duration_ns);

    /// These two return false if the limit came first.
    bool advance_until(std::string_view condition, std::int64_t limit_ns);
    bool advance_to_change(std::string_view signal, std::int64_t limit_ns);

    double number(std::string_view signal);
    std::string text(std::string_view signal);

    void start_trace(const std::string& path, OptionalText format, OptionalText globs);

    /// Stops them all, and then throws if one could not be written.
    void stop_traces();
    void finish();

    std::size_t warning_count() const { return warnings_.size(); }
    const ledemu_warning& warning(std::size_t index) const { return warnings_[index].view; }

private:
    struct KeptWarning {
        std::string code;
        std::string chip;
        std::string message;
        ledemu_warning view;  ///< Points into the others.
    };

    void keep(const Diagnostic& diagnostic);
    void require_chip() const;
    SignalId signal_named(std::string_view name) const;
    Time time_after(std::int64_t duration_ns) const;

    template <typename Predicate>
    bool run_until_value(SignalId signal, Time limit, Predicate is_awaited);

    std::vector<ChipPlacement> chips_;
    std::deque<KeptWarning> warnings_;  ///< A deque never moves its elements.
    std::vector<std::unique_ptr<TraceFile>> traces_;
    Board board_;
    BusMaster bus_{board_};
};

}  // namespace ledemu::library
