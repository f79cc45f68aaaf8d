#pragma once

#include <bitset>

#include "chips/blocks/reporter.hpp"
#include "emulator/engine/engine_bank.hpp"

namespace ledemu {

/// Explains the mistakes in the engines' programs. It remembers enough to name the first cause and
/// to leave out what only follows from it.
class ProgramWarnings {
public:
    explicit ProgramWarnings(const Reporter& reporter) : reporter_(reporter) {}

    /// The host has written that word of memory, and the write has landed or been lost.
    void note_write(int address, bool landed);
    bool lost_writes() const { return lost_.any(); }

    /// Explains what the engines met in one tick.
    void explain(const EngineBank& bank, const EngineEvents& events);

    /// A pulse on TRIG came while these engines still had the last one.
    void explain_lost_pulse(const EngineBank& bank, EngineMask receivers) const;

    /// A pulse on TRIG ended before it counted.
    void explain_short_pulse(const EngineBank& bank) const;

    /// Warns of engines that run empty memory. For while the engines have power and a clock.
    void review(const EngineBank& bank) const;

    /// As a run ends in which nothing lit, says what kept a program from starting.
    void explain_unstarted(const EngineBank& bank) const;

    /// As a run ends, explains the waits for a trigger that look hopeless.
    void finish(const EngineBank& bank, bool anything_lit) const;

private:
    void explain_fault(const EngineBank& bank, int index, EngineFault fault);
    void explain_lost_trigger(const EngineBank& bank, int receiver, int sender) const;
    void explain_start_on_row(const EngineBank& bank, int index, int address) const;

    Reporter reporter_;
    EngineMask strayed_ = 0;    ///< Engines that have left their programs.
    EngineMask triggered_ = 0;  ///< Engines that have come through a wait.
    std::bitset<max_memory_words> written_;
    std::bitset<max_memory_words> lost_;
};

}  // namespace ledemu
