#include "bench.hpp"

#include <cmath>

namespace ledemu::test {
namespace {

bool has_nine_leds(const Rig& rig) {
    return rig.info().outputs.size() == 9;
}

}  // namespace

void configure(Rig& rig, int bits) {
    if (has_nine_leds(rig)) {
        rig.write(0x36, 0x40 | bits);
    } else {
        rig.write(0x08, bits);
    }
}

void enable(Rig& rig, int bits) {
    rig.write(enable_register, chip_en);
    configure(rig, bits);
    if (rig.info().name == "lp8501") rig.write(0x05, 0x02);
    if (!has_nine_leds(rig)) rig.write(mode_register, 0x3F);
    rig.wait(milliseconds(1));
}

Bytes bytes_of(const Words& words) {
    Bytes bytes;
    for (const Word word : words) {
        bytes.push_back(word >> 8);
        bytes.push_back(word & 0xFF);
    }
    return bytes;
}

double stay_us(Rig& rig, std::string_view signal, std::size_t change) {
    const std::vector<Change> changes = rig.exact_changes(signal);
    if (change + 1 >= changes.size()) return -1;
    return std::round(to_seconds(changes[change + 1].time - changes[change].time) * 1e9) / 1000;
}

std::string Bench::for_led(const std::string& program) {
    return nine_leds() ? "mux_sel 1; " + program : program;
}

}  // namespace ledemu::test
