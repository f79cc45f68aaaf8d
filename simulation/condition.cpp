#include "simulation/condition.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

using Relation = Condition::Relation;

struct RelationSymbol {
    std::string_view text;
    Relation relation;
};

// A symbol comes before any that it begins with.
constexpr auto relation_symbols = std::to_array<RelationSymbol>({
    {"==", Relation::equal},
    {"=", Relation::equal},
    {"!=", Relation::unequal},
    {"<=", Relation::at_most},
    {"<", Relation::less},
    {">=", Relation::at_least},
    {">", Relation::greater},
});

Relation take_relation(WordReader& words) {
    for (const RelationSymbol& symbol : relation_symbols) {
        if (words.accept_prefix(symbol.text)) return symbol.relation;
    }
    return Relation::equal;
}

struct SignalUnit {
    std::string_view name_ending;
    std::string_view unit;
};

constexpr auto signal_units = std::to_array<SignalUnit>({
    {"_ma", "mA"},
    {"_pct", "%"},
    {"_v", "V"},
    {"vdd", "V"},
    {"temperature", "C"},
});

std::string_view without_unit(std::string_view text, const SignalInfo& signal) {
    for (const auto& [name_ending, unit] : signal_units) {
        if (!signal.name.ends_with(name_ending) || text.size() <= unit.size()) continue;
        const std::string_view number = text.substr(0, text.size() - unit.size());
        if (same_name(text.substr(number.size()), unit) && to_real(number)) return number;
    }
    return text;
}

std::int64_t parse_signal_number(std::string_view text, const SignalInfo& signal) {
    const std::string what = "value for " + signal.name;
    if (!signal.type.is_real()) {
        return parse_integer(text, what, 0, (std::int64_t{1} << signal.type.bits) - 1);
    }
    const double number = parse_real(without_unit(text, signal), what);
    if (std::abs(number) > signal.type.to_number(std::numeric_limits<Value>::max() - 1)) {
        throw Error(fmt::format("{} never comes near {}", signal.name, quote(text)));
    }
    return signal.type.from_number(number);
}

std::int64_t parse_signal_value(std::string_view text, const SignalInfo& signal) {
    const std::span<const std::string_view> labels = signal.type.labels;
    for (std::size_t index = 0; index < labels.size(); ++index) {
        if (same_name(labels[index], text)) return static_cast<std::int64_t>(index);
    }
    if (!labels.empty() && !to_integer(text)) refuse_unknown(signal.name, text, labels);
    if (signal.type.bits == 1 && same_name(text, "low")) return 0;
    if (signal.type.bits == 1 && same_name(text, "high")) return 1;
    return parse_signal_number(text, signal);
}

}  // namespace

bool Condition::holds_for(Value actual) const {
    switch (relation) {
        case Relation::equal: return std::abs(actual - value) <= tolerance;
        case Relation::unequal: return std::abs(actual - value) > tolerance;
        case Relation::less: return actual < value;
        case Relation::at_most: return actual <= value;
        case Relation::greater: return actual > value;
        case Relation::at_least: return actual >= value;
    }
    return false;
}

std::string Condition::describe(const SignalType& type) const {
    std::string text;
    for (const RelationSymbol& symbol : relation_symbols) {
        if (symbol.relation != relation || relation == Relation::equal) continue;
        text = fmt::format("{} ", symbol.text);
    }
    text += format_signal_value(value, type);
    if (tolerance != 0) text += " +- " + format_fixed(tolerance, type.decimals);
    return text;
}

SignalId parse_signal(std::string_view name, const Board& board, int chip) {
    if (const std::optional<SignalId> signal = board.find_signal(chip, name)) return *signal;
    if (const std::optional<SignalId> signal = board.signals().find(name)) return *signal;

    // A lone chip's signals do not carry its name, but a scenario may give it.
    const std::size_t dot = name.find('.');
    if (dot != std::string_view::npos && same_name(name.substr(0, dot), board.chip_name(chip))) {
        if (const auto signal = board.find_signal(chip, name.substr(dot + 1))) return *signal;
    }

    std::vector<std::string_view> known;
    for (const SignalInfo& signal : board.signals().all()) {
        if (board.find_signal(chip, signal.local_name)) known.emplace_back(signal.local_name);
        known.emplace_back(signal.name);
    }
    const ChipInfo& info = board.chip(chip).info();
    std::string cure = did_you_mean(name, known);
    if (board.find_signal(chip, std::string(name) + ".level")) {
        cure = fmt::format("; write {0}.level, {0}.duty_pct or {0}.current_ma", name);
    } else if (info.registers.find(name.substr(0, dot)) != nullptr) {
        cure = "; for a register, write `read REGISTER expect VALUE`";
    }
    if (cure.empty()) cure = fmt::format("; `ledemu chips {}` lists them", info.name);
    throw Error(fmt::format("the {} has no signal {}{}", info.part_number(), quote(name), cure));
}

Condition parse_condition(WordReader& words, const Board& board, int chip) {
    Condition condition{.signal = parse_signal(words.take("a signal"), board, chip)};
    const SignalInfo& signal = board.signals().info(condition.signal);
    condition.relation = take_relation(words);
    condition.value = parse_signal_value(words.take("a value"), signal);
    if (!words.accept_prefix("+-") && !words.accept_prefix("+/-") && !words.accept_prefix("±")) {
        return condition;
    }
    condition.tolerance = parse_signal_number(words.take("a tolerance"), signal);
    if (condition.tolerance < 0) throw Error("a tolerance cannot be negative");
    if (condition.relation != Relation::equal && condition.relation != Relation::unequal) {
        throw Error("a tolerance goes only with = and !=; move the limit instead");
    }
    return condition;
}

std::string format_signal_value(std::int64_t value, const SignalType& type) {
    if (value >= 0 && value < std::ssize(type.labels)) return std::string(type.labels[value]);
    return format_fixed(value, type.decimals);
}

}  // namespace ledemu
