#include "programs/shell/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "programs/shell/arithmetic.hpp"
#include "programs/shell/syntax.hpp"
#include "support/text.hpp"

namespace ledemu::shell {
namespace {

std::string_view between_marks(std::string_view unit, std::size_t opening, std::size_t closing) {
    return unit.substr(opening, unit.size() - opening - closing);
}

// A variable's name, or the one character of `$1`, `$#` or `$?`.
std::size_t parameter_size(std::string_view text) {
    const bool special = text.substr(0, 1).find_first_of("0123456789#?@*$!") == 0;
    return special ? 1 : name_size(text);
}

class Expander {
public:
    Expander(Environment& environment, bool splits) : environment_(&environment), splits_(splits) {}

    std::vector<std::string> fields_of(std::string_view word) && {
        expand(word, false);
        return std::move(fields_);
    }

private:
    void expand(std::string_view text, bool quoted) {
        environment_->charge(text.size());
        while (!text.empty()) {
            std::size_t size = quoted && text.front() == '\'' ? 1 : unit_size(text);
            if (size == 1 && text.front() == '$') size += parameter_size(text.substr(1));
            expand_unit(text.substr(0, size), quoted);
            text.remove_prefix(size);
        }
    }

    void expand_unit(std::string_view unit, bool quoted) {
        if (unit.size() == 1) return add_text(unit);
        switch (unit.front()) {
            case '\'': return add_text(between_marks(unit, 1, 1));
            case '"': add_text(""); return expand(between_marks(unit, 1, 1), true);
            case '\\':
                if (unit[1] == '\n') return;
                return add_text(quoted && unit.find_first_of("$`\"\\", 1) != 1 ? unit
                                                                               : unit.substr(1));
            default: return add_value(substitute(unit), quoted);
        }
    }

    std::string substitute(std::string_view unit) {
        if (unit.starts_with("$((") && unit.ends_with("))")) {
            const std::string expression =
                expand_to_string(between_marks(unit, 3, 2), *environment_);
            return std::to_string(evaluate_arithmetic(expression, *environment_));
        }
        if (unit.starts_with("${")) return parameter(between_marks(unit, 2, 1));
        if (!unit.starts_with("$(") && !unit.starts_with('`')) return parameter(unit.substr(1));
        std::string output =
            environment_->output_of(between_marks(unit, unit[0] == '`' ? 1 : 2, 1));
        output.erase(output.find_last_not_of('\n') + 1);
        return output;
    }

    // `NAME`, `NAME:-DEFAULT` or `NAME-DEFAULT`.
    std::string parameter(std::string_view text) {
        const std::string_view name = text.substr(0, parameter_size(text));
        const std::string_view operation = text.substr(name.size());
        const std::optional<std::string> value = environment_->value_of(name);
        if (operation.starts_with(":-") || operation.starts_with('-')) {
            if (value && (operation.front() == '-' || !value->empty())) return *value;
            return expand_to_string(operation.substr(operation.find('-') + 1), *environment_);
        }
        if (name.empty() || !operation.empty()) {
            throw Error(fmt::format("ledemu does not read {}; write out the value",
                                    quote(fmt::format("${{{}}}", text))));
        }
        if (value) return *value;
        if (names_arguments(name)) refuse_unknown_arguments(fmt::format("${}", name));
        throw Error(fmt::format(
            "${} has no value, and ledemu does not look in the environment; set it in the script",
            name));
    }

    void add_text(std::string_view text) {
        if (!in_field_) fields_.emplace_back();
        in_field_ = true;
        fields_.back() += text;
    }

    void add_value(std::string_view value, bool quoted) {
        environment_->charge(value.size());
        if (quoted || !splits_) return add_text(value);
        for (const char c : value) {
            if (is_space(c)) {
                in_field_ = false;
            } else {
                add_text({&c, 1});
            }
        }
    }

    Environment* environment_;
    bool splits_;
    std::vector<std::string> fields_;
    bool in_field_ = false;
};

// What the inside of `{1..3}` or `{a,b}` stands for. Nothing if it is neither.
std::vector<std::string> brace_items(std::string_view inside, Environment& environment) {
    std::vector<std::string> items;
    if (inside.find(',') != std::string_view::npos) {
        for (const std::string_view item : split(inside, ',')) items.emplace_back(item);
    } else if (const std::size_t dots = inside.find(".."); dots != std::string_view::npos) {
        const std::string_view rest = inside.substr(dots + 2);
        const std::size_t more_dots = rest.find("..");
        const std::int64_t first = parse_decimal(inside.substr(0, dots));
        const std::int64_t last = parse_decimal(rest.substr(0, more_dots));
        const std::int64_t step =
            more_dots == std::string_view::npos
                ? 1
                : std::max<std::int64_t>(1, std::abs(parse_decimal(rest.substr(more_dots + 2))));
        const auto padded_width = [](std::string_view end) {
            return end.starts_with('0') ? std::min<std::size_t>(end.size(), 16) : 1;
        };
        const std::size_t width =
            std::max(padded_width(inside.substr(0, dots)), padded_width(rest.substr(0, more_dots)));
        for (std::int64_t offset = 0; offset <= std::abs(last - first); offset += step) {
            items.push_back(
                fmt::format("{:0{}}", last < first ? first - offset : first + offset, width));
            environment.charge(sizeof(std::string));
        }
    }
    return items;
}

// Replaces the first unquoted pair of braces by each of its items. Nothing if there is none.
std::vector<std::string> expand_first_braces(std::string_view word, Environment& environment) {
    std::vector<std::string> words;
    std::size_t opening = std::string_view::npos;
    for (std::size_t at = 0; at < word.size() && words.empty(); at += unit_size(word.substr(at))) {
        if (word[at] == '{') opening = at;
        if (word[at] != '}' || opening == std::string_view::npos) continue;
        for (const std::string& item :
             brace_items(word.substr(opening + 1, at - opening - 1), environment)) {
            environment.charge(word.size());
            words.push_back(
                fmt::format("{}{}{}", word.substr(0, opening), item, word.substr(at + 1)));
        }
        opening = std::string_view::npos;
    }
    return words;
}

}  // namespace

std::string expand_to_string(std::string_view word, Environment& environment) {
    const std::vector<std::string> fields = Expander(environment, false).fields_of(word);
    return fields.empty() ? "" : fields.front();
}

std::vector<std::string> expand_to_fields(std::string_view word, Environment& environment) {
    std::vector<std::string> fields;
    std::vector<std::string> pending{std::string(word)};  // The next one is at the back.
    while (!pending.empty()) {
        const std::string next = std::move(pending.back());
        pending.pop_back();
        const std::vector<std::string> words = expand_first_braces(next, environment);
        pending.insert(pending.end(), words.rbegin(), words.rend());
        if (!words.empty()) continue;
        for (std::string& field : Expander(environment, true).fields_of(next)) {
            environment.charge(sizeof(std::string));
            fields.push_back(std::move(field));
        }
    }
    return fields;
}

bool names_arguments(std::string_view name) {
    return name.size() == 1 && name.find_first_of("123456789#@*") == 0;
}

void refuse_unknown_arguments(std::string_view what) {
    throw Error(
        fmt::format("{} depends on how the script is called; give each argument in a line such as "
                    "`# ledemu: argument 1=on`, or leave the value out if there are none",
                    what));
}

std::int64_t parse_decimal(std::string_view text) {
    std::int32_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (stop == end && error == std::errc()) return value;
    throw Error(fmt::format("expected a whole number, but found {}", quote(text)));
}

}  // namespace ledemu::shell
