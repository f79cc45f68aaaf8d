#include "simulation/recording.hpp"

#include "analysis/skipping.hpp"
#include "traces/csv_writer.hpp"
#include "traces/pictures/html_writer.hpp"
#include "traces/pictures/svg_writer.hpp"
#include "traces/vcd_writer.hpp"

namespace ledemu {

std::unique_ptr<Listener> Recording::make_writer(Sink& sink, const TraceSettings& settings) {
    const std::span<const SignalInfo> all = board_->signals().all();
    const std::optional<Selection>& chosen = settings.signals;
    const auto subject = [&] {
        return make_subject(*board_, settings.title, settings.lamps, chosen);
    };
    switch (settings.format) {
        case TraceFormat::csv:
            return std::make_unique<CsvWriter>(sink, all,
                                               chosen.value_or(default_csv_signals(all)));
        case TraceFormat::vcd:
            return std::make_unique<VcdWriter>(sink, all,
                                               chosen.value_or(default_vcd_signals(all)));
        case TraceFormat::sigrok:
            return std::make_unique<VcdWriter>(
                sink, all, chosen.value_or(default_sigrok_signals(all)), VcdProfile::sigrok);
        case TraceFormat::svg: return std::make_unique<SvgWriter>(sink, subject());
        case TraceFormat::html: break;
    }
    if (!program_log_) program_log_.emplace(*board_, *programs_);
    next_look_ = board_->now();
    return std::make_unique<HtmlWriter>(sink, subject(), program_log_->logs());
}

void Recording::add_trace(Sink& sink, const TraceSettings& settings) {
    add_listener(*traces_.emplace_back(make_writer(sink, settings)));
}

void Recording::stop_traces() {
    if (program_log_) program_log_->look();
    for (const std::unique_ptr<Listener>& trace : traces_) remove_listener(*trace);
    traces_.clear();
    program_log_.reset();
}

void Recording::add_summary() {
    summary_ = std::make_unique<Summary>(*board_);
    add_listener(*summary_);
}

void Recording::add_listener(Listener& listener) {
    listeners_.push_back(&listener);
    if (has_begun_) board_->add_listener(listener);
}

void Recording::remove_listener(Listener& listener) {
    std::erase(listeners_, &listener);
    if (has_begun_) board_->remove_listener(listener);
}

void Recording::suspend() {
    if (!std::exchange(has_begun_, false)) return;
    for (Listener* listener : listeners_) board_->remove_listener(*listener);
}

void Recording::begin_at(Time from) {
    from_ = from;
    if (from <= board_->now()) begin();
}

void Recording::begin() {
    has_begun_ = true;
    if (summary_) *summary_ = Summary(*board_);  // The board may have gained signals.
    for (Listener* listener : listeners_) board_->add_listener(*listener);
}

void Recording::prepare_for(Time end) {
    if (!has_begun_) {
        skip_towards(*board_, std::min(from_, end));
        if (end < from_) return;
        board_->run_until(from_);
        begin();
    }
    // Looking before every bit on the bus would be slow, and nobody sees a millisecond.
    if (program_log_ && end >= next_look_) {
        program_log_->look();
        next_look_ = board_->now() + milliseconds(1);
    }
}

}  // namespace ledemu
