#pragma once

#include "chips/blocks/reporter.hpp"
#include "chips/lp5520/edge_detector.hpp"

namespace ledemu::lp5520 {

/// The BRC pin: its pulses start and end stand-alone mode, and their duty selects one of the eight
/// brightness steps. Publishes that duty as `rgb.brc_pct`.
///
/// Each cycle is measured as the next begins, and a step is taken when two in a row ask for it.
class BrcInput {
public:
    static constexpr int off = -1;

    explicit BrcInput(const Socket& socket);

    void update(Time now, const Wave& wave, bool listening);
    Time deadline() const;

    /// Otherwise it sleeps through a wave once two cycles of it are measured.
    void stay_awake() { may_sleep_ = false; }

    /// True from a rising edge until the pin has been low for 15 ms.
    bool active() const { return meter_.active; }

    /// A value of BRI, or `off`.
    int step() const { return meter_.step; }

    void publish(SignalHub& signals) const { signals.set(signal_, meter_.duty); }

private:
    struct Meter {
        bool active = false;
        int step = off;
        int wanted_step = off;  ///< By the last cycle alone.
        Duty duty = 0;
        Time period = never;
        Time rose = never;  ///< `never` if the present cycle is not to be measured.
        Time fell;
        int cycles = 0;  ///< Of the present wave, up to two.
        Timer steady;    ///< When the pin has stayed where it is for long enough to mean it.
    };

    bool asleep() const;
    Edge change_wave(Time now, const Wave& earlier, Edge edge);
    void rise(Time now);
    void measure(Duty duty, Time period);
    void time_high_level(Time now);
    void check_frequency(Frequency frequency) const;

    Reporter reporter_;
    SignalId signal_;
    EdgeDetector pin_;
    bool listening_ = false;
    bool may_sleep_ = true;
    Meter meter_;
};

}  // namespace ledemu::lp5520
