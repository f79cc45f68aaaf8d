#include "analysis/engine_run.hpp"

namespace ledemu {

EngineBankState with_only(EngineMask engines, EngineBankState state) {
    for_each_bit(every_engine & ~engines, [&](int index) {
        Engine& engine = state.engines[index];
        engine.phase = Engine::Phase::stopped;
        engine.countdown = 0;
        engine.ramp = {};
    });
    return state;
}

void EngineRun::run_for(Ticks ticks) {
    const Ticks end = now_ + ticks;
    while (bank_.quiet_ticks() < end - now_) step();
    bank_.skip(end - now_);
    now_ = end;
}

EngineRun EngineRun::at(Ticks time, const EngineBankState& state) const {
    EngineRun run = *this;
    run.bank_.restore(state);
    run.take_events();
    run.take_written_channels();
    run.now_ = time;
    return run;
}

}  // namespace ledemu
