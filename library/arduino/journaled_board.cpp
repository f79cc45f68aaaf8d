#include "library/arduino/journaled_board.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace ledemu::arduino {

JournaledBoard::JournaledBoard() : board_(ledemu_create(), ledemu_destroy) {
    check(ledemu_set_byte_timing(board_.get(), 1));
}

void JournaledBoard::set_up(const std::string& keyword, const std::string& arguments) {
    if (keyword == "journal") {
        journal_.open(std::stoi(arguments));
        fcntl(std::stoi(arguments), F_SETFD, FD_CLOEXEC);
    } else if (keyword == "end") {
        end_ns_ = std::stoll(arguments);
    } else if (keyword == "chip") {
        check(ledemu_add_chip(board_.get(), arguments.c_str()));
    } else if (keyword == "input") {
        const std::size_t space = arguments.find(' ');
        check(ledemu_set_input(board_.get(), arguments.substr(0, space).c_str(),
                               arguments.substr(space + 1).c_str()));
    }
}

// The journal goes out at least once in each virtual second, so the command is never far behind.
void JournaledBoard::pass_time(std::int64_t duration_ns) {
    if (duration_ns >= end_ns_ - now_ns()) end_run();
    now_ns_.store(now_ns() + duration_ns, std::memory_order_relaxed);
    if (now_ns() - sent_ns_ >= LEDEMU_S) send();
}

// A change may fall between two nanoseconds, and the journal has whole ones.
void JournaledBoard::pass_time_until_change(const std::string& signals, std::int64_t limit_ns) {
    catch_up();
    limit_ns = std::min(limit_ns, end_ns_ - now_ns());
    emulating_ = true;
    check(ledemu_advance_to_change(board_.get(), signals.c_str(), limit_ns));
    emulating_ = false;
    pass_time(ledemu_now(board_.get()) + 1 - now_ns());
}

void JournaledBoard::catch_up() {
    if (std::exchange(caught_up_ns_, now_ns()) == now_ns()) return;
    emulating_.store(true, std::memory_order_relaxed);
    check(ledemu_advance_to(board_.get(), now_ns()));
    emulating_.store(false, std::memory_order_relaxed);
}

bool JournaledBoard::watch(const std::string& signal, ledemu_signal_callback callback,
                           void* context) {
    double level = 0;
    check(ledemu_signal(board_.get(), signal.c_str(), &level));
    check(ledemu_watch_signals(board_.get(), signal.c_str(), callback, context));
    return level != 0;
}

void JournaledBoard::set_input(const std::string& input, const std::string& value) {
    catch_up();
    check(ledemu_set_input(board_.get(), input.c_str(), value.c_str()));
    record(Action::set_input, input + '=' + value);
}

void JournaledBoard::set_bus_speed(std::int64_t hz) {
    check(ledemu_set_bus_speed(board_.get(), hz));
    record(Action::set_speed, std::to_string(hz) + "Hz");
    bit_ns_ = LEDEMU_S / hz;
}

// What might not fit before the end of the run is not begun.
template <typename Call>
bool JournaledBoard::use_bus(Action action, std::uint8_t argument, Call call) {
    constexpr int most_bits = 12;
    if (most_bits * bit_ns_ >= end_ns_ - now_ns()) end_run();
    catch_up();
    record(action, {reinterpret_cast<const char*>(&argument), 1});
    const ledemu_status status = check(call(board_.get()));
    pass_time(ledemu_now(board_.get()) - now_ns());
    return status == LEDEMU_OK;
}

bool JournaledBoard::i2c_start(std::uint8_t address, bool reading) {
    return use_bus(Action::i2c_start, address << 1 | (reading ? 1 : 0),
                   [&](ledemu_board* board) { return ledemu_i2c_start(board, address, reading); });
}

bool JournaledBoard::i2c_write(std::uint8_t value) {
    return use_bus(Action::i2c_write, value,
                   [&](ledemu_board* board) { return ledemu_i2c_write(board, value); });
}

std::uint8_t JournaledBoard::i2c_read(bool acknowledge) {
    std::uint8_t value = 0;
    use_bus(Action::i2c_read, acknowledge,
            [&](ledemu_board* board) { return ledemu_i2c_read(board, acknowledge, &value); });
    return value;
}

void JournaledBoard::i2c_stop() {
    use_bus(Action::i2c_stop, 0, ledemu_i2c_stop);
}

void JournaledBoard::send(Action action) {
    record(action);
    journal_.flush();
    sent_ns_ = now_ns();
}

ledemu_status JournaledBoard::check(ledemu_status status) {
    if (status != LEDEMU_ERROR && status != LEDEMU_FATAL) return status;
    record(Action::note, ledemu_error(board_.get()));
    send();
    std::abort();
}

void JournaledBoard::end_run() {
    now_ns_ = end_ns_;
    send(Action::time_is_up);
    std::_Exit(EXIT_SUCCESS);
}

}  // namespace ledemu::arduino
