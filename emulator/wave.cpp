#include "emulator/wave.hpp"

#include <algorithm>

#include "emulator/wave_cursor.hpp"

namespace ledemu {

Wave::Sample Wave::at(Time time) const {
    const WaveCursor cursor(*this, time);
    return {cursor.high(), cursor.next_edge()};
}

Time Wave::next_rise(Time time) const {
    const Sample sample = at(time);
    return sample.high && sample.until != never ? at(sample.until).until : sample.until;
}

Wave::Sample GatedWave::at(Time time) const {
    const Wave::Sample pulse = pulses.at(time);
    const Wave::Sample open = gate.at(time);
    return {pulse.high && open.high, std::min(pulse.until, open.until)};
}

}  // namespace ledemu
