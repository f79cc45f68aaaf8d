#pragma once

#include "chips/base/engine_chip.hpp"

namespace ledemu::lp5562 {

/// One LED output of the LP5562 or the LP5521.
struct Output {
    Field pwm;
    Field current;

    /// Chooses the PWM register (0) or an engine (1 to 3). Without it, output N has engine N.
    std::optional<Field> engine_select;

    /// Takes the output off the charge pump, if the chip has one.
    std::optional<Field> on_battery;
};

struct Variant {
    std::span<const Output> outputs;
    LedDrivers::Figures figures;
    bool has_gpo = false;

    /// What only the LP5562's datasheet says is not held against the LP5521.
    bool is_lp5562 = false;
};

/// Three engines with 16 words and one value each, in front of three or four LEDs.
class Model : public EngineChip {
public:
    Model(const Socket& socket, const Variant& variant);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }
    void publish() override;
    void finish() override;
    bool follows_engines() const override;
    bool is_on_pump(int output) const override;

private:
    void reset() override;
    void note_input(InputId input, const Stimulus& before) override;
    bool write_register(Byte address, Byte value) override;
    bool increments_from(Byte address, bool reading) const override;
    bool is_loadable(int word) const override;
    void check_spacing(Byte address);
    void explain_lost_write(int word) const override;
    void check_disabling();

    ClockChoice selected_clock() const override;
    void route_outputs() override;
    void follow_direct_registers();
    void drive_outputs() override;
    void publish_supply() override { drivers_.publish(signals(), outputs()); }
    bool wants_power_save() const override;
    bool may_save_power() const override;
    bool allows_power_save(int engine) const;
    bool pulls_int() const override;
    Time next_deadline() const override;
    void review() override;
    void check_unmapped_engines();
    void review_mode(int engine) const;

    std::optional<int> engine_of(int output) const;
    int level_of(int engine) const;

    /// The mode in OP_MODE, which the engine takes once it has a clock.
    EngineMode requested_mode(int engine) const;

    const Variant* variant_;
    LedDrivers drivers_;
    std::optional<SignalId> gpo_;
    EngineMask unmapped_ = 0;
    EngineMask ever_mapped_ = 0;  ///< Engines that an LED has followed while they ran.

    bool has_lit_ = false;
    bool was_enabled_ = false;
    EngineMask doubtful_pcs_ = 0;  ///< Engines that were running when the chip was disabled.

    /// What each engine in direct mode last took from its PWM register, and else 0.
    std::array<int, max_engines> direct_levels_{};

    /// The earliest times for the next write to ENABLE, OP_MODE and each PC.
    std::array<Time, 2 + max_engines> next_write_{};
};

}  // namespace ledemu::lp5562
