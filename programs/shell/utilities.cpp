#include "programs/shell/utilities.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/shell/arithmetic.hpp"
#include "support/error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::shell {
namespace {

// Replaces `\n`, `\t` and `\\`, and stops at `\c`. Returns whether it got to the end.
bool append_unescaped(std::string& output, std::string_view text) {
    constexpr std::string_view letters = "ntr\\";
    constexpr std::string_view meanings = "\n\t\r\\";
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with("\\c")) return false;
        const std::size_t escape = text[at] == '\\' && at + 1 < text.size()
                                       ? letters.find(text[at + 1])
                                       : std::string_view::npos;
        if (escape == std::string_view::npos) {
            output += text[at];
        } else {
            output += meanings[escape];
            ++at;
        }
    }
    return true;
}

// `conversion` is `%s`, `%d`, `%02x` or the like.
std::string convert_argument(std::string_view conversion, const std::string& argument) {
    const std::string_view width = conversion.substr(1, conversion.size() - 2);
    const char type = conversion.back();
    if (conversion.size() < 2 || width.size() > 3 ||
        std::string_view("sdiuxX").find(type) == std::string_view::npos) {
        throw Error(fmt::format("ledemu does not read printf's {}; it has %s, %d and %x",
                                quote(conversion)));
    }
    std::string text = argument;
    if (type != 's') {
        const std::optional<std::int64_t> number = argument.empty() ? 0 : to_c_integer(argument);
        if (!number)
            throw Error(fmt::format("printf expects a number, but found {}", quote(argument)));
        text = std::to_string(*number);
        if (type == 'x') text = fmt::format("{:x}", *number);
        if (type == 'X') text = fmt::format("{:X}", *number);
    }
    const std::size_t size =
        std::max<std::size_t>(width.empty() ? 0 : parse_decimal(width), text.size());
    return std::string(size - text.size(), width.starts_with('0') ? '0' : ' ') + text;
}

std::optional<bool> compare(const std::string& left, std::string_view relation,
                            const std::string& right) {
    if (relation == "=" || relation == "==") return left == right;
    if (relation == "!=") return left != right;
    if (relation == "-eq") return parse_decimal(left) == parse_decimal(right);
    if (relation == "-ne") return parse_decimal(left) != parse_decimal(right);
    if (relation == "-lt") return parse_decimal(left) < parse_decimal(right);
    if (relation == "-le") return parse_decimal(left) <= parse_decimal(right);
    if (relation == "-gt") return parse_decimal(left) > parse_decimal(right);
    if (relation == "-ge") return parse_decimal(left) >= parse_decimal(right);
    return std::nullopt;
}

std::optional<bool> test_operand(std::string_view test, std::string_view operand) {
    if (test == "-n") return !operand.empty();
    if (test == "-z") return operand.empty();
    const bool is_file_test = test == "-e" || test == "-d" || test == "-f" || test == "-w";
    if (is_file_test && operand.starts_with("/sys/")) return true;
    return std::nullopt;
}

}  // namespace

std::string joined(Arguments arguments) {
    return join(std::vector<std::string_view>(arguments.begin(), arguments.end()), " ");
}

std::string echo_output(Arguments arguments) {
    std::string options;
    while (!arguments.empty() && arguments[0].size() > 1 && arguments[0][0] == '-' &&
           arguments[0].find_first_not_of("neE", 1) == std::string::npos) {
        options += arguments[0];
        arguments = arguments.subspan(1);
    }
    const std::string ending = options.find('n') == std::string::npos ? "\n" : "";
    if (options.find('e') == std::string::npos) return joined(arguments) + ending;
    std::string output;
    if (append_unescaped(output, joined(arguments))) output += ending;
    return output;
}

std::string printf_output(Arguments arguments, Environment& environment) {
    if (!arguments.empty() && arguments[0] == "--") arguments = arguments.subspan(1);
    if (arguments.empty() || arguments[0] == "-v") throw Error("expected printf FORMAT [VALUE]...");
    std::string output;
    std::size_t next = 1;
    do {  // The format is used again while arguments are left.
        environment.charge(arguments[0].size());
        for (std::string_view rest = arguments[0]; !rest.empty();) {
            std::size_t size = std::min(rest.find('%'), rest.size());
            if (size > 0) {
                append_unescaped(output, rest.substr(0, size));
            } else if (rest.starts_with("%%")) {
                output += '%';
                size = 2;
            } else {
                size = std::min(rest.find_first_not_of("0123456789", 1), rest.size() - 1) + 1;
                const std::string text = convert_argument(
                    rest.substr(0, size), next < arguments.size() ? arguments[next] : "");
                environment.charge(text.size());
                output += text;
                ++next;
            }
            rest.remove_prefix(size);
        }
    } while (next > 1 && next < arguments.size());
    return output;
}

std::string seq_output(Arguments arguments, Environment& environment) {
    if (arguments.empty() || arguments.size() > 3) throw Error("expected seq [FIRST [STEP]] LAST");
    const std::int64_t first = arguments.size() > 1 ? parse_decimal(arguments[0]) : 1;
    const std::int64_t step = arguments.size() > 2 ? parse_decimal(arguments[1]) : 1;
    const std::int64_t last = parse_decimal(arguments.back());
    if (step == 0) throw Error("the step of seq cannot be 0");
    std::string output;
    for (std::int64_t value = first; step > 0 ? value <= last : value >= last; value += step) {
        environment.charge(sizeof(std::string));
        output += std::to_string(value) + '\n';
    }
    return output;
}

std::string tr_output(Arguments arguments, std::string input) {
    std::string deleted;
    if (arguments.size() == 2 && arguments[0] == "-d") append_unescaped(deleted, arguments[1]);
    if (deleted.empty() || deleted.size() > 16 ||
        (deleted.size() > 2 && deleted.find_first_of("-[") != std::string::npos)) {
        throw Error("ledemu reads only tr -d with a few plain characters");
    }
    std::erase_if(input, [&](char c) { return deleted.find(c) != std::string::npos; });
    return input;
}

bool test_result(Arguments arguments, bool has_patterns) {
    const bool negated = arguments.size() > 1 && arguments[0] == "!";
    const Arguments words = arguments.subspan(negated ? 1 : 0);
    std::optional<bool> result;
    if (words.size() <= 1) result = !words.empty() && !words[0].empty();
    if (words.size() == 2) result = test_operand(words[0], words[1]);
    if (words.size() == 3 && !(has_patterns && words[2].find_first_of("*?[") != std::string::npos))
        result = compare(words[0], words[1], words[2]);
    if (result) return *result != negated;
    throw Error(fmt::format(
        "ledemu cannot tell the result of the test {}; keep only the branch that you mean",
        quote(joined(arguments))));
}

Time sleep_time(Arguments arguments) {
    if (arguments.empty()) throw Error("sleep takes a time, as in `sleep 0.5`");
    Time total;
    for (const std::string& argument : arguments) {
        if (argument == "infinity") return longest_run;
        std::string text = argument;
        if (text.ends_with('m')) text += "in";
        if (text.empty() || !is_letter(text.back())) text += 's';
        total += std::min(parse_time(text), longest_run - total);
    }
    return total;
}

}  // namespace ledemu::shell
