#pragma once

#include "emulator/bus_monitor.hpp"
#include "emulator/chip.hpp"

namespace ledemu {

/// Chips on one bus with their TRIG and INT lines joined, each on its own clock.
///
/// Everything before `now()` has happened, and nothing at it has. Within a run the chips go their
/// own ways, and meet only when one of them moves a line.
class Board {
public:
    explicit Board(Stepping stepping = Stepping::event, Time power_on = Time());
    Board(const Board&) = delete;
    Board& operator=(const Board&) = delete;

    /// Powers a new chip now and returns its index. Nobody may be listening yet.
    int add_chip(const ChipInfo& info, std::string name);

    int chip_count() const { return static_cast<int>(state_.seats.size()); }
    const Chip& chip(int index) const { return *state_.seats[index].chip; }
    const std::string& chip_name(int index) const { return state_.seats[index].name; }
    std::span<Byte> eeprom(int index) { return state_.seats[index].chip->eeprom(); }

    Time now() const { return state_.now; }
    void run_until(Time end);
    void run_for(Time duration) { run_until(now() + duration); }

    /// Runs until just after the next thing that any chip does, but not past `limit`.
    void step(Time limit) { run_until(next_stop(limit)); }
    Time next_stop(Time limit) const;

    /// True of a lone chip that `follows_engines()` in event stepping, while no input is ramping
    /// and nobody listens.
    bool can_leap() const;

    /// Moves a board that `can_leap()` to `time`, at which the engines are in that state.
    void leap(Time time, const EngineBankState& engines);

    void set_input(int chip, InputId input, const Stimulus& stimulus);

    /// Moves an input evenly from its present value to `target` while the board runs on.
    void ramp_input(int chip, InputId input, const Stimulus& target, Time duration);

    /// The bus, a byte at a time and in no time; BusMaster adds the timing.
    bool i2c_start(Byte address, bool reading);
    bool i2c_write(Byte value);
    Byte i2c_read();
    void i2c_stop();
    bool spi_select(int chip);
    Byte spi_exchange(int chip, Byte value);

    /// Reports each access to a register: an I2C write before it lands, the others afterwards.
    void on_access(BusMonitor::Handler handler) { monitor_.on_access(std::move(handler)); }

    bool traces_bus() const { return signals_.heard(scl_) || signals_.heard(sda_); }
    void set_scl(bool high) { signals_.set(scl_, high); }
    void set_sda(bool high) { signals_.set(sda_, high); }

    const SignalHub& signals() const { return signals_; }

    /// A chip's signal by its local name.
    std::optional<SignalId> find_signal(int chip, std::string_view local_name) const;

    /// Any signal's value now, whether or not someone listens to it.
    Value read(SignalId signal);

    /// See `EngineSystem::read_meter`.
    void restart_meters();

    void add_listener(Listener& listener);
    void remove_listener(Listener& listener);
    void flush_signals() { signals_.flush(); }

    void on_warning(Diagnostics::Handler handler) { diagnostics_.on_warning(std::move(handler)); }

    /// Which warnings have been given. That is not part of `state()`.
    Diagnostics& diagnostics() { return diagnostics_; }

    /// Has the chips warn of whatever is still wrong as a run ends.
    void finish();

private:
    struct Seat {
        std::unique_ptr<Chip> chip;
        std::string name;
        SignalId first_signal = 0;
        SignalId last_signal = 0;
        Lines pulled;
        Time turn;  ///< Valid within `take_turns`.
    };

    struct InputRamp {
        int chip;
        InputId input;
        double from;
        Stimulus to;
        Time start;
        Time duration;
        std::int64_t steps;
        std::int64_t steps_done = 0;

        Time next_step() const;
    };

public:
    /// All that changes as a board runs.
    class State {
    public:
        State() = default;
        State(const State& other);
        State(State&&) = default;
        State& operator=(const State& other) { return *this = State(other); }
        State& operator=(State&&) = default;
        ~State() = default;

    private:
        friend class Board;
        // NOLINTBEGIN(readability-identifier-naming): to Board this is a plain struct.
        Time now;
        std::vector<Seat> seats;
        std::vector<InputRamp> ramps;
        // NOLINTEND(readability-identifier-naming)
    };

    const State& state() const { return state_; }

    /// Returns to an earlier state of this board. Nobody may be listening.
    void restore(const State& state);

private:
    void run_chips_until(Time end);
    void run_apart(Time end);
    Time take_turns(Time end);
    Time next_turn(const Chip& chip) const;
    Time next_change() const;
    bool lines_changed() const;
    void share_lines();
    Time next_ramp_step() const;
    void step_ramps();
    void publish();

    Stepping stepping_;
    SignalHub signals_;
    Diagnostics diagnostics_;
    BusMonitor monitor_;
    State state_;
    SignalId scl_;
    SignalId sda_;
};

}  // namespace ledemu
