#include "chips/lp5520/eeprom.hpp"

#include <algorithm>
#include <utility>

namespace ledemu::lp5520 {
namespace {

constexpr auto eeprom_labels = std::to_array<std::string_view>({"ready", "erasing", "programming"});

constexpr Field ee_ready = field("EEPROM_CONTROL", "EE_READY");
constexpr Field ee_erase = field("EEPROM_CONTROL", "EE_ERASE");
constexpr Field ee_prog = field("EEPROM_CONTROL", "EE_PROG");
constexpr Field ee_read = field("EEPROM_CONTROL", "EE_READ");
constexpr Field ee_page = field("EEPROM_CONTROL", "EE_PAGE");
constexpr Byte window = field("SRAM#", "DATA").address;

constexpr int page_bytes = 32;
constexpr int pages = 4;
constexpr Time write_time = milliseconds(100);
constexpr int write_volts = 18;

/// Unlike the other chips' early writes, these are lost.
GradedWarning lost_while_busy() {
    return {Warning::write_too_soon, Grade::major};
}

/// The places that tell this block's warnings apart.
enum Misuse {
    refused,
    cut_short,
    not_erased,
    not_given,
    two_commands,
    other_page,
    in_use,
    standby,
    unloaded
};

int sram_index(Byte address, const RegisterFile& registers) {
    return registers[ee_page] * page_bytes + address - window;
}

}  // namespace

Eeprom::Eeprom(const Socket& socket)
    : reporter_(socket),
      signal_(socket.signals->declare("eeprom.state", SignalType::named(eeprom_labels))) {}

void Eeprom::reset() {
    sram_ = {};
    sram_loaded_ = false;
    read_bit_ = erase_bit_ = program_bit_ = {};
    clashed_ = false;
}

std::optional<Time> Eeprom::CommandBit::released(Time now, bool set) {
    if (set == is_set()) return std::nullopt;
    const Time since = std::exchange(set_at, set ? now : never);
    return set ? std::nullopt : std::optional(since);
}

void Eeprom::update(Time now, RegisterFile& registers, PowerState power, bool stand_alone) {
    if (power_ <= PowerState::standby && power > PowerState::standby) {
        sram_ = cells_;
        sram_loaded_ = true;
    }
    power_ = power;
    stand_alone_ = stand_alone;

    if (done_.fires(now)) state_ == State::erasing ? erase() : program();
    if (busy() && !obstacle_to_writing(registers).empty()) {
        reporter_.warn(Warning::eeprom_misuse, cut_short,
                       "{} the EEPROM was cut short, and changed nothing; keep the chip active "
                       "and its settings as they are until EE_READY is 1",
                       eeprom_labels[static_cast<std::size_t>(state_)]);
        erase_failed_ |= state_ == State::erasing;
        state_ = State::ready;
        done_.cancel();
    }
    follow_commands(now, registers);
    page_before_ = registers[ee_page];
    registers.set(ee_ready, !busy());
}

void Eeprom::follow_commands(Time now, const RegisterFile& registers) {
    if (read_bit_.released(now, registers.is_set(ee_read)) &&
        accepts("EE_READ", obstacle_to_reading(registers))) {
        sram_ = cells_;
    }

    const bool erase_was_set = erase_bit_.is_set();
    const bool program_was_set = program_bit_.is_set();
    clashed_ = clashed_ ? erase_was_set || program_was_set : erase_was_set && program_was_set;
    const std::optional<Time> erase_since = erase_bit_.released(now, registers.is_set(ee_erase));
    const std::optional<Time> program_since = program_bit_.released(now, registers.is_set(ee_prog));
    if (!erase_since && !program_since) return;
    if (clashed_) {
        reporter_.warn(Warning::eeprom_misuse, two_commands,
                       "EE_ERASE and EE_PROG were set together, which does nothing; give one "
                       "command at a time");
    } else if (accepts(erase_since ? "EE_ERASE" : "EE_PROG", obstacle_to_writing(registers))) {
        state_ = erase_since ? State::erasing : State::programming;
        erased_page_ = registers[ee_page];
        if (erase_since) check_page();
        done_.set(erase_since.value_or(program_since.value_or(now)) + write_time);
        return;
    }
    erase_failed_ |= erase_since.has_value();
}

void Eeprom::check_page() const {
    if (erased_page_ == page_before_) return;
    reporter_.warn(Warning::eeprom_misuse, other_page,
                   "the write that clears EE_ERASE also moves EE_PAGE from {0} to {1}, so page {1} "
                   "is erased, and a real chip may erase either; give the page in both writes",
                   page_before_, erased_page_);
}

bool Eeprom::accepts(std::string_view command, std::string_view obstacle) const {
    if (busy()) {
        reporter_.warn(lost_while_busy(), ee_ready.address,
                       "{} does nothing while the EEPROM is busy; wait until EE_READY is 1",
                       command);
    } else if (!obstacle.empty()) {
        reporter_.warn(Warning::eeprom_misuse, refused, "{} does nothing {}", command, obstacle);
    }
    return !busy() && obstacle.empty();
}

std::string_view Eeprom::obstacle_to_reading(const RegisterFile& registers) const {
    if (power_ == PowerState::startup) return "until start-up has ended; wait 10 ms for that";
    if (power_ != PowerState::normal) return "until the chip is active; set NSTBY and wait 10 ms";
    if (registers.is_set(rgb_auto)) return "in automatic mode; clear RGB_AUTO first";
    return {};
}

std::string_view Eeprom::obstacle_to_writing(const RegisterFile& registers) const {
    if (const std::string_view obstacle = obstacle_to_reading(registers); !obstacle.empty()) {
        return obstacle;
    }
    if (stand_alone_) {
        return registers.is_set(nstby)
                   ? "in stand-alone mode, which runs the boost; set BRC_OFF first"
                   : "in stand-alone mode, which runs the boost; set NSTBY and BRC_OFF first";
    }
    if (registers.is_set(en_boost)) return "while the boost is on; clear EN_BOOST first";
    if (registers[vprog] != write_volts) return "without 18 V; write 0x12 to BOOST_OUTPUT first";
    return {};
}

void Eeprom::erase() {
    std::fill_n(cells_.begin() + erased_page_ * page_bytes, page_bytes, 0);
    std::fill_n(sram_.begin() + erased_page_ * page_bytes, page_bytes, 0);
    state_ = State::ready;
}

// Programming a page again with what it holds is harmless.
void Eeprom::program() {
    for (int page = 0; page < pages; ++page) {
        bool blank = true;
        bool changes = false;
        for (int index = page * page_bytes; index < (page + 1) * page_bytes; ++index) {
            blank &= cells_[index] == 0;
            changes |= cells_[index] != sram_[index];
            cells_[index] |= sram_[index];
        }
        // An erase that failed has been reported, and is the first cause.
        if (blank || !changes || erase_failed_) continue;
        reporter_.warn(Warning::eeprom_misuse, not_erased,
                       "page {} of the EEPROM was programmed without being erased, so it holds "
                       "the old bits as well as the new; erase each page before writing its SRAM",
                       page);
    }
    state_ = State::ready;
}

bool Eeprom::in_window(Byte address) {
    return address >= window && address < window + page_bytes;
}

Byte Eeprom::peek(Byte address, const RegisterFile& registers) const {
    return sram_[sram_index(address, registers)];
}

void Eeprom::note_read(const RegisterFile& registers) const {
    if (sram_loaded_) {
        check_access(registers, Grade::minor);
        return;
    }
    reporter_.warn(Warning::eeprom_misuse, unloaded,
                   "the SRAM is read before the EEPROM has been copied to it; set NSTBY first");
}

void Eeprom::write(Byte address, Byte value, const RegisterFile& registers) {
    if (busy()) {
        reporter_.warn(lost_while_busy(), window,
                       "the SRAM takes no writes while the EEPROM is busy; wait until EE_READY "
                       "is 1");
        return;
    }
    if (power_ == PowerState::standby) {
        reporter_.warn(Warning::eeprom_misuse, standby,
                       "what is written to the SRAM in standby is lost, because the EEPROM is "
                       "copied over it as the chip starts; set NSTBY first");
    } else {
        check_access(registers, Grade::major);
    }
    sram_[sram_index(address, registers)] = value;
}

void Eeprom::check_access(const RegisterFile& registers, Grade grade) const {
    if (!registers.is_set(rgb_auto)) return;
    reporter_.warn({Warning::eeprom_misuse, grade}, in_use,
                   "the SRAM is accessed while automatic mode works from it, which the datasheet "
                   "forbids; clear RGB_AUTO first");
}

void Eeprom::finish() const {
    const auto check = [&](const CommandBit& command, std::string_view name) {
        if (!command.is_set()) return;
        reporter_.warn(Warning::eeprom_misuse, not_given,
                       "{} is still set, so its command has not begun; clear the bit to start it",
                       name);
    };
    check(erase_bit_, "EE_ERASE");
    check(program_bit_, "EE_PROG");
    check(read_bit_, "EE_READ");
}

}  // namespace ledemu::lp5520
