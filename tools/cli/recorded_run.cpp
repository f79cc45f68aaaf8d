#include "tools/cli/recorded_run.hpp"

#include <fmt/format.h>

#include "support/numbers.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/progress.hpp"

namespace ledemu {
namespace {

Plan with_stepping(Plan plan, Stepping stepping) {
    plan.stepping = stepping;
    return plan;
}

}  // namespace

RecordedRun::RecordedRun(Plan plan, const TraceOptions& traces, const WarningOptions& warnings,
                         std::span<const std::string> input_paths)
    : console_(warnings, traces.uses_standard_output()),
      shows_summary_(!traces.uses_standard_output()),
      simulation_(with_stepping(std::move(plan), traces.stepping()), &console_) {
    simulation_.record_from(traces.from());
    check_output_paths(traces.output_paths(), input_paths);
    add_traces(traces, traces.title.value_or(title_for(input_paths)));
    if (shows_summary_) simulation_.recording().add_summary();
}

void RecordedRun::add_traces(const TraceOptions& options, const std::string& title) {
    const Board& board = simulation_.board();
    const TraceFormat vcd =
        options.vcd_profile() == VcdProfile::sigrok ? TraceFormat::sigrok : TraceFormat::vcd;
    TraceSettings settings{.title = title, .lamps = options.lamps.lamps(board)};
    if (!options.signals.empty()) {
        settings.signals = select_signals(board.signals().all(), options.signals);
    }
    const auto add = [&](const std::optional<std::string>& path, TraceFormat format) {
        settings.format = format;
        if (path) simulation_.add_trace(files_.emplace_back(*path), settings);
    };
    add(options.csv, TraceFormat::csv);
    add(options.vcd, vcd);
    add(options.svg, TraceFormat::svg);
    add(options.html, TraceFormat::html);
}

void RecordedRun::run_on(Time duration) {
    const Time now = simulation_.now();
    run_with_progress(now, now + std::min(duration, longest_run - now),
                      [&](Time time) { simulation_.advance_to(time); });
}

ExitStatus RecordedRun::finish(void (*show)(std::string_view)) {
    simulation_.finish();
    const Recording& recording = simulation_.recording();
    if (!recording.has_begun()) {
        throw Error(
            fmt::format("the run ended at {}, before the traces began; give an earlier "
                        "--from than {}",
                        format_time(simulation_.now()), format_time(recording.from())));
    }
    std::vector<OutputFile*> files;
    files.reserve(files_.size());
    for (OutputFile& file : files_) files.push_back(&file);
    commit_all(files);
    if (shows_summary_) show(recording.summary());
    return warnings().status();
}

}  // namespace ledemu
