#include "tools/debugger/breakpoints.hpp"

#include <fmt/format.h>

#include <utility>

namespace ledemu {

template <typename Cause, typename Visitor>
void Breakpoints::for_each(Visitor visit) {
    for (auto& [number, breakpoint] : by_number_) {
        if (auto* cause = std::get_if<Cause>(&breakpoint.cause)) visit(number, *cause);
    }
}

int Breakpoints::add(Breakpoint breakpoint) {
    by_number_.emplace(++last_number_, std::move(breakpoint));
    return last_number_;
}

std::vector<SignalId> Breakpoints::signals() const {
    std::vector<SignalId> signals;
    for (const auto& [number, breakpoint] : by_number_) {
        const auto* cause = std::get_if<Breakpoint::Signal>(&breakpoint.cause);
        if (cause != nullptr) signals.push_back(cause->signal);
    }
    return signals;
}

void Breakpoints::arm(const Board& board) {
    hits_.clear();
    for_each<Breakpoint::Signal>([&](int /*number*/, Breakpoint::Signal& cause) {
        cause.last = board.signals().value(cause.signal);
    });
}

void Breakpoints::hit(int number, std::string_view detail) {
    hits_.try_emplace(number, fmt::format("Breakpoint {}, {}{}", number,
                                          by_number_.at(number).description, detail));
}

void Breakpoints::check_instruction(const BegunInstruction& instruction, const Board& board) {
    for_each<Breakpoint::Address>([&](int number, const Breakpoint::Address& cause) {
        const EngineId wanted{cause.chip, cause.engine.value_or(instruction.engine.engine)};
        if (wanted != instruction.engine || cause.address != instruction.address) return;
        hit(number, ":\n" + format_instruction(instruction, board));
    });
}

void Breakpoints::check_signals(const Board& board) {
    for_each<Breakpoint::Signal>([&](int number, Breakpoint::Signal& cause) {
        const Value value = board.signals().value(cause.signal);
        const Value last = std::exchange(cause.last, value);
        const std::optional<Condition>& condition = cause.condition;
        if (condition ? condition->holds_for(last) || !condition->holds_for(value)
                      : value == last) {
            return;
        }
        const SignalType& type = board.signals().info(cause.signal).type;
        hit(number, fmt::format(": from {} to {}", format_signal_value(last, type),
                                format_signal_value(value, type)));
    });
}

void Breakpoints::check_line(std::int64_t line) {
    for_each<Breakpoint::Line>([&](int number, const Breakpoint::Line& cause) {
        if (cause.number == line) hit(number);
    });
}

void Breakpoints::check_warning() {
    for_each<Breakpoint::AnyWarning>([&](int number, Breakpoint::AnyWarning) { hit(number); });
}

}  // namespace ledemu
