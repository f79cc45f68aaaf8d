#include "tools/cli/recording.hpp"

#include <fmt/format.h>

#include "analysis/skipping.hpp"
#include "support/numbers.hpp"
#include "tools/cli/console.hpp"
#include "traces/csv_writer.hpp"
#include "traces/pictures/html_writer.hpp"
#include "traces/pictures/svg_writer.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu {

void check_output_paths(std::span<const std::string> outputs, std::span<const std::string> inputs) {
    for (std::size_t index = 0; index < outputs.size(); ++index) {
        const std::string& path = outputs[index];
        for (const std::string& earlier : outputs.first(index)) {
            if (!same_file(path, earlier)) continue;
            throw Error(fmt::format("two outputs would go to {}; give each its own file",
                                    path == "-" ? "standard output" : quote(path)));
        }
        for (const std::string& input : inputs) {
            if (path == "-" || !same_file(path, input)) continue;
            throw Error({path}, "this output would replace the input; choose another name");
        }
    }
}

std::string title_for(std::span<const std::string> input_paths) {
    if (input_paths.empty() || input_paths.front() == "-") return "ledemu";
    return input_paths.front().substr(input_paths.front().rfind('/') + 1);
}

Recording::Recording(const TraceOptions& options, Board& board,
                     std::span<const std::string> input_paths)
    : board_(&board), from_(options.from()) {
    check_output_paths(options.output_paths(), input_paths);
    const std::span<const SignalInfo> signals = board.signals().all();
    const VcdProfile profile = options.vcd_profile();
    std::optional<Selection> chosen;
    if (!options.signals.empty()) chosen = select_signals(signals, options.signals);

    if (options.csv) {
        listeners_.push_back(std::make_unique<CsvWriter>(
            open(*options.csv), signals, chosen.value_or(default_csv_signals(signals))));
    }
    if (options.vcd) {
        const Selection usual = profile == VcdProfile::sigrok ? default_sigrok_signals(signals)
                                                              : default_vcd_signals(signals);
        listeners_.push_back(std::make_unique<VcdWriter>(open(*options.vcd), signals,
                                                         chosen.value_or(usual), profile));
    }
    const Subject subject = make_subject(board, options.title.value_or(title_for(input_paths)),
                                         options.lamps.lamps(board), chosen);
    if (options.svg) listeners_.push_back(std::make_unique<SvgWriter>(open(*options.svg), subject));
    if (options.html) {
        listeners_.push_back(std::make_unique<HtmlWriter>(open(*options.html), subject,
                                                          programs_.emplace(board).logs()));
    }
    if (!options.uses_standard_output()) {
        auto summary = std::make_unique<Summary>(board);
        summary_ = summary.get();
        listeners_.push_back(std::move(summary));
    }
}

Sink& Recording::open(const std::string& path) {
    return *files_.emplace_back(std::make_unique<OutputFile>(path));
}

void Recording::begin() {
    if (std::exchange(begun_, true)) return;
    for (const std::unique_ptr<Listener>& listener : listeners_) board_->add_listener(*listener);
}

void Recording::run_until(Time end) {
    if (!begun_) skip_towards(*board_, std::min(from_, end));
    if (!begun_ && from_ <= end) {
        board_->run_until(from_);
        begin();
    }
    // Looking before every bit on the bus would be slow, and nobody sees a millisecond.
    if (programs_ && begun_ && end >= next_look_) {
        programs_->look();
        next_look_ = board_->now() + milliseconds(1);
    }
    if (log_ && begun_) {
        log_->run_until(end);
    } else {
        board_->run_until(end);
    }
}

void Recording::finish(void (*show)(std::string_view)) {
    if (!begun_) {
        throw Error(
            fmt::format("the run ended at {}, before the traces began; give an earlier "
                        "--from than {}",
                        format_time(board_->now()), format_time(from_)));
    }
    if (programs_) programs_->look();
    for (const std::unique_ptr<Listener>& listener : listeners_) board_->remove_listener(*listener);

    std::vector<OutputFile*> files;
    files.reserve(files_.size());
    for (const std::unique_ptr<OutputFile>& file : files_) files.push_back(file.get());
    commit_all(files);
    if (summary_ != nullptr) show(summary_->text());
}

}  // namespace ledemu
