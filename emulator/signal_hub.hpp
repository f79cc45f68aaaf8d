#pragma once

#include <optional>

#include "emulator/backlog.hpp"
#include "emulator/signal.hpp"
#include "emulator/wave_cursor.hpp"

namespace ledemu {

/// Holds a board's signals and carries their changes, in batches, to whoever listens.
class SignalHub {
    struct Slot {
        Value value = 0;
        bool heard = false;
        std::int16_t wave = -1;  ///< Index into `waves_`.
    };

public:
    explicit SignalHub(Time now) : now_(now), batch_(batch_length + longest_burst) {}

    SignalId declare(std::string name, SignalType type, SignalRole role = SignalRole::other);

    /// Puts `chip` in front of the names of the signals in [first, last).
    void qualify(SignalId first, SignalId last, std::string_view chip);

    std::span<const SignalInfo> all() const { return infos_; }
    SignalId size() const { return static_cast<SignalId>(infos_.size()); }
    const SignalInfo& info(SignalId signal) const { return infos_[signal]; }
    std::optional<SignalId> find(std::string_view name) const;

    Time now() const { return now_; }

    /// Later changes happen at `time`. Wave edges before it are sent first.
    void advance_to(Time time) {
        if (next_edge_ < time) send_edges_before(time);
        now_ = time;
    }

    /// Sets up to `longest_burst` values in one instant. Being a local, it stays in registers.
    class Burst {
    public:
        void set(SignalId signal, Value value) {
            Slot& slot = slots_[signal];
            if (slot.heard && slot.value != value) *next_++ = {now_, signal, value};
            slot.value = value;
        }

    private:
        friend class SignalHub;
        Burst(Slot* slots, Change* next, Time now) : slots_(slots), next_(next), now_(now) {}

        Slot* slots_;
        Change* next_;
        Time now_;
    };
    static constexpr std::size_t longest_burst = 64;

    /// Calls `fill` with a Burst. It must not touch the hub in any other way.
    template <typename Fill>
    void burst(Fill fill) {
        Burst burst(slots_.data(), batch_.data() + batch_size_, now_);
        fill(burst);
        batch_size_ = burst.next_ - batch_.data();
        if (batch_size_ > batch_length) flush();
    }

    void set(SignalId signal, Value value) {
        if (slots_[signal].value != value) burst([&](Burst& one) { one.set(signal, value); });
    }

    /// From now on the signal is high while both `wave` and `gate` are.
    void set_wave(SignalId signal, const Wave& wave, const Wave& gate = Wave::steady(true)) {
        if (slots_[signal].wave < 0) add_wave(signal);
        WaveSignal& entry = waves_[slots_[signal].wave];
        if (entry.wave.pulses == wave && entry.wave.gate == gate) return;
        entry.wave.pulses = wave;
        entry.wave.gate = gate;
        if (heard(signal)) send_wave(entry);
    }

    bool heard(SignalId signal) const { return slots_[signal].heard; }

    /// The value last published; for a wave, its level now.
    Value value(SignalId signal) const;

    /// When the signal's wave next switches, or `never`.
    Time next_edge(SignalId signal) const;

    /// The listener must stay alive until it is removed.
    void add(Listener& listener);
    void remove(Listener& listener);

    /// Hands the changes gathered so far to the listeners.
    void flush();

    /// Takes the clock back, or forward without the edges between. Nobody may be listening.
    void jump_to(Time time) { now_ = time; }

    /// Until `release`, time may go back, so that one chip after another can run through the same
    /// stretch of it. The listeners get nothing meanwhile, and none may be added or removed.
    void hold();

    /// Sends what has been held, in time order, and advances to `time`.
    void release(Time time);

    /// True when so much is held that it should be released.
    bool is_full() const { return backlog_.is_full(); }

    /// How many changes of every heard signal it takes to fill it. Nothing if none is heard.
    std::optional<std::int64_t> changes_to_fill() const { return changes_to_fill_; }

private:
    static constexpr std::size_t batch_length = 448;

    struct WaveSignal {
        SignalId signal = 0;
        int follower = -1;  ///< Index into `followers_`, while the signal is heard.
        GatedWave wave;
    };

    /// Where the edges of a heard wave come from.
    struct Follower {
        SignalId signal = 0;
        GatedWaveCursor cursor;
    };

    void append(const Change& change);
    void add_wave(SignalId signal);
    void add_follower(WaveSignal& entry);
    void send_wave(const WaveSignal& entry);
    void follow(Follower& follower, const GatedWave& wave);
    void send_edges_before(Time time);
    void note_who_is_heard();

    Time now_;
    Time next_edge_ = never;  ///< No edge is to be sent before this.
    std::vector<Slot> slots_;
    std::vector<SignalInfo> infos_;
    std::vector<WaveSignal> waves_;
    std::vector<Follower> followers_;
    std::vector<Listener*> listeners_;

    std::vector<Change> batch_;  ///< With room for one burst beyond `batch_length`.
    std::size_t batch_size_ = 0;

    bool holding_ = false;
    Backlog backlog_;
    std::optional<std::int64_t> changes_to_fill_;
};

}  // namespace ledemu
