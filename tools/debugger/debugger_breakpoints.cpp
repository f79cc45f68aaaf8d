// How the debugger reads the names of places: engines and breakpoints.

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "tools/debugger/debugger.hpp"

namespace ledemu {
namespace {

// A PC counts from the engine's own memory, so it is easily taken for an address.
void check_engine_reaches(int engine, int address, const ChipInfo& chip) {
    constexpr int words = InstructionSet::private_words;
    if (chip.instructions->has_mapping_tables || address / words == engine) return;
    throw Error(fmt::format(
        "engine {} runs only addresses 0x{:02X} to 0x{:02X}; its PC {} is address 0x{:02X}",
        engine + 1, engine * words, (engine + 1) * words - 1, address % words,
        engine * words + address % words));
}

}  // namespace

std::optional<EngineId> Debugger::take_engine(WordReader& words) {
    if (words.empty()) return std::nullopt;
    const std::string_view name = words.take("an engine");
    for (int chip = 0; chip < board().chip_count(); ++chip) {
        const InstructionSet* const set = board().chip(chip).info().instructions;
        for (int engine = 0; set != nullptr && engine < set->engines; ++engine) {
            const std::string local = fmt::format("engine{}", engine + 1);
            if (same_name(name, board().chip_name(chip) + '.' + local) ||
                (chip == chip_ && same_name(name, local))) {
                return EngineId{chip, engine};
            }
        }
    }
    throw Error(fmt::format("there is no engine {}; `engines` shows them", quote(name)));
}

Breakpoint Debugger::take_address_breakpoint(WordReader& words, int address,
                                             const std::string& label) {
    std::string description = fmt::format("0x{:02X}", address);
    if (!label.empty()) description = fmt::format("{} ({})", printable(label), description);
    if (const std::optional<EngineId> id = take_engine(words)) {
        if (id->chip != chip_) throw Error("that is another chip's engine; `use` the chip first");
        check_engine_reaches(id->engine, address, board().chip(chip_).info());
        return {description + " in " + engine_name(*id, board()),
                Breakpoint::Address{chip_, address, id->engine}};
    }
    if (board().chip_count() > 1) description += " in " + board().chip_name(chip_);
    return {description, Breakpoint::Address{chip_, address}};
}

Breakpoint Debugger::take_breakpoint(WordReader& words) {
    const std::string name(words.peek());
    if (to_integer(name)) {
        const int size = instructions_of(board().chip(chip_).info()).memory_words;
        const auto address = static_cast<int>(words.take_integer("program address", 0, size - 1));
        return take_address_breakpoint(words, address, {});
    }
    const KnownPrograms& programs = session_->simulation().programs();
    if (const std::optional<int> address = programs.find_label(name, board(), chip_)) {
        words.take("a label");
        return take_address_breakpoint(words, *address, name);
    }
    if (words.accept("warning")) return {"any warning", Breakpoint::AnyWarning{}};
    if (words.accept("line")) {
        const std::int64_t line = words.take_integer("line number", 1, scenario_limits::file_size);
        for (const Statement& statement : session_->scenario().statements()) {
            if (statement.location.line != line) continue;
            return {fmt::format("line {}", line), Breakpoint::Line{line}};
        }
        throw Error(fmt::format("no scenario runs a command on line {}; choose another", line));
    }

    WordReader ahead = words;
    SignalId signal = 0;
    try {
        signal = parse_signal(ahead.take("a signal"), board(), chip_);
    } catch (const Error& error) {
        throw Error(ahead.location(), "there is no such label, and " + error.message());
    }
    const SignalInfo& info = board().signals().info(signal);
    if (ahead.empty()) {
        words = ahead;
        return {info.name, Breakpoint::Signal{signal}};
    }
    const Condition condition = parse_condition(words, board(), chip_);
    return {info.name + ' ' + condition.describe(info.type), Breakpoint::Signal{signal, condition}};
}

void Debugger::add_breakpoint(WordReader& words) {
    Breakpoints& breakpoints = session_->breakpoints();
    const auto show = [&](int number) {
        observer_->show(
            fmt::format("Breakpoint {}: {}", number, breakpoints.all().at(number).description));
    };
    if (words.empty()) {
        if (breakpoints.all().empty()) observer_->show("There are no breakpoints.");
        for (const auto& entry : breakpoints.all()) show(entry.first);
        return;
    }
    Breakpoint breakpoint = take_breakpoint(words);
    words.finish();
    show(breakpoints.add(std::move(breakpoint)));
}

void Debugger::delete_breakpoints(WordReader& words) {
    if (words.empty()) session_->breakpoints().clear();
    while (!words.empty()) {
        const auto number = static_cast<int>(
            words.take_integer("breakpoint number", 1, std::numeric_limits<int>::max()));
        if (session_->breakpoints().remove(number)) continue;
        throw Error(fmt::format("there is no breakpoint {}; `break` lists them", number));
    }
}

}  // namespace ledemu
