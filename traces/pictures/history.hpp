#pragma once

#include "traces/coalescer.hpp"
#include "traces/pictures/waveform.hpp"

namespace ledemu {

/// Keeps the waveforms of a whole run in bounded memory. When they outgrow their common budget,
/// the one with the most pieces is coarsened, so a busy signal costs a quiet one no detail.
class History : public Listener {
public:
    static constexpr std::size_t usual_budget = 100'000;

    /// `signals` may have repeats. `budget` counts pieces.
    explicit History(Selection signals, std::size_t budget = usual_budget);

    std::vector<SignalId> wanted() const override { return signals_; }
    void begin(Time time, std::span<const Value> values) override;
    void receive(std::span<const Change> changes) override;
    void end(Time time) override;

    /// The results, once the run has ended.
    const Waveform& of(SignalId signal) const { return tracks_[signal].waveform; }
    Time start() const { return start_; }
    Time duration() const { return end_ - start_; }

private:
    struct Track {
        Waveform waveform;
        Value value = 0;  ///< Since the waveform's end.
    };

    void close_instant(const Coalescer::Instant& ended);
    void hold(Track& track, Time until);

    Selection signals_;
    std::size_t budget_;
    std::size_t pieces_ = 0;
    Coalescer instants_{instant};
    std::vector<Track> tracks_;  ///< By signal.
    Time start_;
    Time end_;
};

}  // namespace ledemu
