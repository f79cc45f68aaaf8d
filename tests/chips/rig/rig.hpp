#pragma once

#include <concepts>
#include <iosfwd>
#include <list>

#include "emulator/bus_master.hpp"
#include "programs/program.hpp"
#include "tests/chips/rig/change_log.hpp"

namespace ledemu::test {

using Words = std::vector<Word>;
using Texts = std::vector<std::string>;

/// A program in mnemonics, as `Rig::words` takes it. Unlike a string, `{0x0000}` cannot become one.
struct Statements {
    template <std::convertible_to<std::string_view> Text>
    Statements(const Text& statements) : text(std::string_view(statements)) {}

    std::string text;
};

/// A signal's value from a tick on.
struct Sample {
    std::int64_t tick = 0;
    double value = 0;

    bool operator==(const Sample&) const = default;
};
using Samples = std::vector<Sample>;
std::ostream& operator<<(std::ostream& stream, const Sample& sample);

/// A board on the bench. Its chips are driven through the bus and their inputs alone, and names and
/// values are written as users write them. A name that does not exist throws.
///
///     Rig rig("lp55231");
///     rig.start("mux_sel 1; set_pwm 255");
///     rig.run_to(16);
///     EXPECT_EQ(rig["D1.level"], 255);
class Rig {
public:
    /// The chip is powered and answers, with every register at its reset value.
    explicit Rig(std::string_view chip, Stepping stepping = Stepping::event);

    /// The chips are named a, b, ..., and take the addresses that their pins select in that order.
    explicit Rig(std::span<const std::string_view> chips, Stepping stepping = Stepping::event);
    Rig(const Rig&) = delete;
    Rig& operator=(const Rig&) = delete;

    /// Chooses the chip that later calls address. At first it is chip 0.
    Rig& use(int chip);
    const ChipInfo& info() const { return board_.chip(chip_).info(); }
    Board& board() { return board_; }
    BusMaster& bus() { return bus_; }

    /// One transaction each. `name` is `REGISTER` or `REGISTER.FIELD`; a field's write reads the
    /// register first. A read that is not acknowledged throws.
    BusResult write(int address, int value);
    BusResult write(int address, const std::vector<Byte>& values);
    BusResult write(std::string_view name, int value);
    int read(int address);
    std::vector<Byte> read(int address, int count);
    int read(std::string_view name);

    /// Sets an input: `set("vdd", "3.2")`, `set("CLK", "32768Hz")`.
    void set(std::string_view input, std::string_view value);
    void pulse(std::string_view input, std::string_view value, Time width);

    /// Assembles statements for this chip. A `;` separates them, and `@16` moves on to address 16,
    /// from which labels and branches then count.
    Words words(std::string_view statements) const;

    /// Sets the chip up as `ledemu run` does, with `settings` such as `D1_CONTROL.LOG_EN=1`, and
    /// leaves the engines holding at their first instructions.
    void load(const Words& words, const StartAddresses& starts = {0}, const Texts& settings = {});
    void load(const Statements& statements, const StartAddresses& starts = {0},
              const Texts& settings = {}) {
        load(words(statements.text), starts, settings);
    }

    /// Writes a register so that the next tick, which becomes tick 0, is the first to see it.
    void start_with(int address, int value);

    /// Lets the engines that are in run mode go. Tick 0 is their first, and has not yet happened.
    void start(Execution execution = Execution::run);
    void start(const Words& words, const StartAddresses& starts = {0}, const Texts& settings = {});
    void start(const Statements& statements, const StartAddresses& starts = {0},
               const Texts& settings = {}) {
        start(words(statements.text), starts, settings);
    }

    void wait(Time duration) { board_.run_for(duration); }

    /// Runs until just after that tick. Throws if it is past.
    void run_to(std::int64_t tick);

    /// The latest tick that has happened.
    std::int64_t tick() const { return tick_at(board_.now() - instant); }
    Time time_of(std::int64_t tick) const { return origin_ + nominal_time(Ticks(tick)); }

    /// A signal's value now, in its own unit, or its label.
    double operator[](std::string_view signal);
    std::string label(std::string_view signal);

    /// Runs to `tick` first.
    double at(std::int64_t tick, std::string_view signal);

    /// Notes the signal's changes from now on. Of several in one instant only the last counts.
    void record(std::string_view signal);
    Samples changes(std::string_view signal);
    std::vector<Change> exact_changes(std::string_view signal);

    /// The codes of the warnings so far. `finish` adds those that the end of a run gives.
    Texts warnings() const;
    Texts finish();
    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

private:
    Byte device() const { return board_.chip(chip_).i2c_address(); }
    SignalId find(std::string_view signal) const;
    std::int64_t tick_at(Time time) const;

    Board board_;
    BusMaster bus_{board_};
    int chip_ = 0;
    Time origin_;
    std::list<ChangeLog> logs_;
    std::vector<Diagnostic> diagnostics_;
};

}  // namespace ledemu::test
