#pragma once

#include "chips/base/engine_chip.hpp"

namespace ledemu::lp5562 {

/// The register fields of one LED output of the LP5562 or the LP5521.
struct LedFields {
    Field pwm;
    Field current;

    /// Chooses the PWM register (0) or an engine (1 to 3). Without it, output N has engine N.
    std::optional<Field> engine_select;

    /// Takes the output off the charge pump, if the chip has one.
    std::optional<Field> on_battery;
};

struct Variant {
    std::span<const LedFields> outputs;
    LedDrivers::Figures figures;
    bool has_gpo = false;

    /// What only the LP5562's datasheet says is not held against the LP5521.
    bool is_lp5562 = false;
};

/// Three engines with 16 words and one value each, in front of three or four LEDs.
class Model final : public EngineChip {
public:
    Model(const Socket& socket, const Variant& variant);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }

private:
    void settle() override;
    void follow_direct_registers();
    void route_outputs();
    bool engines_allow_power_save() const;
    bool allows_power_save(int engine) const;
    void settle_drivers();
    Frequency pwm_frequency() const;
    bool is_on_pump(int output) const override;
    std::optional<int> engine_of(int output) const;
    int level_of(int engine) const;

    Time blocks_deadline() const override { return drivers_.deadline(); }
    bool blocks_may_interrupt() const override { return false; }
    bool blocks_follow_engines() const override { return drivers_.memoryless(); }
    OutputMask independent_outputs() const override;
    void publish_blocks() override;
    void publish_supply() override { drivers_.publish(signals(), outputs()); }

    // The host's side.
    void reset_blocks() override;
    bool intercept_write(Byte address, Byte value) override;
    Increment increment_from(Byte address, bool reading) const override;

    // Warnings.
    void check_spacing(Byte address);
    void check_disabling();
    void check_unmapped_engines();
    void review_blocks() const override;
    void review_mode(int engine) const;
    void finish_blocks() const override;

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
