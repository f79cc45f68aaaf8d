#include "chips/lm8502/flash_guard.hpp"

#include <algorithm>
#include <utility>

namespace ledemu::lm8502 {
namespace {

constexpr Field ntc_flag = field("FLAGS", "NTC_FLAG");
constexpr Field tx2_shutdown = field("CONFIG2", "TX2_SHUTDOWN");

constexpr std::array ntc_release_volts{1.125, 1.25};

/// The four thresholds. Each one's release, 100 mV higher, follows it.
constexpr std::array uvlo_volts{3.1, 3.2, 3.3, 3.4, 3.5};

/// In the order of FlashGuard::Cause.
constexpr auto hold_reasons = std::to_array<std::string_view>({
    "TX2 has shut the flash LEDs down; read FLAGS (0xD0) once TX2 is inactive",
    "the NTC pin has been below 1 V; read FLAGS (0xD0) once it has risen by the hysteresis",
    "VIN has been below CONFIG2.UVLO_LEVEL; read FLAGS (0xD0) once it is 100 mV above",
});

}  // namespace

void FlashGuard::compare(RegisterFile& registers, const Conditions& conditions) {
    const bool tx1_rose = !std::exchange(tx1_, conditions.tx1) && conditions.tx1;
    if (!conditions.active) {
        present_ = {};
        return;
    }
    if (tx1_rose && !registers.is_set(torch_on_tx1)) registers.set(field("FLAGS", "TX1_FLAG"), 1);

    const bool transmits = pwm_pin_use(registers) == PwmPinUse::tx2 &&
                           conditions.tx2 == registers.is_set(field("CONFIG1", "TX2_POLARITY"));
    if (transmits && !present_[transmission]) registers.set(field("FLAGS", "TX2_FLAG"), 1);
    present_[transmission] = transmits;

    const double release_volts = ntc_release_volts[registers[field("CONFIG1", "NTC_HYST")]];
    present_[heat] = registers.is_set(ntc_on_ledi) &&
                     conditions.ntc_volts < (present_[heat] ? release_volts : ntc_trip_volts);

    // EN_UVLO is active low.
    const int level = registers[field("CONFIG2", "UVLO_LEVEL")];
    present_[low_supply] = !registers.is_set(field("CONFIG2", "EN_UVLO")) &&
                           conditions.vin < uvlo_volts[present_[low_supply] ? level + 1 : level];
    if (present_[low_supply]) registers.set(field("FLAGS", "UVLO_FLAG"), 1);
}

FlashMode FlashGuard::ceiling(const RegisterFile& registers, int cause) {
    const bool torch = (cause == heat && !registers.is_set(field("CONFIG2", "NTC_MODE"))) ||
                       (cause == low_supply && registers.is_set(field("CONFIG2", "UVLO_MODE")));
    return torch ? FlashMode::torch : FlashMode::off;
}

// A transmission that outlasts a whole pulse is most likely a pin tied to its active level.
void FlashGuard::watch_transmissions(FlashMode request, bool tx1) {
    if (request == FlashMode::flash) {
        if (request_ != FlashMode::flash) active_throughout_ = {true, true};
        active_throughout_[0] &= tx1;
        active_throughout_[1] &= present_[transmission];
        return;
    }
    for (const int pin : {0, 1}) {
        if (!std::exchange(active_throughout_[pin], false)) continue;
        if (pin == 1 && holds_[transmission]) continue;  // The shutdown has been reported.
        reporter_.warn(Warning::flash_inhibited, 1 + cause_count + pin,
                       "a flash has ended without reaching its current: TX{} was active "
                       "throughout; {}",
                       pin + 1,
                       pin == 0 ? "hold it low" : "release it, or change CONFIG1.TX2_POLARITY");
    }
}

FlashMode FlashGuard::update(RegisterFile& registers, FlashMode request,
                             const Conditions& conditions) {
    compare(registers, conditions);
    watch_transmissions(request, conditions.tx1);
    const bool begins = std::exchange(request_, request) < request;
    if (request < FlashMode::torch) return request;

    holds_[transmission] |=
        present_[transmission] && request == FlashMode::flash && registers.is_set(tx2_shutdown);
    holds_[heat] |= present_[heat];
    holds_[low_supply] |= present_[low_supply];
    if (holds_[heat]) registers.set(ntc_flag, 1);

    FlashMode granted = conditions.tx1 || present_[transmission] ? FlashMode::torch : request;
    for (int cause = 0; cause < cause_count; ++cause) {
        const FlashMode most = ceiling(registers, cause);
        if (!holds_[cause] || most >= request) continue;
        granted = std::min(granted, most);
        // Cutting back a flash that is under way is normal operation, so it gets no warning.
        if (!begins) continue;
        reporter_.warn(Warning::flash_inhibited, 1 + cause, "the {} {}: {}",
                       request == FlashMode::flash ? "flash" : "torch",
                       most == FlashMode::off ? "stays dark" : "gets only the torch current",
                       hold_reasons[cause]);
    }
    return granted;
}

void FlashGuard::note_flags_read() {
    holds_[transmission] = holds_[heat] = false;
    holds_[low_supply] &= present_[low_supply];
}

bool FlashGuard::interrupts(const RegisterFile& registers) {
    return registers.is_set(ntc_flag) && registers.is_set(field("CONFIG2", "EN_NTC_INTERRUPT"));
}

}  // namespace ledemu::lm8502
