// The C functions that take a board. Null pointers and sizes are checked here, and exceptions
// become statuses.

#include "arguments.hpp"

// NOLINTBEGIN(readability-identifier-naming)
struct ledemu_board {
    ledemu::library::ApiBoard api;
    std::string signal_text;
    std::string summary;
    std::string message;
    const char* error = "";  ///< `message`, or a constant if there was no memory for one.
    bool times_bytes = false;
    bool in_call = false;
    bool broken = false;
};

struct ledemu_snapshot {
    ledemu::library::ApiBoard::Snapshot state;
};
// NOLINTEND(readability-identifier-naming)

using namespace ledemu;
using namespace ledemu::library;

namespace {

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
        if constexpr (std::is_void_v<decltype(call(board.api))>) {
            call(board.api);
            return LEDEMU_OK;
        } else {
            return call(board.api);
        }
    } catch (const ScenarioFailure& failure) {
        return fail(board, LEDEMU_FAILED, message_of(failure));
    } catch (const Error& error) {
        return fail(board, LEDEMU_ERROR, message_of(error));
    }
}

// Any exception but an Error may have left a chip half way through a change.
template <typename Call>
ledemu_status guarded(ledemu_board* board, Call call) noexcept {
    if (board == nullptr) return LEDEMU_ERROR;
    if (board->broken) return LEDEMU_FATAL;
    if (board->in_call) {
        board->error = "a callback may not act on its board; note what to do, and do it afterwards";
        return LEDEMU_ERROR;
    }
    try {
        board->in_call = true;
        const ledemu_status status = reporting_errors(*board, call);
        board->api.deliver_changes();
        board->in_call = false;
        return status;
    } catch (const std::bad_alloc&) {
        board->error = "out of memory";
    } catch (...) {
        board->error = "a fault in ledemu itself; please report it";
    }
    board->broken = true;
    return LEDEMU_FATAL;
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
    return guarded(board,
                   [&](ApiBoard& api) { api.add_chip(required(description, "description")); });
}

ledemu_status ledemu_set_input(ledemu_board* board, const char* input, const char* value) {
    return guarded(board, [&](ApiBoard& api) {
        api.set_input(required(input, "input"), required(value, "value"));
    });
}

ledemu_status ledemu_load(ledemu_board* board, const char* chip, const char* path) {
    return guarded(board, [&](ApiBoard& api) {
        const std::string name = required(path, "path");
        api.chip_index(optional_text(chip));
        api.load(optional_text(chip), ProgramText{name, api.read_file(name, program_size_limit)},
                 "");
    });
}

ledemu_status ledemu_load_text(ledemu_board* board, const char* chip, const char* name,
                               const void* content, size_t size, const char* options) {
    return guarded(board, [&](ApiBoard& api) {
        api.load(optional_text(chip), optional_program(name, content, size),
                 optional_text(options).value_or(""));
    });
}

ledemu_status ledemu_put_file(ledemu_board* board, const char* name, const void* content,
                              size_t size) {
    return guarded(board, [&](ApiBoard& api) {
        ProgramText file =
            file_in_memory(required(name, "name"), content, size, program_size_limit);
        api.put_file(file.name, std::move(file.content));
    });
}

ledemu_status ledemu_open_program(ledemu_board* board, const char* chip, const char* name,
                                  const void* content, size_t size, const char* options) {
    return guarded(board, [&](ApiBoard& api) {
        api.open_program(required(chip, "chip"), optional_program(name, content, size),
                         optional_text(options).value_or(""));
    });
}

ledemu_status ledemu_open_scenario(ledemu_board* board, const char* name, const void* content,
                                   size_t size) {
    return guarded(board, [&](ApiBoard& api) {
        api.open_scenario(file_in_memory(name, content, size, scenario_limits::file_size));
    });
}

ledemu_status ledemu_run_scenario(ledemu_board* board) {
    return guarded(board, [](ApiBoard& api) {
        if (!api.simulation().has_scenario())
            throw Error("the board has no scenario; open one first");
        api.simulation().advance_to(never);
    });
}

ledemu_status ledemu_on_output(ledemu_board* board, ledemu_text_callback callback, void* context) {
    return guarded(board, [&](ApiBoard& api) { api.on_output({callback, context}); });
}

ledemu_status ledemu_set_bus_speed(ledemu_board* board, int64_t hz) {
    return guarded(board, [&](ApiBoard& api) { api.set_bus_speed(hz); });
}

ledemu_status ledemu_write(ledemu_board* board, uint8_t address, uint8_t first_register,
                           const uint8_t* values, size_t count) {
    return guarded(board, [&](ApiBoard& api) {
        return i2c_status(*board, address,
                          api.bus().write(checked_address(address), first_register,
                                          checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_read(ledemu_board* board, uint8_t address, uint8_t first_register,
                          uint8_t* values, size_t count) {
    return guarded(board, [&](ApiBoard& api) {
        return i2c_status(*board, address,
                          api.bus().read(checked_address(address), first_register,
                                         checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_transfer(ledemu_board* board, uint8_t address, const uint8_t* out,
                              size_t out_count, uint8_t* in, size_t in_count) {
    return guarded(board, [&](ApiBoard& api) {
        checked_address(address);
        const std::span<const Byte> sent = checked_bytes(out, out_count, "out");
        const std::span<Byte> received = checked_bytes(in, in_count, "in");
        BusMaster& bus = api.bus();
        BusResult result = BusResult::ok;
        if (!sent.empty() || received.empty()) result = bus.send(address, sent);
        if (result == BusResult::ok && !received.empty()) result = bus.receive(address, received);
        bus.stop();
        return i2c_status(*board, address, result);
    });
}

ledemu_status ledemu_spi_write(ledemu_board* board, const char* chip, uint8_t first_register,
                               const uint8_t* values, size_t count) {
    return guarded(board, [&](ApiBoard& api) {
        return spi_status(*board, api.bus().spi_write(api.chip_index(optional_text(chip)),
                                                      checked_spi_register(first_register),
                                                      checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_spi_read(ledemu_board* board, const char* chip, uint8_t first_register,
                              uint8_t* values, size_t count) {
    return guarded(board, [&](ApiBoard& api) {
        return spi_status(*board, api.bus().spi_read(api.chip_index(optional_text(chip)),
                                                     checked_spi_register(first_register),
                                                     checked_bytes(values, count, "values")));
    });
}

ledemu_status ledemu_i2c_start(ledemu_board* board, uint8_t address, int reading) {
    return guarded(board, [&](ApiBoard& api) {
        checked_address(address);
        const bool answered = board->times_bytes
                                  ? api.bus().start(address, reading != 0)
                                  : api.simulation().board().i2c_start(address, reading != 0);
        return i2c_status(*board, address, answered ? BusResult::ok : BusResult::address_refused);
    });
}

ledemu_status ledemu_i2c_write(ledemu_board* board, uint8_t value) {
    return guarded(board, [&](ApiBoard& api) {
        const bool answered = board->times_bytes ? api.bus().send_byte(value)
                                                 : api.simulation().board().i2c_write(value);
        return answered ? LEDEMU_OK
                        : fail(*board, LEDEMU_DATA_NACK, "no chip acknowledged the byte");
    });
}

ledemu_status ledemu_i2c_read(ledemu_board* board, int acknowledge, uint8_t* value) {
    return guarded(board, [&](ApiBoard& api) {
        uint8_t& result = *required(value, "value");
        result = board->times_bytes ? api.bus().receive_byte(acknowledge != 0)
                                    : api.simulation().board().i2c_read();
    });
}

ledemu_status ledemu_i2c_stop(ledemu_board* board) {
    return guarded(board, [&](ApiBoard& api) {
        if (board->times_bytes) {
            api.bus().stop();
        } else {
            api.simulation().board().i2c_stop();
        }
    });
}

ledemu_status ledemu_set_byte_timing(ledemu_board* board, int timed) {
    return guarded(board, [&](ApiBoard& /*api*/) { board->times_bytes = timed != 0; });
}

ledemu_status ledemu_peek(ledemu_board* board, const char* chip, uint8_t source_register,
                          uint8_t* value) {
    return guarded(board, [&](ApiBoard& api) {
        *required(value, "value") =
            api.board().chip(api.chip_index(optional_text(chip))).peek(source_register);
    });
}

ledemu_status ledemu_peek_field(ledemu_board* board, const char* chip, const char* field,
                                uint8_t* value) {
    return guarded(board, [&](ApiBoard& api) {
        const Chip& target = api.board().chip(api.chip_index(optional_text(chip)));
        const Field bits = parse_field(required(field, "field"), target.info());
        *required(value, "value") = bits.extract(target.peek(bits.address));
    });
}

ledemu_status ledemu_on_access(ledemu_board* board, ledemu_access_callback callback,
                               void* context) {
    return guarded(board, [&](ApiBoard& api) { api.on_access({callback, context}); });
}

int64_t ledemu_now(const ledemu_board* board) {
    return board != nullptr ? board->api.board().now() / nanoseconds(1) : 0;
}

ledemu_status ledemu_advance(ledemu_board* board, int64_t duration_ns) {
    return guarded(board, [&](ApiBoard& api) { api.advance_to(api.time_after(duration_ns)); });
}

ledemu_status ledemu_advance_to(ledemu_board* board, int64_t time_ns) {
    return guarded(board, [&](ApiBoard& api) { api.advance_to(api.time_at(time_ns)); });
}

ledemu_status ledemu_skip_to(ledemu_board* board, int64_t time_ns) {
    return guarded(board, [&](ApiBoard& api) {
        const Time end = api.time_at(time_ns);
        Simulation& simulation = api.simulation();
        simulation.record_from(end);
        try {
            api.advance_to(end);
        } catch (const Error&) {
            simulation.record_from(simulation.now());
            throw;
        }
        simulation.record_from(simulation.now());
    });
}

ledemu_status ledemu_advance_until(ledemu_board* board, const char* condition, int64_t limit_ns) {
    return guarded(board, [&](ApiBoard& api) {
        if (api.advance_until(required(condition, "condition"), limit_ns)) return LEDEMU_OK;
        return fail(*board, LEDEMU_TIMEOUT, quote(condition) + " did not hold in time");
    });
}

ledemu_status ledemu_advance_to_change(ledemu_board* board, const char* signal, int64_t limit_ns) {
    return guarded(board, [&](ApiBoard& api) {
        if (api.advance_to_change(required(signal, "signal"), limit_ns)) return LEDEMU_OK;
        return fail(*board, LEDEMU_TIMEOUT, quote(signal) + " did not change in time");
    });
}

ledemu_status ledemu_step(ledemu_board* board, int64_t limit_ns) {
    return guarded(board, [&](ApiBoard& api) {
        if (api.step(limit_ns)) return LEDEMU_OK;
        return fail(*board, LEDEMU_TIMEOUT, "no engine began an instruction in time");
    });
}

ledemu_status ledemu_engine(ledemu_board* board, const char* chip, int number,
                            const ledemu_engine_view** view) {
    return guarded(board, [&](ApiBoard& api) {
        *required(view, "view") = &api.engine(optional_text(chip), number);
    });
}

ledemu_status ledemu_signal(ledemu_board* board, const char* signal, double* value) {
    return guarded(board, [&](ApiBoard& api) {
        const SignalId id = api.signal_named(required(signal, "signal"));
        Board& chips = api.simulation().board();
        *required(value, "value") = chips.signals().info(id).type.to_number(chips.read(id));
    });
}

ledemu_status ledemu_signal_text(ledemu_board* board, const char* signal, const char** text) {
    return guarded(board, [&](ApiBoard& api) {
        const char*& result = *required(text, "text");
        const SignalId id = api.signal_named(required(signal, "signal"));
        Board& chips = api.simulation().board();
        board->signal_text = format_signal_value(chips.read(id), chips.signals().info(id).type);
        result = board->signal_text.c_str();
    });
}

size_t ledemu_signal_count(const ledemu_board* board) {
    return board != nullptr ? board->api.board().signals().all().size() : 0;
}

const char* ledemu_signal_name(const ledemu_board* board, size_t index) {
    if (index >= ledemu_signal_count(board)) return nullptr;
    return board->api.board().signals().all()[index].name.c_str();
}

ledemu_status ledemu_report_signals(ledemu_board* board, const char* signals,
                                    ledemu_signal_callback callback, void* context) {
    return guarded(board, [&](ApiBoard& api) {
        api.report_signals(required(signals, "signals"), required(callback, "callback"), context);
    });
}

ledemu_status ledemu_watch_signals(ledemu_board* board, const char* signals,
                                   ledemu_signal_callback callback, void* context) {
    return guarded(board, [&](ApiBoard& api) {
        api.watch_signals(required(signals, "signals"), required(callback, "callback"), context);
    });
}

ledemu_status ledemu_unwatch_signals(ledemu_board* board, ledemu_signal_callback callback,
                                     void* context) {
    return guarded(board, [&](ApiBoard& api) { api.unwatch_signals(callback, context); });
}

ledemu_status ledemu_start_trace(ledemu_board* board, const char* path, const char* format,
                                 const char* signals) {
    return guarded(board, [&](ApiBoard& api) {
        api.traces().start_file(api.with_chips(), required(path, "path"), optional_text(format),
                                optional_text(signals));
    });
}

ledemu_status ledemu_start_memory_trace(ledemu_board* board, const char* name, const char* format,
                                        const char* signals) {
    return guarded(board, [&](ApiBoard& api) {
        api.traces().start_in_memory(api.with_chips(), required(name, "name"),
                                     optional_text(format), optional_text(signals));
    });
}

ledemu_status ledemu_set_picture_option(ledemu_board* board, const char* option,
                                        const char* value) {
    return guarded(board, [&](ApiBoard& api) {
        api.traces().set_picture_option(api.with_chips().board(), required(option, "option"),
                                        required(value, "value"));
    });
}

ledemu_status ledemu_stop_traces(ledemu_board* board) {
    return guarded(board, [](ApiBoard& api) { api.traces().stop(api.simulation()); });
}

ledemu_status ledemu_trace_text(ledemu_board* board, const char* name, const char** text) {
    return guarded(board, [&](ApiBoard& api) {
        *required(text, "text") = api.traces().text(required(name, "name")).c_str();
    });
}

ledemu_status ledemu_summary(ledemu_board* board, const char** text) {
    return guarded(board, [&](ApiBoard& api) {
        const char*& result = *required(text, "text");
        board->summary = api.simulation().recording().summary();
        result = board->summary.c_str();
    });
}

ledemu_status ledemu_finish(ledemu_board* board) {
    return guarded(board, [](ApiBoard& api) {
        api.simulation().finish();
        api.traces().stop(api.simulation());
    });
}

ledemu_status ledemu_allow(ledemu_board* board, const char* codes) {
    return guarded(board, [&](ApiBoard& api) { api.allow(required(codes, "codes")); });
}

ledemu_status ledemu_on_warning(ledemu_board* board, ledemu_warning_callback callback,
                                void* context) {
    return guarded(board, [&](ApiBoard& api) { api.on_warning({callback, context}); });
}

// Whoever asks wants to know now, so the warnings that wait for the end of the run are given.
size_t ledemu_warning_count(const ledemu_board* board) {
    if (board != nullptr && !board->in_call) {
        guarded(const_cast<ledemu_board*>(board),
                [](ApiBoard& api) { api.simulation().board().diagnostics().report_held(); });
    }
    return board != nullptr ? board->api.warning_count() : 0;
}

const ledemu_warning* ledemu_warning_at(const ledemu_board* board, size_t index) {
    return index < ledemu_warning_count(board) ? &board->api.warning(index) : nullptr;
}

ledemu_status ledemu_take_snapshot(ledemu_board* board, ledemu_snapshot** snapshot) {
    return guarded(board, [&](ApiBoard& api) {
        ledemu_snapshot*& result = *required(snapshot, "snapshot");
        result = new ledemu_snapshot{api.snapshot()};
    });
}

ledemu_status ledemu_restore(ledemu_board* board, const ledemu_snapshot* snapshot) {
    return guarded(board,
                   [&](ApiBoard& api) { api.restore(required(snapshot, "snapshot")->state); });
}

void ledemu_free_snapshot(ledemu_snapshot* snapshot) {
    delete snapshot;
}
