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

Wave::Sample SignalHub::WaveSignal::at(Time time) const {
    const Wave::Sample pulse = wave.at(time);
    if (gate.width == full_duty) return pulse;
    const Wave::Sample open = gate.at(time);
    return {pulse.high && open.high, std::min(pulse.until, open.until)};
}

void SignalHub::set_wave(SignalId signal, const Wave& wave, const Wave& gate) {
    Slot& slot = slots_[signal];
    if (slot.wave < 0) {
        slot.wave = static_cast<std::int16_t>(waves_.size());
        waves_.push_back({signal, Wave::steady(slot.value != 0), Wave::steady(true)});
    }
    WaveSignal& entry = waves_[slot.wave];
    if (entry.wave == wave && entry.gate == gate) return;
    entry.wave = wave;
    entry.gate = gate;
    if (!slot.heard) return;
    follow(entry);
    next_edge_ = std::min(next_edge_, entry.next_edge);
}

void SignalHub::follow(WaveSignal& wave) {
    if (last_sampled_.time != now_ || last_sampled_.wave != wave.wave ||
        last_sampled_.gate != wave.gate) {
        last_sampled_ = {now_, wave.wave, wave.gate, wave.at(now_)};
    }
    wave.next_edge = last_sampled_.sample.until;
    set(wave.signal, last_sampled_.sample.high);
}

void SignalHub::send_edges_before(Time time) {
    while (next_edge_ < time) {
        now_ = next_edge_;
        next_edge_ = never;
        for (WaveSignal& wave : waves_) {
            if (wave.next_edge == now_) follow(wave);
            next_edge_ = std::min(next_edge_, wave.next_edge);
        }
    }
}

Value SignalHub::value(SignalId signal) const {
    const Slot& slot = slots_[signal];
    return slot.wave < 0 ? slot.value : static_cast<Value>(waves_[slot.wave].at(now_).high);
}

Time SignalHub::next_edge(SignalId signal) const {
    const Slot& slot = slots_[signal];
    return slot.wave < 0 ? never : waves_[slot.wave].at(now_).until;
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
    next_edge_ = never;
    for (WaveSignal& wave : waves_) {
        wave.next_edge = never;
        if (heard(wave.signal)) follow(wave);
        next_edge_ = std::min(next_edge_, wave.next_edge);
    }
}

void SignalHub::flush() {
    const std::span<const Change> changes(batch_.data(), batch_size_);
    batch_size_ = 0;
    for (Listener* listener : listeners_) listener->receive(changes);
}

}  // namespace ledemu
