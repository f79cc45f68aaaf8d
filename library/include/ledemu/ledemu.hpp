// ledemu's C++ API, for C++11 and later. Each member does what the function of that name in
// ledemu.h does, and throws where that fails. It is all inline, so the library's only binary
// interface is the C one, and any compiler and standard library will do.
#ifndef LEDEMU_LEDEMU_HPP
#define LEDEMU_LEDEMU_HPP

#include <ledemu/ledemu.h>

#include <chrono>
#include <exception>
#include <functional>
#include <list>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>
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
    std::string grade;
    std::string text;
    int source_line;
};

struct RegisterAccess {
    std::string chip;
    std::string text;
    std::chrono::nanoseconds time;
    ledemu_access_kind kind;
    uint8_t address;
    uint8_t value;
};

struct EngineView {
    std::string state;
    std::string instruction;
    int address;
    int pc;
    int source_line;
    int mapped;
    std::vector<uint8_t> variables;
};

/// What `assemble`, `disassemble` and `check` give. An error is thrown instead.
struct Output {
    std::string data;
    std::string messages;
};

/// What `compile` gives. The messages hold the report for people, and `json` the same for programs.
struct Compiled {
    std::string data;
    std::string messages;
    std::string json;
};

namespace detail {

inline const char* or_null(const std::string& text) {
    return text.empty() ? nullptr : text.c_str();
}

inline Warning copy_of(const ledemu_warning& warning) {
    return {
        warning.code,  warning.chip, warning.message,    std::chrono::nanoseconds(warning.time_ns),
        warning.grade, warning.text, warning.source_line};
}

using Result = std::unique_ptr<ledemu_result, void (*)(ledemu_result*)>;

inline Result take_result(ledemu_result* given) {
    Result result(given, ledemu_free_result);
    if (!result) throw std::bad_alloc();
    if (result->status != LEDEMU_OK) throw Error(result->status, result->messages);
    return result;
}

inline Output take_output(ledemu_result* given) {
    const Result result = take_result(given);
    return {std::string(result->data, result->size), result->messages};
}

/// A user's function behind a C callback. Its exception waits until the C function has returned.
template <typename... Arguments>
struct Handler {
    std::function<void(Arguments...)> function;
    std::exception_ptr* failure;

    void operator()(Arguments... arguments) const {
        try {
            if (function && !*failure) function(arguments...);
        } catch (...) {
            *failure = std::current_exception();
        }
    }
};

}  // namespace detail

inline Output assemble(const std::string& chip, const std::string& program,
                       const std::string& format = "", const std::string& options = "") {
    return detail::take_output(ledemu_assemble(chip.c_str(), nullptr, detail::or_null(program),
                                               program.size(), options.c_str(),
                                               detail::or_null(format)));
}

inline Output disassemble(const std::string& chip, const std::string& program,
                          const std::string& options = "") {
    return detail::take_output(ledemu_disassemble(chip.c_str(), nullptr, detail::or_null(program),
                                                  program.size(), options.c_str()));
}

inline Output check(const std::string& chip, const std::string& program,
                    const std::string& format = "", const std::string& options = "",
                    int64_t budget = 0) {
    return detail::take_output(ledemu_check(chip.c_str(), nullptr, detail::or_null(program),
                                            program.size(), options.c_str(),
                                            detail::or_null(format), budget));
}

inline Compiled compile(const std::string& chip, const std::string& pattern,
                        const std::string& format = "", const std::string& options = "") {
    const detail::Result result =
        detail::take_result(ledemu_compile(chip.c_str(), nullptr, pattern.data(), pattern.size(),
                                           options.c_str(), detail::or_null(format)));
    return {std::string(result->data, result->size), result->messages, result->json};
}

/// Copies share one snapshot.
using Snapshot = std::shared_ptr<const ledemu_snapshot>;

/// Chips on one bus, in virtual time. An empty string stands for the C API's NULL. What a
/// callback throws comes out of the call that caused it, once that is complete.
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

    void load_text(const std::string& program, const std::string& options = "",
                   const std::string& chip = "") {
        check(ledemu_load_text(handle(), or_null(chip), nullptr, or_null(program), program.size(),
                               options.c_str()));
    }
    void open_program(const std::string& chip, const std::string& program,
                      const std::string& options = "", const std::string& name = "") {
        check(ledemu_open_program(handle(), chip.c_str(), or_null(name), or_null(program),
                                  program.size(), options.c_str()));
    }
    void open_scenario(const std::string& scenario, const std::string& name = "") {
        check(ledemu_open_scenario(handle(), or_null(name), scenario.data(), scenario.size()));
    }
    void run_scenario() { check(ledemu_run_scenario(handle())); }
    void put_file(const std::string& name, const std::string& content) {
        check(ledemu_put_file(handle(), name.c_str(), content.data(), content.size()));
    }
    void on_output(std::function<void(const std::string&)> function) {
        const auto call = [](void* context, const char* line) {
            (*static_cast<OutputHandler*>(context))(line);
        };
        check(ledemu_on_output(handle(), call, &handlers_->output));
        handlers_->output = {std::move(function), &handlers_->failure};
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

    /// The first two give the acknowledge.
    bool i2c_start(uint8_t address, bool reading) {
        return succeeded(ledemu_i2c_start(handle(), address, reading));
    }
    bool i2c_write(uint8_t value) { return succeeded(ledemu_i2c_write(handle(), value)); }
    uint8_t i2c_read(bool acknowledge) {
        uint8_t value = 0;
        check(ledemu_i2c_read(handle(), acknowledge, &value));
        return value;
    }
    void i2c_stop() { check(ledemu_i2c_stop(handle())); }
    void set_byte_timing(bool timed) { check(ledemu_set_byte_timing(handle(), timed)); }

    uint8_t peek(uint8_t source_register, const std::string& chip = "") {
        uint8_t value = 0;
        check(ledemu_peek(handle(), or_null(chip), source_register, &value));
        return value;
    }
    uint8_t peek_field(const std::string& field, const std::string& chip = "") {
        uint8_t value = 0;
        check(ledemu_peek_field(handle(), or_null(chip), field.c_str(), &value));
        return value;
    }
    void on_access(std::function<void(const RegisterAccess&)> function) {
        const auto call = [](void* context, const ledemu_access* access) {
            (*static_cast<AccessHandler*>(context))({access->chip, access->text,
                                                     std::chrono::nanoseconds(access->time_ns),
                                                     access->kind, access->address, access->value});
        };
        check(ledemu_on_access(handle(), call, &handlers_->access));
        handlers_->access = {std::move(function), &handlers_->failure};
    }

    std::chrono::nanoseconds now() const { return std::chrono::nanoseconds(ledemu_now(handle())); }
    void advance(std::chrono::nanoseconds duration) {
        check(ledemu_advance(handle(), duration.count()));
    }
    void advance_to(std::chrono::nanoseconds time) {
        check(ledemu_advance_to(handle(), time.count()));
    }
    void skip_to(std::chrono::nanoseconds time) { check(ledemu_skip_to(handle(), time.count())); }

    /// These three give false if the limit came first.
    bool advance_until(const std::string& condition, std::chrono::nanoseconds limit) {
        return succeeded(ledemu_advance_until(handle(), condition.c_str(), limit.count()));
    }
    bool advance_to_change(const std::string& name, std::chrono::nanoseconds limit) {
        return succeeded(ledemu_advance_to_change(handle(), name.c_str(), limit.count()));
    }
    bool step(std::chrono::nanoseconds limit) {
        return succeeded(ledemu_step(handle(), limit.count()));
    }

    EngineView engine(int number, const std::string& chip = "") {
        const ledemu_engine_view* view = nullptr;
        check(ledemu_engine(handle(), or_null(chip), number, &view));
        return {view->state,
                view->instruction,
                view->address,
                view->pc,
                view->source_line,
                view->mapped,
                Bytes(std::begin(view->variables), std::end(view->variables))};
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

    /// `function` gets the signal's name, the time and the new value, until `unwatch_signals`.
    void watch_signals(
        const std::string& globs,
        std::function<void(const std::string&, std::chrono::nanoseconds, double)> function) {
        std::list<SignalHandler> added(1, {std::move(function), &handlers_->failure});
        const ledemu_status status =
            ledemu_watch_signals(handle(), globs.c_str(), report_change, &added.front());
        if (status == LEDEMU_OK) handlers_->signals.splice(handlers_->signals.end(), added);
        check(status);
    }

    /// Stops all the watchers.
    void unwatch_signals() {
        for (SignalHandler& handler : handlers_->signals)
            check(ledemu_unwatch_signals(handle(), report_change, &handler));
        handlers_->signals.clear();
    }

    /// `globs` chooses the signals.
    void start_trace(const std::string& path, const std::string& format = "",
                     const std::string& globs = "") {
        check(ledemu_start_trace(handle(), path.c_str(), or_null(format), or_null(globs)));
    }
    void start_memory_trace(const std::string& name, const std::string& format = "",
                            const std::string& globs = "") {
        check(ledemu_start_memory_trace(handle(), name.c_str(), or_null(format), or_null(globs)));
    }
    void set_picture_option(const std::string& option, const std::string& value) {
        check(ledemu_set_picture_option(handle(), option.c_str(), value.c_str()));
    }
    void stop_traces() { check(ledemu_stop_traces(handle())); }
    std::string trace_text(const std::string& name) {
        const char* text = "";
        check(ledemu_trace_text(handle(), name.c_str(), &text));
        return text;
    }
    std::string summary() {
        const char* text = "";
        check(ledemu_summary(handle(), &text));
        return text;
    }

    void finish() { check(ledemu_finish(handle())); }
    std::vector<Warning> warnings() const {
        std::vector<Warning> all;
        while (const ledemu_warning* each = ledemu_warning_at(handle(), all.size())) {
            all.push_back(detail::copy_of(*each));
        }
        return all;
    }
    void allow(const std::string& codes) { check(ledemu_allow(handle(), codes.c_str())); }
    void on_warning(std::function<void(const Warning&)> function) {
        const auto call = [](void* context, const ledemu_warning* warning) {
            (*static_cast<WarningHandler*>(context))(detail::copy_of(*warning));
        };
        check(ledemu_on_warning(handle(), call, &handlers_->warning));
        handlers_->warning = {std::move(function), &handlers_->failure};
    }

    Snapshot take_snapshot() {
        ledemu_snapshot* snapshot = nullptr;
        check(ledemu_take_snapshot(handle(), &snapshot));
        return Snapshot(snapshot, ledemu_free_snapshot);
    }
    void restore(const Snapshot& snapshot) { check(ledemu_restore(handle(), snapshot.get())); }

private:
    using OutputHandler = detail::Handler<const std::string&>;
    using AccessHandler = detail::Handler<const RegisterAccess&>;
    using WarningHandler = detail::Handler<const Warning&>;
    using SignalHandler = detail::Handler<const std::string&, std::chrono::nanoseconds, double>;

    struct Handlers {
        OutputHandler output;
        AccessHandler access;
        WarningHandler warning;
        std::list<SignalHandler> signals;
        std::exception_ptr failure;
    };

    static const char* or_null(const std::string& text) { return detail::or_null(text); }

    static void report_change(void* context, const char* name, int64_t time_ns, double value) {
        (*static_cast<SignalHandler*>(context))(name, std::chrono::nanoseconds(time_ns), value);
    }

    void check(ledemu_status status) const {
        if (!succeeded(status)) throw Error(status, ledemu_error(handle()));
    }

    bool succeeded(ledemu_status status) const {
        if (handlers_ && handlers_->failure) {
            const std::exception_ptr failure = handlers_->failure;
            handlers_->failure = nullptr;
            std::rethrow_exception(failure);
        }
        if (status == LEDEMU_ERROR || status == LEDEMU_FATAL || status == LEDEMU_FAILED) {
            throw Error(status, ledemu_error(handle()));
        }
        return status == LEDEMU_OK;
    }

    // On the heap, so that the callbacks' contexts stay in place when a board is moved.
    std::unique_ptr<Handlers> handlers_{new Handlers()};
    std::unique_ptr<ledemu_board, void (*)(ledemu_board*)> board_;
};

}  // namespace v1
}  // namespace ledemu

#endif
