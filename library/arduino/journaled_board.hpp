#pragma once

#include <ledemu/ledemu.h>

#include <atomic>
#include <memory>
#include <string>

#include "library/arduino/journal_writer.hpp"

namespace ledemu::arduino {

/// The sketch's board and its clock. All that is done to the board is also put in the journal.
///
/// The board lags behind the clock until something needs it. When the clock reaches the end of the
/// run, the process ends.
class JournaledBoard {
public:
    JournaledBoard();

    /// Takes a `journal`, `end`, `chip` or `input` line of the set-up.
    void set_up(const std::string& keyword, const std::string& arguments);

    std::int64_t now_ns() const { return now_ns_.load(std::memory_order_relaxed); }

    /// Whether the sketch is waiting for the emulator, which may take long.
    bool is_emulating() const { return emulating_.load(std::memory_order_relaxed); }

    void pass_time(std::int64_t duration_ns);

    /// Lets up to that much time pass, but stops once one of `signals`, a list, has changed.
    void pass_time_until_change(const std::string& signals, std::int64_t limit_ns);

    /// Runs the board up to the clock, so that watchers have heard of every change.
    void catch_up();

    /// Returns the signal's level now.
    bool watch(const std::string& signal, ledemu_signal_callback callback, void* context);
    void set_input(const std::string& input, const std::string& value);

    /// The bus, a byte at a time. `i2c_start` and `i2c_write` return whether a chip acknowledges.
    void set_bus_speed(std::int64_t hz);
    bool i2c_start(std::uint8_t address, bool reading);
    bool i2c_write(std::uint8_t value);
    std::uint8_t i2c_read(bool acknowledge);
    void i2c_stop();

    void record(Action action, std::string_view argument = {}) {
        journal_.add(now_ns(), action, argument);
    }

    /// Records the action and sends the whole journal. A signal handler may call it.
    void send(Action action = Action::wait);

private:
    template <typename Call>
    bool use_bus(Action action, std::uint8_t argument, Call call);
    ledemu_status check(ledemu_status status);
    [[noreturn]] void end_run();

    std::unique_ptr<ledemu_board, decltype(&ledemu_destroy)> board_;
    JournalWriter journal_;
    std::atomic<std::int64_t> now_ns_ = 0;
    std::atomic<bool> emulating_ = false;
    std::int64_t end_ns_ = 0;
    std::int64_t caught_up_ns_ = 0;
    std::int64_t sent_ns_ = 0;
    std::int64_t bit_ns_ = 0;
};

}  // namespace ledemu::arduino
