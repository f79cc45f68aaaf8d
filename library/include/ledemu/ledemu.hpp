// ledemu's C++ API, for C++11 and later. Each member does what the function of that name in
// ledemu.h does, and throws where that fails. It is all inline, so the library's only binary
// interface is the C one, and any compiler and standard library will do.
#ifndef LEDEMU_LEDEMU_HPP
#define LEDEMU_LEDEMU_HPP

#include <ledemu/ledemu.h>

#include <chrono>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

namespace ledemu {

// To the linker these names are then distinct from any that the emulator uses within.
inline namespace v1 {

class Error : public std::runtime_error {
public:
    Error(ledemu_status status, const char* message)
        : std::runtime_error(message), status_(status) {}

    ledemu_status status() const { return status_; }

private:
    ledemu_status status_;
};

struct Warning {
    std::string code;
    std::string chip;
    std::string message;
    std::chrono::nanoseconds time;
};

/// Chips on one bus, in virtual time. An empty string stands for the C API's NULL.
class Board {
public:
    using Bytes = std::vector<uint8_t>;

    Board() : board_(ledemu_create(), ledemu_destroy) {
        if (!board_) throw std::bad_alloc();
    }

    /// A board with one chip.
    explicit Board(const std::string& chip) : Board() { add_chip(chip); }

    /// For code that uses the C API. This object still owns it.
    ledemu_board* handle() const { return board_.get(); }

    void add_chip(const std::string& description) {
        check(ledemu_add_chip(handle(), description.c_str()));
    }
    void set_input(const std::string& input, const std::string& value) {
        check(ledemu_set_input(handle(), input.c_str(), value.c_str()));
    }
    void load(const std::string& path, const std::string& chip = "") {
        check(ledemu_load(handle(), or_null(chip), path.c_str()));
    }

    void set_bus_speed(int64_t hz) { check(ledemu_set_bus_speed(handle(), hz)); }

    /// A missing acknowledge throws.
    void write(uint8_t address, uint8_t target_register, uint8_t value) {
        check(ledemu_write(handle(), address, target_register, &value, 1));
    }
    void write(uint8_t address, uint8_t first_register, const Bytes& values) {
        check(ledemu_write(handle(), address, first_register, values.data(), values.size()));
    }

    /// A missing acknowledge gives false. Reset a chip with this.
    bool try_write(uint8_t address, uint8_t target_register, uint8_t value) {
        return succeeded(ledemu_write(handle(), address, target_register, &value, 1));
    }

    uint8_t read(uint8_t address, uint8_t source_register) {
        return read(address, source_register, 1).front();
    }
    Bytes read(uint8_t address, uint8_t first_register, size_t count) {
        Bytes values(count);
        check(ledemu_read(handle(), address, first_register, values.data(), count));
        return values;
    }
    Bytes transfer(uint8_t address, const Bytes& out, size_t in_count = 0) {
        Bytes in(in_count);
        check(ledemu_transfer(handle(), address, out.data(), out.size(), in.data(), in_count));
        return in;
    }

    void spi_write(uint8_t first_register, const Bytes& values, const std::string& chip = "") {
        check(ledemu_spi_write(handle(), or_null(chip), first_register, values.data(),
                               values.size()));
    }
    Bytes spi_read(uint8_t first_register, size_t count, const std::string& chip = "") {
        Bytes values(count);
        check(ledemu_spi_read(handle(), or_null(chip), first_register, values.data(), count));
        return values;
    }

    std::chrono::nanoseconds now() const { return std::chrono::nanoseconds(ledemu_now(handle())); }
    void advance(std::chrono::nanoseconds duration) {
        check(ledemu_advance(handle(), duration.count()));
    }

    /// These two give false if the limit came first.
    bool advance_until(const std::string& condition, std::chrono::nanoseconds limit) {
        return succeeded(ledemu_advance_until(handle(), condition.c_str(), limit.count()));
    }
    bool advance_to_change(const std::string& name, std::chrono::nanoseconds limit) {
        return succeeded(ledemu_advance_to_change(handle(), name.c_str(), limit.count()));
    }

    double signal(const std::string& name) {
        double value = 0;
        check(ledemu_signal(handle(), name.c_str(), &value));
        return value;
    }
    std::string signal_text(const std::string& name) {
        const char* text = "";
        check(ledemu_signal_text(handle(), name.c_str(), &text));
        return text;
    }
    std::vector<std::string> signal_names() const {
        std::vector<std::string> names;
        while (const char* name = ledemu_signal_name(handle(), names.size())) {
            names.emplace_back(name);
        }
        return names;
    }

    /// `globs` chooses the signals.
    void start_trace(const std::string& path, const std::string& format = "",
                     const std::string& globs = "") {
        check(ledemu_start_trace(handle(), path.c_str(), or_null(format), or_null(globs)));
    }
    void stop_traces() { check(ledemu_stop_traces(handle())); }

    void finish() { check(ledemu_finish(handle())); }
    std::vector<Warning> warnings() const {
        std::vector<Warning> all;
        while (const ledemu_warning* each = ledemu_warning_at(handle(), all.size())) {
            all.push_back(
                {each->code, each->chip, each->message, std::chrono::nanoseconds(each->time_ns)});
        }
        return all;
    }

private:
    static const char* or_null(const std::string& text) {
        return text.empty() ? nullptr : text.c_str();
    }

    void check(ledemu_status status) const {
        if (status != LEDEMU_OK) throw Error(status, ledemu_error(handle()));
    }

    bool succeeded(ledemu_status status) const {
        if (status == LEDEMU_ERROR || status == LEDEMU_FATAL) check(status);
        return status == LEDEMU_OK;
    }

    std::unique_ptr<ledemu_board, void (*)(ledemu_board*)> board_;
};

}  // namespace v1
}  // namespace ledemu

#endif
