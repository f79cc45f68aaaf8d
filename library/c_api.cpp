// The border: null pointers and sizes are checked here, and exceptions become statuses.

#include <fmt/format.h>

#include "session.hpp"

struct ledemu_board {  // NOLINT(readability-identifier-naming)
    ledemu::library::Session session;
    std::string signal_text;
    std::string message;
    const char* error = "";  ///< `message`, or a constant if there was no memory for one.
    bool broken = false;
};

namespace {

using ledemu::BusResult;
using ledemu::Byte;
using ledemu::Error;
using ledemu::library::Session;

constexpr std::size_t most_transfer_bytes = 65536;
constexpr Byte highest_seven_bits = 0x7F;

ledemu_status fail(ledemu_board& board, ledemu_status status, std::string message) {
    board.message = std::move(message);
    board.error = board.message.c_str();
    return status;
}

template <typename Call>
ledemu_status reporting_errors(ledemu_board& board, Call call) {
    try {
        if constexpr (std::is_void_v<decltype(call(board.session))>) {
            call(board.session);
            return LEDEMU_OK;
        } else {
            return call(board.session);
        }
    } catch (const Error& error) {
        const bool in_file = !error.location().file.empty();
        return fail(board, LEDEMU_ERROR,
                    (in_file ? error.location().to_string() + ": " : "") + error.message());
    }
}

// Any exception but an Error may have left a chip half way through a change.
template <typename Call>
ledemu_status guarded(ledemu_board* board, Call call) noexcept {
    if (board == nullptr) return LEDEMU_ERROR;
    if (board->broken) return LEDEMU_FATAL;
    try {
        return reporting_errors(*board, call);
    } catch (const std::bad_alloc&) {
        board->error = "out of memory";
    } catch (...) {
        board->error = "a fault in ledemu itself; please report it";
    }
    board->broken = true;
    return LEDEMU_FATAL;
}

template <typename Pointee>
Pointee* required(Pointee* pointer, std::string_view name) {
    if (pointer == nullptr) throw Error(fmt::format("the argument '{}' is NULL", name));
    return pointer;
}

Session::OptionalText optional_text(const char* text) {
    return text != nullptr ? Session::OptionalText(text) : std::nullopt;
}

template <typename Element>
std::span<Element> checked_bytes(Element* bytes, std::size_t count, std::string_view name) {
    if (count > most_transfer_bytes) {
        throw Error(
            fmt::format("a transfer takes at most {} bytes, not {}", most_transfer_bytes, count));
    }
    return {count == 0 ? bytes : required(bytes, name), count};
}

Byte checked_address(Byte address) {
    if (address <= highest_seven_bits) return address;
    throw Error(fmt::format("an I2C address has 7 bits; for 0x{:02X} write 0x{:02X}", address,
                            address >> 1));
}

Byte checked_spi_register(Byte first_register) {
    if (first_register <= highest_seven_bits) return first_register;
    throw Error(fmt::format("SPI reaches registers up to 0x7F, not 0x{:02X}", first_register));
}

ledemu_status i2c_status(ledemu_board& board, Byte address, BusResult result) {
    if (result == BusResult::ok) return LEDEMU_OK;
    if (result == BusResult::address_refused) {
        return fail(board, LEDEMU_ADDRESS_NACK,
                    fmt::format("no chip acknowledged the address 0x{:02X}", address));
    }
    return fail(board, LEDEMU_DATA_NACK,
                fmt::format("the chip at 0x{:02X} did not acknowledge a byte", address));
}

ledemu_status spi_status(ledemu_board& board, bool listened) {
    return listened ? LEDEMU_OK
                    : fail(board, LEDEMU_ADDRESS_NACK, "the chip does not listen to SPI");
}

}  // namespace

const char* ledemu_version() {
    return LEDEMU_VERSION;
}

ledemu_board* ledemu_create() {
    try {
        return new ledemu_board;
    } catch (...) {
        return nullptr;
    }
}

void ledemu_destroy(ledemu_board* board) {
    ledemu_stop_traces(board);
    delete board;
}

const char* ledemu_error(const ledemu_board* board) {
    return board != nullptr ? board->error : "the board is NULL";
}

ledemu_status ledemu_add_chip(ledemu_board* board, const char* description) {
    return guarded(
        board, [&](Session& session) { session.add_chip(required(description, "description")); });
}

ledemu_status ledemu_set_input(ledemu_board* board, const char* input, const char* value) {
    return guarded(board, [&](Session& session) {
        session.set_input(required(input, "input"), required(value, "value"));
    });
}

ledemu_status ledemu_load(ledemu_board* board, const char* chip, const char* path) {
    return guarded(board, [&](Session& session) {
        session.load(optional_text(chip), required(path, "path"));
    });
}

ledemu_status ledemu_set_bus_speed(ledemu_board* board, int64_t hz) {
    return guarded(board, [&](Session& session) { session.set_bus_speed(hz); });
}

ledemu_status ledemu_write(ledemu_board* board, uint8_t address, uint8_t first_register,
                           const uint8_t* values, size_t count) {
    return guarded(board, [&](Session& session) {
        return i2c_status(*board, address,
                          session.bus().write(checked_address(address), first_register,
                                              checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_read(ledemu_board* board, uint8_t address, uint8_t first_register,
                          uint8_t* values, size_t count) {
    return guarded(board, [&](Session& session) {
        return i2c_status(*board, address,
                          session.bus().read(checked_address(address), first_register,
                                             checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_transfer(ledemu_board* board, uint8_t address, const uint8_t* out,
                              size_t out_count, uint8_t* in, size_t in_count) {
    return guarded(board, [&](Session& session) {
        checked_address(address);
        const std::span<const Byte> sent = checked_bytes(out, out_count, "out");
        const std::span<Byte> received = checked_bytes(in, in_count, "in");
        ledemu::BusMaster& bus = session.bus();
        BusResult result = BusResult::ok;
        if (!sent.empty() || received.empty()) result = bus.send(address, sent);
        if (result == BusResult::ok && !received.empty()) result = bus.receive(address, received);
        bus.stop();
        return i2c_status(*board, address, result);
    });
}

ledemu_status ledemu_spi_write(ledemu_board* board, const char* chip, uint8_t first_register,
                               const uint8_t* values, size_t count) {
    return guarded(board, [&](Session& session) {
        return spi_status(*board, session.bus().spi_write(session.chip_index(optional_text(chip)),
                                                          checked_spi_register(first_register),
                                                          checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_spi_read(ledemu_board* board, const char* chip, uint8_t first_register,
                              uint8_t* values, size_t count) {
    return guarded(board, [&](Session& session) {
        return spi_status(*board, session.bus().spi_read(session.chip_index(optional_text(chip)),
                                                         checked_spi_register(first_register),
                                                         checked_bytes(values, count, "values")));
    });
}

int64_t ledemu_now(const ledemu_board* board) {
    return board != nullptr ? board->session.board().now() / ledemu::nanoseconds(1) : 0;
}

ledemu_status ledemu_advance(ledemu_board* board, int64_t duration_ns) {
    return guarded(board, [&](Session& session) { session.advance(duration_ns); });
}

ledemu_status ledemu_advance_until(ledemu_board* board, const char* condition, int64_t limit_ns) {
    return guarded(board, [&](Session& session) {
        if (session.advance_until(required(condition, "condition"), limit_ns)) return LEDEMU_OK;
        return fail(*board, LEDEMU_TIMEOUT, ledemu::quote(condition) + " did not hold in time");
    });
}

ledemu_status ledemu_advance_to_change(ledemu_board* board, const char* signal, int64_t limit_ns) {
    return guarded(board, [&](Session& session) {
        if (session.advance_to_change(required(signal, "signal"), limit_ns)) return LEDEMU_OK;
        return fail(*board, LEDEMU_TIMEOUT, ledemu::quote(signal) + " did not change in time");
    });
}

ledemu_status ledemu_signal(ledemu_board* board, const char* signal, double* value) {
    return guarded(board, [&](Session& session) {
        *required(value, "value") = session.number(required(signal, "signal"));
    });
}

ledemu_status ledemu_signal_text(ledemu_board* board, const char* signal, const char** text) {
    return guarded(board, [&](Session& session) {
        const char*& result = *required(text, "text");
        board->signal_text = session.text(required(signal, "signal"));
        result = board->signal_text.c_str();
    });
}

size_t ledemu_signal_count(const ledemu_board* board) {
    return board != nullptr ? board->session.board().signals().all().size() : 0;
}

const char* ledemu_signal_name(const ledemu_board* board, size_t index) {
    if (index >= ledemu_signal_count(board)) return nullptr;
    return board->session.board().signals().all()[index].name.c_str();
}

ledemu_status ledemu_start_trace(ledemu_board* board, const char* path, const char* format,
                                 const char* signals) {
    return guarded(board, [&](Session& session) {
        session.start_trace(required(path, "path"), optional_text(format), optional_text(signals));
    });
}

ledemu_status ledemu_stop_traces(ledemu_board* board) {
    return guarded(board, [](Session& session) { session.stop_traces(); });
}

ledemu_status ledemu_finish(ledemu_board* board) {
    return guarded(board, [](Session& session) { session.finish(); });
}

size_t ledemu_warning_count(const ledemu_board* board) {
    return board != nullptr ? board->session.warning_count() : 0;
}

const ledemu_warning* ledemu_warning_at(const ledemu_board* board, size_t index) {
    return index < ledemu_warning_count(board) ? &board->session.warning(index) : nullptr;
}
