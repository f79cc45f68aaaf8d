#pragma once

#include "chips/blocks/reporter.hpp"
#include "chips/lp5520/edge_detector.hpp"

namespace ledemu::lp5520 {

/// The BRC pin: its pulses start and end stand-alone mode, and their duty selects one of the eight
/// brightness steps. Publishes that duty as `rgb.brc_pct`.
///
/// Each cycle is measured as the next begins. The step changes when two cycles in a row agree.
class BrcInput {
public:
    static constexpr int off = -1;

    explicit BrcInput(const Socket& socket);

    void update(Time now, const Wave& wave, bool listening);
    Time deadline() const;

    /// Makes every edge an event. By default a wave's edges are skipped after two measured cycles.
    void visit_every_event() { may_skip_ = false; }

    /// True from a rising edge until the pin has been low for 15 ms.
    bool active() const { return meter_.active; }

    /// A value of BRI, or `off`.
    int step() const { return meter_.step; }

    void publish(SignalHub& signals) const { signals.set(signal_, meter_.duty); }

private:
    struct Meter {
        bool active = false;
        int step = off;
        int wanted_step = off;  ///< What the last cycle alone would select.
        Duty duty = 0;
        Time period = never;
        Time rose = never;  ///< `never` if the present cycle is not to be measured.
        Time fell;
        int cycles = 0;  ///< How many of the present wave are measured, up to two.
        Timer steady;    ///< Fires when a level has lasted long enough to be 0 or 100 %.
    };

    bool skips_edges() const;
    Edge change_wave(Time now, const Wave& earlier, Edge edge);
    void rise(Time now);
    void measure(Duty duty, Time period);
    void time_high_level(Time now);
    void check_frequency(Frequency frequency) const;

    Reporter reporter_;
    SignalId signal_;
    EdgeDetector pin_;
    bool listening_ = false;
    bool may_skip_ = true;
    Meter meter_;
};

}  // namespace ledemu::lp5520
