// The chip first runs through the lead-in and the longest group's period, and so shows every level
// and gives every warning. The long run is then one joint period, or else the sum of the groups.

#include "analysis/currents.hpp"

#include <cmath>

#include "analysis/meter.hpp"
#include "analysis/peak_of_sum.hpp"
#include "analysis/timeline.hpp"

namespace ledemu {
namespace {

/// Longer than any fade, flash or conversion that the set-up can have started.
constexpr Time longest_time_to_rest = seconds(10);

/// A chip that has a life of its own is watched for whole periods of at least this long, until two
/// such stretches agree.
constexpr Ticks shortest_stretch{ticks_per_second};
constexpr int most_stretches = 4;

/// In the unit of the flows, each of which has been rounded to one.
constexpr double flow_tolerance = 8;

double milliamps(double flow) {
    return signal_type::milliamps.to_number(flow);
}

bool agree(const Flows& first, const Flows& second, double tolerance) {
    return std::equal(first.begin(), first.end(), second.begin(),
                      [&](double a, double b) { return std::abs(a - b) <= tolerance; });
}

void add_excess(Flows& sum, const Flows& part, const Flows& base) {
    for (std::size_t flow = 0; flow < sum.size(); ++flow) sum[flow] += part[flow] - base[flow];
}

class Measurement {
public:
    Measurement(Board& board, Budget& budget)
        : board_(&board), budget_(&budget), meter_(board, budget), timeline_(board) {
        for (const std::string& name : meter_.leds()) {
            currents_.leds.push_back({.name = name, .min_level = std::numeric_limits<int>::max()});
        }
    }

    Currents sample() {
        note(meter_.run_until(never));
        return currents_;
    }

    Currents measure(const Cycles& cycles, const ProgramResult& result) {
        std::vector<const EngineGroup*> moving;
        Ticks longest_period(instruction_ticks);
        for (const EngineGroup& group : cycles.groups) {
            if (group.moves()) moving.push_back(&group);
            longest_period = std::max(longest_period, group.period);
        }

        const MeteredSpan lead_in = meter_.run_until(timeline_.time_of(result.lead_in));
        currents_.lead_in_milliamp_hours =
            milliamps(lead_in.means[meter_.supply_flow()]) * to_seconds(lead_in.duration) / 3600;
        if (!note(lead_in) ||
            !note(meter_.run_until(timeline_.time_of(result.lead_in + longest_period))) ||
            !note(meter_.run_to_rest(board_->now() + longest_time_to_rest))) {
            return currents_;
        }

        board_->finish();
        currents_.exact =
            (moving.size() > 1 && board_->can_leap() && measure_apart(moving, result)) ||
            measure_together(cycles.joint_period());
        return currents_;
    }

private:
    /// Takes in a stretch of the true run, and returns whether it is complete. Until something
    /// better is known, the means are those of the longest.
    bool note(const MeteredSpan& reading) {
        if (reading.duration == Time()) return reading.complete;
        for (std::size_t index = 0; index < currents_.leds.size(); ++index) {
            Currents::Led& led = currents_.leds[index];
            led.min_level = std::min(led.min_level, reading.levels[index].min);
            led.max_level = std::max(led.max_level, reading.levels[index].max);
        }
        note_peaks(reading.peak_supply, reading.peak_pump);
        if (reading.duration > longest_reading_) set_means(reading.means);
        longest_reading_ = std::max(longest_reading_, reading.duration);
        currents_.watched = board_->now();
        return reading.complete;
    }

    void note_peaks(double supply, double pump) {
        currents_.peak_supply = std::max(currents_.peak_supply, milliamps(supply));
        currents_.peak_pump = std::max(currents_.peak_pump, milliamps(pump));
    }

    void set_means(const Flows& means) {
        for (std::size_t index = 0; index < currents_.leds.size(); ++index) {
            currents_.leds[index].mean = milliamps(means[index]);
        }
        currents_.mean_supply = milliamps(means[meter_.supply_flow()]);
    }

    bool measure_together(Wide period) {
        const bool follows_engines = board_->can_leap();
        const Wide length =
            follows_engines ? period : (shortest_stretch.count() / period + 1) * period;
        Flows earlier;
        for (int stretch = 0; stretch < most_stretches; ++stretch) {
            const Ticks first = timeline_.ticks_before(board_->now());
            if (!note(meter_.run_until(timeline_.time_of(first)))) return false;
            const MeteredSpan reading = meter_.run_until(timeline_.time_of(first.count() + length));
            if (!note(reading)) return false;
            if (follows_engines || (stretch > 0 && agree(reading.means, earlier, 0.01))) {
                set_means(reading.means);
                return true;
            }
            earlier = reading.means;
        }
        return false;
    }

    // The chip is put in states that the program may never reach, so it must not warn of them. It
    // has given all the warnings that it is going to, as it follows its engines.
    bool measure_apart(std::span<const EngineGroup* const> groups, const ProgramResult& result) {
        board_->on_warning({});
        ChannelMask channels = 0;
        for (const EngineResult& engine_result : result.engines) channels |= engine_result.mapped;

        if (!note(meter_.run_until(timeline_.time_of(timeline_.ticks_before(board_->now()))))) {
            return false;
        }
        const Board::State start = board_->state();
        const bool measured = currents_add_up(channels, start) && add_groups(groups, start);
        board_->restore(start);
        return measured;
    }

    const EngineBankState& engines() const { return board_->chip(0).engines()->state(); }

    // A sagging rail, a converter that follows the highest LED and every kind of power save all
    // show between darkness and full load, if they show at all.
    bool currents_add_up(ChannelMask channels, const Board::State& start) {
        EngineBankState state = with_only(0, engines());
        state.engines[0].mapping |= channels;
        state.engines[0].driven |= channels;
        bool follows_engines = true;
        const auto flows_with = [&](ChannelMask lit) {
            for_each_bit(channels, [&](int channel) {
                state.values[channel] = has_bit(lit, channel) ? 255 : 0;
            });
            board_->restore(start);
            board_->leap(board_->now(), state);
            follows_engines &= board_->can_leap();
            return meter_.flows_now();
        };

        const Flows dark = flows_with(0);
        Flows sum = dark;
        for_each_bit(channels,
                     [&](int channel) { add_excess(sum, flows_with(1 << channel), dark); });
        return agree(flows_with(channels), sum, flow_tolerance) && follows_engines;
    }

    // Engines that began together act only on every 16th tick, so 16 ticks make one place.
    std::int64_t place_at(Time time) const {
        return (timeline_.ticks_before(time).count() + instruction_ticks / 2) / instruction_ticks;
    }

    bool add_groups(std::span<const EngineGroup* const> groups, const Board::State& start) {
        std::vector<std::int64_t> periods;
        for (const EngineGroup* group : groups) {
            periods.push_back(group->period / Ticks(instruction_ticks));
        }
        std::optional<PeakOfSum> supply = PeakOfSum::for_periods(periods);
        if (!supply) return false;
        PeakOfSum pump = *supply;

        board_->restore(start);
        const Flows base = meter_.flows_now();
        Flows means = base;
        for (std::size_t index = 0; index < groups.size(); ++index) {
            board_->restore(start);
            board_->leap(board_->now(), with_only(groups[index]->engines, engines()));
            const Ticks end = timeline_.ticks_before(board_->now()) + groups[index]->period;
            const MeteredSpan reading =
                meter_.run_until(timeline_.time_of(end), [&](Time from, Time to, Meter::Load load) {
                    supply->hold(index, place_at(from), place_at(to), load.supply);
                    pump.hold(index, place_at(from), place_at(to), load.pump);
                });
            if (!reading.complete) return false;
            add_excess(means, reading.means, base);
        }

        // Each group's run had the other groups' LEDs as they are at the start.
        const std::optional<Value> supply_sum = supply->peak(*budget_);
        const std::optional<Value> pump_sum = pump.peak(*budget_);
        if (!supply_sum || !pump_sum) return false;
        const auto others = static_cast<double>(groups.size() - 1);
        note_peaks(*supply_sum - others * base[meter_.supply_flow()],
                   *pump_sum - others * base[meter_.pump_flow()]);
        set_means(means);
        return true;
    }

    Board* board_;
    Budget* budget_;
    Meter meter_;
    Timeline timeline_;
    Currents currents_;
    Time longest_reading_;
};

}  // namespace

Currents measure_currents(Board& board, const Cycles* cycles, const ProgramResult& result,
                          Budget& budget) {
    Measurement measurement(board, budget);
    return cycles != nullptr ? measurement.measure(*cycles, result) : measurement.sample();
}

}  // namespace ledemu
