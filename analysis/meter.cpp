#include "analysis/meter.hpp"

namespace ledemu {

Meter::Meter(Board& board, Budget& budget) : board_(&board), budget_(&budget) {
    const Chip& chip = board.chip(0);
    const std::vector<std::string>& outputs = chip.info().outputs;
    for (int output = 0; output < std::ssize(outputs); ++output) {
        const std::optional<SignalId> level = board.find_signal(0, outputs[output] + ".level");
        const std::optional<SignalId> current =
            board.find_signal(0, outputs[output] + ".current_ma");
        if (!level || !current) continue;
        if (chip.engine_system()->is_on_pump(output)) on_pump_.push_back(leds_.size());
        leds_.push_back(outputs[output]);
        levels_.push_back(*level);
        currents_.push_back(*current);
    }
    const std::optional<SignalId> supply = board.find_signal(0, "supply.current_ma");
    if (!supply) throw std::logic_error("a chip with engines publishes its supply current");
    currents_.push_back(*supply);
}

MeteredSpan Meter::run_until(Time end, const Tap& tap) {
    return run(end, tap, false);
}

MeteredSpan Meter::run_to_rest(Time end) {
    return run(end, {}, true);
}

MeteredSpan Meter::run(Time end, const Tap& tap, bool stops_at_rest) {
    Selection signals = levels_;
    signals.insert(signals.end(), currents_.begin(), currents_.end());
    Statistics statistics(signals);
    board_->add_listener(statistics);

    MeteredSpan reading;
    const auto done = [&] {
        return board_->now() >= end ||
               (stops_at_rest && board_->chip(0).engine_system()->follows_engines());
    };
    const Time start = board_->now();
    const std::int64_t review_at = budget_->left() / step_cost / 10;
    Load load = load_now();
    for (std::int64_t steps = 0; !done() && board_->now() < longest_run; ++steps) {
        // If a tenth of the budget has not gone a fiftieth of the way, the rest is not wasted too.
        if (steps == review_at && board_->now() - start < (end - start) / 50) break;
        if (!budget_->try_to_spend(step_cost)) break;
        const Time from = board_->now();
        board_->step(std::min(end, longest_run));
        if (tap) tap(from, board_->now(), load);
        load = load_now();
        reading.peak_pump = std::max(reading.peak_pump, load.pump);
    }
    reading.complete = done();
    board_->remove_listener(statistics);

    reading.duration = statistics.duration();
    for (const SignalId signal : levels_) reading.levels.push_back(statistics.of(signal));
    for (const SignalId signal : currents_) reading.means.push_back(statistics.of(signal).mean);
    reading.means.push_back(0);
    for (const std::size_t led : on_pump_) reading.means.back() += reading.means[led];
    reading.peak_supply = statistics.of(currents_.back()).max;
    return reading;
}

Meter::Load Meter::load_now() const {
    const SignalHub& signals = board_->signals();
    Load load{.supply = signals.value(currents_.back())};
    for (const std::size_t led : on_pump_) load.pump += signals.value(currents_[led]);
    return load;
}

Flows Meter::flows_now() {
    Flows flows;
    for (const SignalId signal : currents_) flows.push_back(board_->read(signal));
    flows.push_back(load_now().pump);
    return flows;
}

}  // namespace ledemu
