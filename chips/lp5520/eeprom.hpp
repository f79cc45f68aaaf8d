#pragma once

#include "chips/blocks/power_states.hpp"
#include "chips/lp5520/calibration.hpp"

namespace ledemu::lp5520 {

/// The calibration EEPROM, the SRAM that the chip works from, and the commands that copy between
/// them. Publishes `eeprom.state`.
///
/// Erasing clears bits and programming sets them. Either takes effect as it ends, or not at all.
class Eeprom {
public:
    explicit Eeprom(const Socket& socket);

    /// Clears the SRAM. The EEPROM keeps its contents.
    void reset();

    /// Follows the command bits and updates EE_READY.
    void update(Time now, RegisterFile& registers, PowerState power, bool stand_alone);
    Time deadline() const { return done_.deadline(); }
    bool busy() const { return state_ != State::ready; }

    std::span<Byte> cells() { return cells_; }
    Calibration calibration() const { return Calibration(sram_); }

    /// The registers through which the host sees one page of the SRAM.
    static bool in_window(Byte address);
    Byte peek(Byte address, const RegisterFile& registers) const;
    void note_read(const RegisterFile& registers) const;
    void write(Byte address, Byte value, const RegisterFile& registers);

    void publish(SignalHub& signals) const { signals.set(signal_, static_cast<Value>(state_)); }

    /// Warns of a command whose bit was set and never cleared.
    void finish() const;

private:
    enum class State { ready, erasing, programming };

    /// A command is given by setting its bit and clearing it again.
    struct CommandBit {
        Time set_at = never;

        bool is_set() const { return set_at != never; }

        /// Follows the bit. If it has just been cleared, returns the time at which it was set.
        std::optional<Time> released(Time now, bool set);
    };

    void follow_commands(Time now, const RegisterFile& registers);
    void check_page() const;
    bool accepts(std::string_view command, std::string_view obstacle) const;
    std::string_view obstacle_to_reading(const RegisterFile& registers) const;
    std::string_view obstacle_to_writing(const RegisterFile& registers) const;
    void check_access(const RegisterFile& registers, Grade grade) const;
    void erase();
    void program();

    Reporter reporter_;
    SignalId signal_;
    Memory cells_ = Calibration::flat();
    Memory sram_{};
    bool sram_loaded_ = false;
    PowerState power_ = PowerState::reset;
    bool stand_alone_ = false;

    CommandBit read_bit_;
    CommandBit erase_bit_;
    CommandBit program_bit_;
    bool clashed_ = false;  ///< From when EE_ERASE and EE_PROG are both set until both are clear.
    int page_before_ = 0;   ///< EE_PAGE at the last update.
    State state_ = State::ready;
    int erased_page_ = 0;
    bool erase_failed_ = false;
    Timer done_;
};

}  // namespace ledemu::lp5520
