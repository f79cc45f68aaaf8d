#pragma once

#include "chips/blocks/power_states.hpp"

namespace ledemu {

/// ENGINE_BUSY. It is set through start-up, and for a short time after an engine leaves run or halt
/// mode or its PC is written. Writes in that time land, with a warning.
class BusyFlag {
public:
    /// What must not be written meanwhile. Each includes those before it.
    enum class Guards { memory, controls, modes };

    BusyFlag(const Socket& socket, Guards guards)
        : reporter_(socket), info_(socket.info), guards_(guards) {}

    void reset() { state_ = {}; }
    void check_write(Byte address) const;
    void note_write(Time now, const RegisterFile& registers, Byte address, Byte before);
    void update(Time now, const PowerStates& power, bool interrupt_enabled);
    Time deadline() const { return state_.timer.deadline(); }

    bool is_set() const { return state_.is_set; }

    /// True from the end of a busy time until the status register is read.
    bool interrupts() const { return state_.interrupts; }
    void note_read(Byte address) { state_.interrupts &= address != info_->engine_registers.status; }

private:
    struct State {
        Timer timer;
        EngineMask engines = 0;  ///< Those that the timer runs for.
        bool is_set = false;
        bool interrupts = false;
        bool chip_is_active = false;
        bool overheated = false;
    };

    void start(Time now, int engine);

    Reporter reporter_;
    const ChipInfo* info_;
    Guards guards_;
    State state_;
};

}  // namespace ledemu
