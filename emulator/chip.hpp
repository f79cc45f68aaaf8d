#pragma once

#include "emulator/chip_info.hpp"
#include "emulator/diagnostics.hpp"
#include "emulator/engine_system.hpp"
#include "emulator/signal_hub.hpp"

namespace ledemu {

/// Both give the same traces. `tick` visits every clock cycle and is the reference; `event` jumps
/// over the cycles in which nothing happens.
enum class Stepping { event, tick };

/// The open-drain lines that the chips on a board share.
struct Lines {
    bool trig_low = false;
    bool int_low = false;

    bool operator==(const Lines&) const = default;
};

/// A chip's place on a board.
struct Socket {
    const ChipInfo* info;
    SignalHub* signals;
    Diagnostics* diagnostics;
    int index;
    Time power_on;
};

/// One chip, as its board sees it. Bus bytes and input changes act at the time that the chip was
/// last run until, ahead of anything that the chip itself does at that time.
class Chip {
public:
    virtual ~Chip() = default;

    /// A snapshot, still wired to the same board.
    virtual std::unique_ptr<Chip> clone() const = 0;
    virtual const ChipInfo& info() const = 0;

    /// Does everything that is due before `end`.
    virtual void run_until(Time end, Stepping stepping) = 0;

    /// Left alone, the chip does nothing before this time.
    virtual Time next_change(Stepping stepping) const = 0;

    /// Left alone, the chip keeps its pull on the lines and its engine clock until this time, so
    /// the others may run that far ahead of it.
    virtual Time next_contact() const { return next_change(Stepping::event); }

    /// The I2C interface. The first two return whether the chip acknowledges; one that is not
    /// addressed reads 0xFF.
    virtual bool i2c_start(Byte address, bool reading) = 0;
    virtual bool i2c_write(Byte value) = 0;
    virtual Byte i2c_read() = 0;
    virtual void i2c_stop() = 0;
    virtual Byte i2c_address() const = 0;

    /// The register that the next data byte goes to or comes from.
    virtual Byte i2c_pointer() const = 0;

    /// The SPI interface. `spi_select` returns whether the chip listens to it.
    virtual bool spi_select() { return false; }
    virtual Byte spi_exchange(Byte /*value*/) { return 0xFF; }

    virtual void set_input(InputId input, const Stimulus& stimulus) = 0;
    virtual const Stimulus& input(InputId input) const = 0;

    /// What this chip pulls low, and what the others do.
    virtual Lines pulled_lines() const { return {}; }
    virtual void set_lines(Lines /*others*/) {}

    /// Brings every signal up to date, including those that nobody listens to, and notes which
    /// are heard. From then on only those are sure to be kept up.
    virtual void publish_all() = 0;

    /// Warns of whatever is still wrong as a run ends.
    virtual void finish() = 0;

    /// A register as the host would read it, without the side effects of reading.
    virtual Byte peek(Byte address) const = 0;

    /// Null if the chip has no engines.
    virtual EngineSystem* engine_system() { return nullptr; }
    const EngineSystem* engine_system() const { return const_cast<Chip*>(this)->engine_system(); }

    /// The engines and their memory, or null.
    const EngineBank* engines() const {
        return engine_system() != nullptr ? &engine_system()->bank() : nullptr;
    }

    /// Nothing for an output without a meter.
    std::optional<MeterReading> read_meter(int output) const {
        return engines() ? engine_system()->read_meter(output) : std::nullopt;
    }

    /// Non-volatile memory, as a programmer on the production line reaches it.
    virtual std::span<Byte> eeprom() { return {}; }
};

}  // namespace ledemu
