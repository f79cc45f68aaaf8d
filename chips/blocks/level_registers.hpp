#pragma once

#include "chips/blocks/output_stage.hpp"
#include "chips/blocks/reporter.hpp"
#include "emulator/engine/engine_bank.hpp"

namespace ledemu {

/// The LEDs' level registers on a chip with mapping tables. Each is the engines' value for its LED,
/// and takes the host's writes only while no engine has that LED mapped.
class LevelRegisters {
public:
    LevelRegisters(const Socket& socket, Byte first, int count)
        : reporter_(socket), info_(socket.info), first_(first), count_(count) {}

    std::optional<int> output_at(Byte address) const {
        return index_among(address, first_, count_);
    }

    void write(EngineBank& bank, int channel, Byte address, Byte value) const {
        if (!has_bit(bank.mapped_channels(), channel)) {
            bank.set_value(channel, value);
        } else if (value != bank.value(channel)) {
            reporter_.warn(Warning::write_ignored, address,
                           "{} takes no write while an engine has {} mapped; disable the engine or "
                           "clear its mapping first",
                           info_->registers.describe(address), info_->outputs[channel]);
        }
    }

    /// As a run ends, warns of LEDs that an earlier program has left lit.
    void finish(const EngineBank& bank, const OutputStage& outputs) const {
        for_each_bit(bank.abandoned_channels() & outputs.lit(), [&](int output) {
            reporter_.warn(Warning::led_left_lit, output,
                           "{} still has the level {} from an earlier program, and the present one "
                           "never sets it; write 0 to {} when changing programs",
                           outputs.name(output), outputs.level(output),
                           info_->registers.describe(first_ + output));
        });
    }

private:
    Reporter reporter_;
    const ChipInfo* info_;
    Byte first_;
    int count_;
};

}  // namespace ledemu
