#pragma once

#include "chips/blocks/reporter.hpp"
#include "chips/lm8502/registers.hpp"

namespace ledemu::lm8502 {

/// Ambient light sensing. It averages the selected input over consecutive windows, and picks the
/// zone as each ends. Publishes the pins' voltages, `ALS1` and `ALS2`, and `als.zone`.
class AmbientLight {
public:
    static constexpr int zone_count = 5;

    /// One bit for each group that ambient light dims.
    static constexpr Field groups = field("DBC_CONTROL", "ALS_EN");

    struct Conditions {
        std::array<Stimulus, 2> sensors;
        double external_kiloohms = 0;
        double vin = 0;
        bool standby = false;  ///< The internal resistors are then disconnected.
    };

    explicit AmbientLight(const Socket& socket);

    /// Whether the D10/ALS2 pin is an input.
    static bool takes_d10(const RegisterFile& registers);
    static int target_light(const RegisterFile& registers);
    static bool has_targets(const RegisterFile& registers);
    static bool interrupts(const RegisterFile& registers);

    /// Works out the voltages at the pins. A sensor's current cannot raise them above VIN.
    void sense(const RegisterFile& registers, const Conditions& conditions);
    double pin_volts(int pin) const { return volts_[pin]; }

    void update(Time now, RegisterFile& registers, bool running);

    /// Windows that would not change the zone are skipped, without shifting the later ones.
    Time deadline() const { return running_ && !asleep_ ? window_end_ : never; }

    void publish(SignalHub& signals, const RegisterFile& registers) const;
    void review(const Reporter& reporter, const RegisterFile& registers) const;

    /// Warns if the selection has hidden the only sensor that gave anything.
    void finish(const RegisterFile& registers) const;

private:
    double selected_volts(const RegisterFile& registers) const;
    static void review_lines(const Reporter& reporter, const RegisterFile& registers);
    void average_until(Time now, RegisterFile& registers);

    /// The window's sum if the input stays as it is.
    Time projected_sum() const { return sum_ + (window_end_ - summed_until_) * code_; }
    int zone_of(Time sum, const RegisterFile& registers) const;

    Reporter reporter_;
    SignalId first_signal_;
    std::array<double, 2> volts_{};
    std::array<bool, 2> ever_lit_{};
    bool running_ = false;
    bool asleep_ = false;
    int code_ = 0;  ///< The selected input, in 255ths of a volt.
    Time window_;
    Time window_end_;
    Time sum_;  ///< Of code × time, from the window's start.
    Time summed_until_;
};

}  // namespace ledemu::lm8502
