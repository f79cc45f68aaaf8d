#pragma once

#include <algorithm>

#include "emulator/time.hpp"

namespace ledemu {

/// The 1x and 1.5x charge pump: its choice of gain, and the voltage that a gain gives.
class ChargePump {
public:
    /// The values of CP_MODE.
    enum class Mode { off, bypass, boost, automatic };
    enum class Gain { off, bypass, boost };

    static constexpr double recommended_milliamps = 100;
    static constexpr int infinite_timer = 3;

    /// The mode, and the fields of the gain change register.
    struct Settings {
        Mode mode = Mode::off;
        int threshold = 0;
        bool adaptive_threshold = false;
        int timer = 0;
        bool force_1x = false;
    };

    /// What the monitor sees of the LEDs that are lit from VOUT.
    struct Load {
        bool any_lit = false;
        bool starved_at_1x = false;
        double milliamps = 0;
        double margin_volts = 0;  ///< VDD less the highest LED voltage.
    };

    /// A datasheet's typical figures. The currents are what the pump draws for itself.
    struct Figures {
        double regulated_volts = 4.5;
        double bypass_ma = 0.2;
        double boost_ma = 1.2;
    };

    explicit ChargePump(const Figures& figures) : figures_(figures) {}

    void update(Time now, const Settings& settings, const Load& load, bool saving_power);
    Time deadline() const { return std::min(step_down_.deadline(), dark_.deadline()); }

    Gain gain() const { return gain_; }
    double output_volts(Gain gain, double vdd, double load_milliamps) const;

    /// What the pump draws from VDD to deliver that load.
    double input_milliamps(double load_milliamps) const {
        return gain_ == Gain::boost ? 1.5 * load_milliamps : load_milliamps;
    }

    /// What it draws for itself.
    double idle_milliamps() const;

private:
    void choose_gain(Time now, const Settings& settings, const Load& load);

    Figures figures_;
    Gain gain_ = Gain::off;
    Timer step_down_;
    Timer dark_;
};

}  // namespace ledemu
