#pragma once

#include <functional>

#include "analysis/engine_run.hpp"
#include "emulator/board.hpp"
#include "traces/statistics.hpp"

namespace ledemu {

/// Each LED's current, then the supply's, then the load on the charge pump, all in the unit of
/// `signal_type::milliamps`.
using Flows = std::vector<double>;

/// What a meter saw over a stretch of time.
struct MeteredSpan {
    Time duration;
    bool complete = false;  ///< False if the budget did not suffice.
    std::vector<SignalStatistics> levels;
    Flows means;
    Value peak_supply = 0;
    Value peak_pump = 0;
};

/// Runs a lone chip and measures its currents. It listens only while it runs.
class Meter {
public:
    /// Running a whole chip for a step costs this many steps of bare engines.
    static constexpr std::int64_t step_cost = 10;

    struct Load {
        Value supply = 0;
        Value pump = 0;
    };

    /// Is told of each stretch of time and the load that it had.
    using Tap = std::function<void(Time from, Time to, Load load)>;

    Meter(Board& board, Budget& budget);

    /// The outputs that have a level and a current.
    const std::vector<std::string>& leds() const { return leds_; }
    std::size_t supply_flow() const { return leds_.size(); }
    std::size_t pump_flow() const { return leds_.size() + 1; }

    /// `end` may be `never`, and then the reading is not complete.
    MeteredSpan run_until(Time end, const Tap& tap = {});

    /// Stops early as soon as the chip follows its engines.
    MeteredSpan run_to_rest(Time end);

    Flows flows_now();

private:
    MeteredSpan run(Time end, const Tap& tap, bool stops_at_rest);
    Load load_now() const;

    Board* board_;
    Budget* budget_;
    std::vector<std::string> leds_;
    Selection levels_;
    Selection currents_;  ///< The LEDs' and then the supply's.
    std::vector<std::size_t> on_pump_;
};

}  // namespace ledemu
