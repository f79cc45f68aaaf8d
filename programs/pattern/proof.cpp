#include "programs/pattern/proof.hpp"

#include <algorithm>

#include "emulator/board.hpp"
#include "emulator/engine/engine_bank.hpp"
#include "programs/loader.hpp"

namespace ledemu::patterns {
namespace {

/// Keeps every output's level, and sums the supply current over a stretch of time.
class LevelRecorder final : public Listener {
public:
    LevelRecorder(const Board& board, std::span<const std::string_view> outputs, Time from,
                  Time until)
        : supply_(*board.find_signal(0, "supply.current_ma")),
          levels_(outputs.size()),
          output_of_(board.signals().size(), -1),
          from_(from),
          until_(until) {
        for (std::size_t output = 0; output < outputs.size(); ++output) {
            output_of_[*board.find_signal(0, std::string(outputs[output]) + ".level")] =
                static_cast<int>(output);
        }
    }

    std::vector<SignalId> wanted() const override {
        std::vector<SignalId> signals{supply_};
        for (SignalId signal = 0; signal < std::ssize(output_of_); ++signal) {
            if (output_of_[signal] >= 0) signals.push_back(signal);
        }
        return signals;
    }

    void begin(Time time, std::span<const Value> values) override {
        for (const SignalId signal : wanted()) note({time, signal, values[signal]});
    }
    void receive(std::span<const Change> changes) override {
        for (const Change& change : changes) note(change);
    }
    void end(Time time) override { note({time, supply_, 0}); }

    const Waveform& levels(std::size_t output) const { return levels_[output]; }
    double mean_supply_ma() const {
        return signal_type::milliamps.to_number(mean_of(charge_, until_ - from_));
    }

private:
    void note(const Change& change) {
        if (const int output = output_of_[change.signal]; output >= 0) {
            append_step(levels_[output], change.time, 2 * change.value);
        } else if (change.signal == supply_) {
            const Time held = std::min(change.time, until_) - std::max(supply_change_.time, from_);
            if (held > Time()) charge_ += Wide{held.count()} * supply_change_.value;
            supply_change_ = change;
        }
    }

    SignalId supply_;
    std::vector<Waveform> levels_;
    std::vector<int> output_of_;  ///< By signal.
    Time from_;
    Time until_;
    Change supply_change_;
    Wide charge_ = 0;
};

/// One pass of an output, as it was wanted and as it was played, each with what is around it.
struct PassPair {
    Waveform wanted;
    Waveform played;
};

/// How far, in halves, `levels` ever leave the range that `other` has within `reach`.
int excess_until(Time end, const Waveform& levels, const Waveform& other, Time reach) {
    const std::vector<LevelRange> ranges = ranges_within(other, reach);
    int excess = 0;
    std::size_t step = step_at(levels, Time());
    std::size_t range = 0;
    for (Time time; time < end;) {
        const int halves = levels[step].halves;
        excess = std::max({excess, ranges[range].lowest - halves, halves - ranges[range].highest});
        const Time next_step = step + 1 < levels.size() ? levels[step + 1].time : never;
        const Time next_range = range + 1 < ranges.size() ? ranges[range + 1].time : never;
        time = std::min(next_step, next_range);
        if (time == next_step) ++step;
        if (time == next_range) ++range;
    }
    return excess;
}

class PassComparison {
public:
    PassComparison(const Pattern& pattern, Time period, Time reach)
        : pattern_(&pattern), period_(period), reach_(reach) {}

    void add(const Waveform& wanted, const Waveform& recorded) {
        if (wanted.size() == 1 && wanted == recorded) return;
        for (const Pass pass : {Pass::first, Pass::later}) {
            if (pass == Pass::later && pattern_->once) break;
            pairs_.push_back({in_context(wanted, *pattern_, pass, reach_), played(recorded, pass)});
            steps_ += wanted.size() + recorded.size();
        }
    }

    int value_error(Time reach) const {
        int halves = 0;
        for (const auto& [wanted, played] : pairs_) {
            halves = std::max(
                {halves, excess_until(pattern_->once ? never : period_, played, wanted, reach),
                 excess_until(pattern_->once ? never : pattern_->length, wanted, played, reach)});
        }
        return (halves + 1) / 2;
    }

    /// Rounded up to a hundredth of the time tolerance, or to all of it if there is much to
    /// compare.
    Time time_error(int value_tolerance) const {
        constexpr std::size_t many_steps = 200'000;
        constexpr int parts = 100;
        if (steps_ > many_steps) return reach_;
        int too_few = -1;
        int enough = parts;
        while (enough - too_few > 1) {
            const int middle = (too_few + enough) / 2;
            (value_error(reach_ * middle / parts) <= value_tolerance ? enough : too_few) = middle;
        }
        return reach_ * enough / parts;
    }

private:
    // Every period but the first is like the second.
    Waveform played(const Waveform& recorded, Pass pass) const {
        Waveform result;
        const Time margin = std::min(reach_ * 2 + instant, period_);
        if (pass == Pass::first) {
            append_step(result, -instant, 0);
            append_part(result, Time(), recorded, Time(),
                        pattern_->once ? never : period_ + margin);
        } else {
            append_part(result, -margin, recorded, period_ - margin, period_ * 2);
            append_part(result, period_, recorded, period_, period_ + margin);
        }
        return result;
    }

    const Pattern* pattern_;
    Time period_;
    Time reach_;
    std::vector<PassPair> pairs_;
    std::size_t steps_ = 0;
};

double mean_led_current(const Board& board, const ChipInfo& chip) {
    double sum = 0;
    for (int output = 0; output < std::ssize(chip.outputs); ++output) {
        sum += board.chip(0).read_meter(output).value_or(MeterReading()).mean_current;
    }
    return signal_type::milliamps.to_number(sum);
}

bool has_ended(const EngineBankState& state) {
    return std::all_of(state.engines.begin(), state.engines.end(),
                       [](const Engine& engine) { return engine.phase == Engine::Phase::stopped; });
}

}  // namespace

std::optional<Measurement> prove(const Program& program, Time time, const Pattern& pattern,
                                 const ChipInfo& chip, Tolerances tolerances) {
    const Time period_error =
        pattern.once ? Time() : std::max(time - pattern.length, pattern.length - time);
    if (period_error > tolerances.time) return std::nullopt;

    const Time from = pattern.once ? Time() : time;
    const Time until = pattern.once ? std::max(pattern.length, time) : time * 2;
    Board board(Stepping::event, power_on_before_program);
    board.add_chip(chip, chip.name);
    start_at_time_zero(board, program);
    const EngineBank& engines = *board.chip(0).engines();
    LevelRecorder recorder(board, driven_outputs(chip), from, until);
    board.add_listener(recorder);
    board.run_until(from);
    const EngineBankState after_one_period = engines.state();
    board.restart_meters();
    board.run_until(until);
    board.remove_listener(recorder);
    if (pattern.once ? !has_ended(engines.state()) : engines.state() != after_one_period) {
        return std::nullopt;
    }

    PassComparison comparison(pattern, time, tolerances.time);
    for (std::size_t output = 0; output < pattern.outputs.size(); ++output) {
        comparison.add(pattern.outputs[output].levels, recorder.levels(output));
    }
    const int value_error = comparison.value_error(tolerances.time);
    if (value_error > tolerances.value) return std::nullopt;
    return Measurement{value_error, std::max(comparison.time_error(tolerances.value), period_error),
                       mean_led_current(board, chip), recorder.mean_supply_ma()};
}

}  // namespace ledemu::patterns
