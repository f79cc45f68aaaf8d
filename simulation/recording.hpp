#pragma once

#include <memory>

#include "simulation/program_log.hpp"
#include "simulation/summary.hpp"
#include "support/sink.hpp"
#include "traces/pictures/lamps.hpp"

namespace ledemu {

enum class TraceFormat { csv, vcd, sigrok, svg, html };

struct TraceSettings {
    TraceFormat format = TraceFormat::csv;
    std::optional<Selection> signals;  ///< By default, those usual for the format.

    /// For the pictures.
    std::string title;
    std::vector<Lamp> lamps;
};

/// All that listens to a simulation's board for a front end: traces, the summary, and listeners of
/// the front end's own. They listen from the time that the recording begins.
class Recording {
public:
    Recording(Board& board, const KnownPrograms& programs) : board_(&board), programs_(&programs) {}

    bool has_begun() const { return has_begun_; }
    Time from() const { return from_; }

    bool has_traces() const { return !traces_.empty(); }

    /// Ends the traces now. Their sinks then have all the text, and are their owners' to flush.
    void stop_traces();

    void add_summary();

    /// What has happened since the recording began. It must have a summary.
    std::string summary() const { return summary_->text(); }

    /// The listener must stay alive until it is removed. It is ended and begun again whenever the
    /// board gains a chip or goes to a snapshot.
    void add_listener(Listener& listener);
    void remove_listener(Listener& listener);

private:
    friend class Simulation;

    void add_trace(Sink& sink, const TraceSettings& settings);
    std::unique_ptr<Listener> make_writer(Sink& sink, const TraceSettings& settings);

    /// Takes every listener off the board, until the next `begin_at`.
    void suspend();
    void begin_at(Time from);
    void begin();

    /// Call it before the board is run to `end`. If the recording begins on the way, this runs the
    /// board that far.
    void prepare_for(Time end);
    bool must_see_all_time() const { return !has_begun_ || program_log_; }

    Board* board_;
    const KnownPrograms* programs_;
    Time from_;
    bool has_begun_ = true;
    std::vector<Listener*> listeners_;
    std::vector<std::unique_ptr<Listener>> traces_;
    std::unique_ptr<Summary> summary_;
    std::optional<ProgramLog> program_log_;  ///< For the page.
    Time next_look_;                         ///< At the chips' programs.
};

}  // namespace ledemu
