#pragma once

#include "chips/base/engine_chip.hpp"

namespace ledemu {

/// A chip whose engines share a paged memory and reach LEDs through mapping tables: the LP55231,
/// LP8501 and LM8502. Adds start addresses, the busy flags, and level registers that the engines
/// write.
class MappingChip : public EngineChip {
public:
    struct Traits {
        EngineChip::Traits chip;
        Byte first_level_register = 0;  ///< D1's. The other LEDs' follow it.

        /// What ENGINE_BUSY guards besides program memory: ENABLE, the PCs and the start
        /// addresses, and the mode register.
        bool busy_guards_controls = false;
        bool busy_guards_modes = false;

        /// Whether standby refuses writes to EXEC and the PCs, as it does those to the levels.
        bool standby_refuses_controls = false;
    };

    void finish() override;
    Byte peek(Byte address) const override;

protected:
    static constexpr Time power_save_look_ahead = milliseconds(50);

    MappingChip(const Socket& socket, const Traits& traits);

    /// The host's write to an LED's level register, with the chip enabled.
    virtual void write_level(int output, Byte value);

    void settle() override;
    Time next_deadline() const override;
    void reset() override;
    bool write_register(Byte address, Byte value) override;
    void note_read(Byte address) override;
    void note_mode(int engine, EngineMode mode) override;
    bool is_loadable(int /*word*/) const final { return bank().loading(); }

    std::optional<int> output_with_level_at(Byte address) const;

    void warn_of_write_in_standby(Byte address) const;

    bool starting_up() const {
        return !power().active() || !registers().is_set(EngineRegisters::chip_enable);
    }
    bool engine_busy() const { return power().state() == PowerState::startup || busy_.running(); }

    /// True from the end of a busy time until the status register is read, if `unmasked`.
    bool has_busy_interrupt() const { return busy_interrupt_; }
    virtual bool busy_interrupts_unmasked() const { return false; }

    /// Whether the look-ahead lets a dark chip enter power save, or stay there.
    bool look_ahead_allows_power_save() const;

private:
    bool is_start_address(Byte address) const;
    bool refused_in_standby(Byte address, Byte value) const;
    void check_not_busy(Byte address) const;
    void set_busy(int engine);

    const Traits* traits_;
    Timer busy_;
    EngineMask busy_engines_ = 0;
    bool was_busy_ = false;
    bool busy_interrupt_ = false;
    ChannelMask left_by_old_program_ = 0;
};

}  // namespace ledemu
