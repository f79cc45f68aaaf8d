#include "emulator/signal_hub.hpp"

#include <algorithm>

#include "emulator/names.hpp"

namespace ledemu {

SignalId SignalHub::declare(std::string name, SignalType type, SignalRole role) {
    infos_.push_back({name, std::move(name), type, role});
    slots_.emplace_back();
    return size() - 1;
}

void SignalHub::qualify(SignalId first, SignalId last, std::string_view chip) {
    for (SignalId signal = first; signal < last; ++signal) {
        infos_[signal].name = std::string(chip) + '.' + infos_[signal].local_name;
    }
}

std::optional<SignalId> SignalHub::find(std::string_view name) const {
    for (SignalId signal = 0; signal < size(); ++signal) {
        if (same_name(infos_[signal].name, name)) return signal;
    }
    return std::nullopt;
}

void SignalHub::add_wave(SignalId signal) {
    slots_[signal].wave = static_cast<std::int16_t>(waves_.size());
    waves_.push_back({.signal = signal, .wave = {Wave::steady(slots_[signal].value != 0)}});
    if (heard(signal)) add_follower(waves_.back());
}

void SignalHub::add_follower(WaveSignal& entry) {
    entry.follower = static_cast<int>(followers_.size());
    followers_.push_back({entry.signal});
    // All of them may switch in one burst.
    batch_.resize(batch_length + std::max(longest_burst, followers_.size()));
}

inline void SignalHub::append(const Change& change) {
    batch_[batch_size_++] = change;
    if (batch_size_ > batch_length) flush();
}

inline void SignalHub::follow(Follower& follower, const GatedWave& wave) {
    follower.cursor.change_to(wave, now_);
    next_edge_ = std::min(next_edge_, follower.cursor.next_edge());
    set(follower.signal, follower.cursor.high());
}

void SignalHub::send_wave(const WaveSignal& entry) {
    if (holding_) {
        append(backlog_.keep_wave(now_, entry.signal, entry.wave));
    } else {
        follow(followers_[entry.follower], entry.wave);
    }
}

void SignalHub::send_edges_before(Time time) {
    while (next_edge_ < time) {
        const Time now = now_ = next_edge_;
        burst([&](Burst& edges) {
            Time next = never;
            for (auto& [signal, cursor] : followers_) {
                if (cursor.next_edge() == now) {
                    cursor.pass_edge();
                    edges.set(signal, cursor.high());
                }
                next = std::min(next, cursor.next_edge());
            }
            next_edge_ = next;
        });
    }
}

Value SignalHub::value(SignalId signal) const {
    const Slot& slot = slots_[signal];
    return slot.wave < 0 ? slot.value : static_cast<Value>(waves_[slot.wave].wave.at(now_).high);
}

Time SignalHub::next_edge(SignalId signal) const {
    const Slot& slot = slots_[signal];
    return slot.wave < 0 ? never : waves_[slot.wave].wave.at(now_).until;
}

void SignalHub::hold() {
    flush();
    backlog_.clear();
    holding_ = true;
    next_edge_ = never;
}

void SignalHub::release(Time time) {
    flush();
    holding_ = false;
    for (const Follower& each : followers_) {
        next_edge_ = std::min(next_edge_, each.cursor.next_edge());
    }
    backlog_.replay(
        [&](const Change& change) {
            advance_to(change.time);
            append(change);
        },
        [&](Time from, SignalId signal, const GatedWave& wave) {
            advance_to(from);
            follow(followers_[waves_[slots_[signal].wave].follower], wave);
        });
    advance_to(time);
}

void SignalHub::add(Listener& listener) {
    flush();
    std::vector<Value> values;
    values.reserve(slots_.size());
    for (SignalId signal = 0; signal < size(); ++signal) values.push_back(value(signal));
    listener.begin(now_, values);
    listeners_.push_back(&listener);
    note_who_is_heard();
}

void SignalHub::remove(Listener& listener) {
    // The listener goes even if handing over the last batch throws.
    const std::vector<Listener*> audience = listeners_;
    const std::vector<Change> last(batch_.begin(), batch_.begin() + batch_size_);
    batch_size_ = 0;
    std::erase(listeners_, &listener);
    note_who_is_heard();
    for (Listener* each : audience) each->receive(last);
    listener.end(now_);
}

void SignalHub::note_who_is_heard() {
    for (Slot& slot : slots_) slot.heard = false;
    for (const Listener* listener : listeners_) {
        for (const SignalId signal : listener->wanted()) slots_[signal].heard = true;
    }

    std::size_t bytes = 0;
    for (const Slot& slot : slots_) {
        if (slot.heard) bytes += sizeof(Change) + (slot.wave < 0 ? 0 : sizeof(GatedWave));
    }
    changes_to_fill_.reset();
    if (bytes != 0) changes_to_fill_ = Backlog::capacity / bytes;

    next_edge_ = never;
    followers_.clear();
    for (WaveSignal& entry : waves_) {
        if (!heard(entry.signal)) continue;
        add_follower(entry);
        send_wave(entry);
    }
}

void SignalHub::flush() {
    const std::span<const Change> changes(batch_.data(), batch_size_);
    batch_size_ = 0;
    if (holding_) return backlog_.add(changes);
    for (Listener* listener : listeners_) listener->receive(changes);
}

}  // namespace ledemu
