#include "chips/blocks/group_faders.hpp"

#include <algorithm>
#include <cstdlib>

namespace ledemu {
namespace {

constexpr std::array<int, 16> fade_milliseconds{0,   50,  100, 200,  300,  400,  500,  600,
                                                700, 800, 900, 1000, 1500, 2000, 3000, 4000};

}  // namespace

GroupFaders::GroupFaders(SignalHub& signals, const Registers& registers)
    : registers_(registers), first_signal_(signals.size()) {
    for (int group = 1; group <= count; ++group) {
        signals.declare("fader" + std::to_string(group) + ".level", signal_type::byte);
    }
}

void GroupFaders::Fader::advance(Time now) {
    if (level == to) return;
    const Time elapsed = now - start;
    level = elapsed >= duration ? to : from + static_cast<int>(elapsed * (to - from) / duration);
}

Time GroupFaders::Fader::next_step() const {
    if (level == to) return never;
    const int steps = std::abs(to - from);
    return start + (duration * (std::abs(level - from) + 1) + Time(steps - 1)) / steps;
}

Time GroupFaders::fade_time(Time now) const {
    if (frequency_ == nominal_frequency) return fade_time_then_ + (now - clock_changed_);
    const Wide elapsed = Wide{(now - clock_changed_).count()} * frequency_.count();
    return fade_time_then_ + Time(static_cast<std::int64_t>(elapsed / nominal_frequency.count()));
}

void GroupFaders::set_clock(Time now, Frequency frequency) {
    // Counting afresh while nothing fades keeps the fade time of a fast clock in range.
    if (frequency == frequency_ && fading()) return;
    fade_time_then_ = fading() ? fade_time(now) : Time();
    clock_changed_ = now;
    frequency_ = frequency;
}

bool GroupFaders::fading() const {
    return std::any_of(faders_.begin(), faders_.end(),
                       [](const Fader& fader) { return fader.level != fader.to; });
}

bool GroupFaders::lit_while_fading_out(Time now, const RegisterFile& registers) const {
    GroupFaders fading_out = *this;
    fading_out.update(now, registers, Goal::fade_out);
    return !fading_out.dark();
}

void GroupFaders::update(Time board_time, const RegisterFile& registers, Goal goal,
                         const Factors& factors) {
    const Time now = fade_time(board_time);
    for (int group = 0; group < count; ++group) {
        Fader& fader = faders_[group];
        if (goal == Goal::off) fader = {};
        fader.advance(now);

        const int asked = goal == Goal::registers ? registers[registers_.level[group]] : 0;
        const int target = (asked * factors[group] + full_duty / 2) / full_duty;
        if (target == fader.to) continue;
        const Field time = target > fader.level ? registers_.fade_in : registers_.fade_out;
        fader = {.level = fader.level,
                 .from = fader.level,
                 .to = target,
                 .start = now,
                 .duration = milliseconds(fade_milliseconds[registers[time[group]]])};
        fader.advance(now);
    }
}

Time GroupFaders::deadline() const {
    const Time step =
        std::min({faders_[0].next_step(), faders_[1].next_step(), faders_[2].next_step()});
    if (step == never || frequency_ == Frequency()) return never;
    const Wide scaled = Wide{(step - fade_time_then_).count()} * nominal_frequency.count();
    const Wide wait = (scaled + frequency_.count() - 1) / frequency_.count();
    const Wide end = clock_changed_.count() + wait;
    return end > longest_run.count() ? never : Time(static_cast<std::int64_t>(end));
}

void GroupFaders::publish(SignalHub& signals) const {
    for (int group = 0; group < count; ++group) signals.set(first_signal_ + group, level(group));
}

}  // namespace ledemu
