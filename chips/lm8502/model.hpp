#pragma once

#include "chips/base/mapping_chip.hpp"
#include "chips/blocks/group_faders.hpp"
#include "chips/lm8502/boost.hpp"
#include "chips/lm8502/output_signals.hpp"

namespace ledemu::lm8502 {

/// Wires the LM8502's blocks together.
class Model final : public MappingChip {
public:
    explicit Model(const Socket& socket);

    std::unique_ptr<Chip> clone() const override { return std::make_unique<Model>(*this); }
    void publish() override;
    Byte peek(Byte address) const override;

private:
    void reset() override;
    bool write_register(Byte address, Byte value) override;
    bool increments_from(Byte /*address*/, bool reading) const override { return !reading; }
    void note_input(InputId input, const Stimulus& before) override;

    ClockChoice selected_clock() const override;
    bool wants_power() const override;
    bool wants_power_save() const override;
    void route_outputs() override;
    void drive_outputs() override;
    bool pulls_int() const override;
    Time next_deadline() const override;
    void publish_supply() override;
    void review() override;

    bool chip_enabled() const { return registers().is_set(EngineRegisters::chip_enable); }
    int haptic_level() const;
    double idle_milliamps() const;
    void write_haptic_duty(Byte value);

    InputId external_supply_;
    OutputSignals haptic_signals_;
    std::array<OutputSignals, 3> source_signals_;
    GroupFaders faders_;
    SignalId supply_current_;
    Sinks sinks_;
    Boost boost_;
    Byte faders_written_ = 0;
};

}  // namespace ledemu::lm8502
