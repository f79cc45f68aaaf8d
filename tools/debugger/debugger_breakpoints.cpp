// How the debugger reads the names of places: engines, labels and breakpoints.

#include <fmt/core.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "tools/debugger/debugger.hpp"
#include "tools/debugger/views.hpp"

namespace ledemu {
namespace {

// The source's own labels first, then those that the listing makes up.
std::optional<int> address_of_label(std::string_view name, const Program& program,
                                    const ChipInfo& chip) {
    for (const Program::Label& label : program.labels) {
        if (same_name(label.name, name)) return label.address;
    }
    int address = 0;
    for (const DisassembledWord& word : disassemble(program, chip)) {
        if (!word.label.empty() && same_name(word.label, name)) return address;
        ++address;
    }
    return std::nullopt;
}

}  // namespace

void Debugger::note_program(int chip, const Program& program) {
    std::erase_if(programs_, [&](const auto& known) {
        return known.first == chip && known.second.words == program.words;
    });
    programs_.emplace_back(chip, program);
}

// A known program has labels, which the same words read from memory lack.
Program Debugger::program_in_use() {
    Program program = program_in_memory(board().chip(chip_));
    for (const auto& [chip, known] : programs_) {
        if (chip == chip_ && known.words == program.words) return known;
    }
    return program;
}

// A scenario's program may not have been loaded yet.
std::optional<int> Debugger::find_label(std::string_view name) {
    const ChipInfo& info = board().chip(chip_).info();
    if (info.instructions == nullptr) return std::nullopt;
    std::optional<int> address = address_of_label(name, program_in_use(), info);
    for (const auto& [chip, known] : programs_) {
        if (!address && chip == chip_) address = address_of_label(name, known, info);
    }
    return address;
}

std::optional<EngineId> Debugger::take_engine(Words& words) {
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

Breakpoint Debugger::take_address_breakpoint(Words& words, int address, const std::string& label) {
    std::string description = fmt::format("0x{:02X}", address);
    if (!label.empty()) description = fmt::format("{} ({})", printable(label), description);
    if (const std::optional<EngineId> id = take_engine(words)) {
        if (id->chip != chip_) throw Error("that is another chip's engine; `use` the chip first");
        return {description + " in " + engine_name(*id, board()),
                Breakpoint::Address{chip_, address, id->engine}};
    }
    if (board().chip_count() > 1) description += " in " + board().chip_name(chip_);
    return {description, Breakpoint::Address{chip_, address}};
}

Breakpoint Debugger::take_breakpoint(Words& words) {
    const std::string name(words.peek());
    if (to_integer(name)) {
        const int size = instructions_of(board().chip(chip_).info()).memory_words;
        const auto address = static_cast<int>(words.take_integer("program address", 0, size - 1));
        return take_address_breakpoint(words, address, {});
    }
    if (const std::optional<int> address = find_label(name)) {
        words.take("a label");
        return take_address_breakpoint(words, *address, name);
    }
    if (words.accept("warning")) return {"any warning", Breakpoint::AnyWarning{}};
    if (words.accept("line")) {
        const std::int64_t line = words.take_integer("line number", 1, script_limits::file_size);
        if (script_lines_.contains(line)) {
            return {fmt::format("line {}", line), Breakpoint::Line{line}};
        }
        throw Error(fmt::format("no scenario runs a command on line {}; choose another", line));
    }

    Words ahead = words;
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

void Debugger::add_breakpoint(Words& words) {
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

void Debugger::delete_breakpoints(Words& words) {
    if (words.empty()) session_->breakpoints().clear();
    while (!words.empty()) {
        const auto number = static_cast<int>(
            words.take_integer("breakpoint number", 1, std::numeric_limits<int>::max()));
        if (session_->breakpoints().remove(number)) continue;
        throw Error(fmt::format("there is no breakpoint {}; `break` lists them", number));
    }
}

}  // namespace ledemu
