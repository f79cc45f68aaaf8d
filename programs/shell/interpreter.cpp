#include "programs/shell/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "programs/shell/utilities.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu::shell {
namespace {

constexpr std::size_t cost_of_command = 64;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string resolve_path(std::string_view directory, std::string_view path) {
    const std::string whole = path.starts_with('/') || directory.empty()
                                  ? std::string(path)
                                  : fmt::format("{}/{}", directory, path);
    std::vector<std::string_view> parts;
    for (const std::string_view part : split(whole, '/')) {
        if (part == ".." && !parts.empty()) {
            parts.pop_back();
        } else if (!part.empty() && part != ".") {
            parts.push_back(part);
        }
    }
    return (whole.starts_with('/') ? "/" : "") + join(parts, "/");
}

// `while true`, `while :` and `while [ 1 ]`: a condition that no variable takes part in.
bool is_constant(const Block& condition) {
    if (condition.size() != 1 || condition[0].commands.size() != 1) return false;
    const std::vector<std::string>& words = condition[0].commands[0].words;
    return !words.empty() && is_one_of(words[0], {"true", ":", "[", "[[", "test", "sleep"}) &&
           std::none_of(words.begin(), words.end(), [](const std::string& word) {
               return word.find_first_of("$`") != std::string::npos;
           });
}

class Interpreter final : public Environment {
public:
    Interpreter(std::string file, Variables arguments, Effects& effects)
        : file_(std::move(file)), effects_(&effects), scope_{std::move(arguments)} {
        // Once the script is given any argument, the others are known to be empty.
        if (scope_.variables.empty()) return;
        const std::string count = std::to_string(scope_.variables.size());
        scope_.variables["#"] = count;
        for (int number = 1; number <= 9; ++number)
            scope_.variables.try_emplace(std::to_string(number));
    }

    void run_script(const Block& script) {
        try {
            run(script);
        } catch (const Error& error) {
            throw error.at({file_, line_});
        }
    }

    std::optional<std::string> value_of(std::string_view name) const override {
        if (name == "?") return succeeded_ ? "0" : "1";
        if (name == "PWD" && !scope_.directory.empty()) return scope_.directory;
        const auto found = scope_.variables.find(name);
        if (found == scope_.variables.end()) return std::nullopt;
        return found->second;
    }

    std::string output_of(std::string_view commands) override {
        const std::string outer = std::exchange(output_, {});
        run_in_subshell(commands);
        return std::exchange(output_, outer);
    }

    void charge(std::size_t bytes) override {
        text_handled_ += bytes;
        if (text_handled_ <= text_limit) return;
        throw Error(fmt::format(
            "the script's loops and variables come to more than {} of text; shorten them",
            format_size(text_limit)));
    }

private:
    /// Why the commands that come next are skipped.
    enum class Jump { none, next_round, leave_loop, leave_function, leave_shell, finished };

    /// What a subshell cannot change for its parent.
    struct Scope {
        Variables variables;  ///< A function's arguments are among them, as `1`, `2` and `#`.
        std::string directory;
        bool exits_on_error = false;
    };

    void run(const Block& block) {
        if (++depth_ > deepest_nesting) {
            throw Error(fmt::format("loops and calls nest more than {} deep", deepest_nesting));
        }
        for (std::size_t index = 0; index < block.size() && jump_ == Jump::none; ++index) {
            const Pipeline& pipeline = block[index];
            charge(1);
            if (pipeline.runs ==
                (succeeded_ ? Pipeline::Runs::after_failure : Pipeline::Runs::after_success))
                continue;
            run(pipeline);
            const bool is_tested =
                conditions_ > 0 || pipeline.negated ||
                (index + 1 < block.size() && block[index + 1].runs != Pipeline::Runs::always);
            if (!succeeded_ && !is_tested && scope_.exits_on_error && jump_ == Jump::none)
                jump_ = Jump::leave_shell;
        }
        --depth_;
    }

    void run(const Pipeline& pipeline) {
        std::string printed = std::exchange(output_, {});
        for (const Command& command : pipeline.commands) {
            input_ = std::exchange(output_, {});
            run(command);
        }
        charge(output_.size());
        output_ = std::move(printed.append(output_));
        if (pipeline.negated) succeeded_ = !succeeded_;
    }

    void run(const Command& command) {
        line_ = command.line;
        charge(cost_of_command);
        switch (command.kind) {
            case Command::Kind::simple: return run_simple(command);
            case Command::Kind::group: return run(command.body);
            case Command::Kind::for_loop: return run_for_loop(command);
            case Command::Kind::while_loop: return run_while_loop(command);
            case Command::Kind::conditional:
                return run(holds(command.condition) ? command.body : command.otherwise);
            case Command::Kind::selection: return run_selection(command);
            case Command::Kind::function: functions_[command.name] = &command.body;
        }
    }

    void run_selection(const Command& selection) {
        const std::string subject = expand_to_string(selection.name, *this);
        succeeded_ = true;
        for (const Command& branch : selection.branches) {
            for (const std::string& word : branch.words) {
                const std::string pattern = expand_to_string(word, *this);
                if (pattern == subject || word == "*") return run(branch.body);
                if (pattern.find_first_of("*?[") == std::string::npos) continue;
                throw Error(
                    fmt::format("ledemu matches only whole words and *, not {}", quote(word)));
            }
        }
    }

    bool holds(const Block& condition) {
        ++conditions_;
        run(condition);
        --conditions_;
        return std::exchange(succeeded_, true);
    }

    // Returns whether the loop goes on.
    bool run_round(const Block& body) {
        charge(cost_of_command);
        run(body);
        const bool goes_on = jump_ == Jump::none || jump_ == Jump::next_round;
        if (jump_ == Jump::next_round || jump_ == Jump::leave_loop) jump_ = Jump::none;
        return goes_on;
    }

    void run_for_loop(const Command& loop) {
        for (const std::string& item : expand(loop.words)) {
            scope_.variables[loop.name] = item;
            if (!run_round(loop.body)) break;
        }
    }

    void run_while_loop(const Command& loop) {
        const bool endless = is_constant(loop.condition);
        const int entry = ++loops_entered_;
        while (holds(loop.condition) && jump_ == Jump::none) {
            line_ = loop.line;
            if (endless && effects_->repeats(fmt::format("{} {}", entry, describe_scope())))
                jump_ = Jump::finished;
            if (!run_round(loop.body)) break;
        }
    }

    std::string describe_scope() {
        std::string text = scope_.directory;
        for (const auto& [name, value] : scope_.variables)
            text += fmt::format("\n{}={}:{}", name, value.size(), value);
        charge(text.size());
        return text;
    }

    std::vector<std::string> expand(Arguments words) {
        std::vector<std::string> fields;
        for (const std::string& word : words) {
            for (std::string& field : expand_to_fields(word, *this))
                fields.push_back(std::move(field));
        }
        return fields;
    }

    void assign(std::string_view word) {
        const std::size_t equals = word.find('=');
        std::string value = expand_to_string(word.substr(equals + 1), *this);
        scope_.variables[std::string(word.substr(0, equals))] = std::move(value);
    }

    void run_simple(const Command& command) {
        const Arguments words = command.words;
        if (!words.empty() &&
            (is_assignment(words[0]) || is_one_of(words[0], {"export", "local", "readonly"}))) {
            return run_assignments(words);
        }
        std::string input = std::move(input_);
        const std::vector<std::string> fields = expand(words);
        std::optional<std::string> target;
        for (const Redirection& redirection : command.redirections) {
            const std::string word = expand_to_string(redirection.word, *this);
            if (redirection.kind == Redirection::Kind::here_string) input = word + '\n';
            if (redirection.kind == Redirection::Kind::output) target = word;
        }
        if (!fields.empty()) call(fields, input);
        line_ = command.line;
        if (target && !write_file(*target, std::exchange(output_, {}))) succeeded_ = false;
    }

    void run_assignments(Arguments words) {
        for (const std::string& word : words) {
            if (words[0] == "local" && !shadowed_.empty()) {
                const std::string name = word.substr(0, word.find('='));
                shadowed_.back().try_emplace(name, value_of(name));
            }
            if (is_assignment(word)) {
                assign(word);
            } else if (is_assignment(words[0])) {
                throw Error(
                    fmt::format("{} follows an assignment; quote a value with spaces, and give a "
                                "command a line of its own",
                                quote(word)));
            }
        }
        succeeded_ = true;
    }

    bool write_file(const std::string& path, std::string_view text) {
        charge(text.size() + scope_.directory.size());
        if (path.starts_with('&') || text.empty()) return true;
        return effects_->write(resolve_path(scope_.directory, path), text, line_);
    }

    void call(Arguments fields, const std::string& input) {
        while (fields.size() > 1 && is_one_of(fields[0], {"sudo", "busybox", "command"}))
            fields = fields.subspan(1);
        const std::string name = fields[0].substr(fields[0].rfind('/') + 1);
        const Arguments arguments = fields.subspan(1);
        if (const auto function = functions_.find(fields[0]); function != functions_.end()) {
            return call_function(*function->second, arguments);
        }
        if (call_jump(name, arguments)) return;
        succeeded_ = true;
        if (call_utility(name, arguments, input) || call_with_effect(name, arguments, input))
            return;
        throw Error(
            fmt::format("ledemu does not run commands, and cannot tell what {} would do to the "
                        "chip; remove it, or write its effect with echo",
                        quote(fields[0])));
    }

    bool call_jump(std::string_view name, Arguments arguments) {
        if (is_one_of(name, {"exit", "return"})) {
            if (!arguments.empty()) succeeded_ = arguments[0] == "0";
            jump_ = name == "exit" ? Jump::leave_shell : Jump::leave_function;
        } else if (is_one_of(name, {"break", "continue"}) && arguments.empty()) {
            jump_ = name == "break" ? Jump::leave_loop : Jump::next_round;
        }
        return jump_ != Jump::none;
    }

    bool call_utility(std::string_view name, Arguments arguments, const std::string& input) {
        if (name == "echo") {
            output_ = echo_output(arguments);
        } else if (name == "printf") {
            output_ = printf_output(arguments, *this);
        } else if (name == "seq") {
            output_ = seq_output(arguments, *this);
        } else if (name == "tr") {
            output_ = tr_output(arguments, input);
        } else if (name == "test") {
            succeeded_ = test_result(arguments);
        } else if (is_one_of(name, {"[", "[["}) && !arguments.empty()) {
            succeeded_ = test_result(arguments.first(arguments.size() - 1));
        } else if (name == "false") {
            succeeded_ = false;
        } else {
            // These leave the chip as it is. The driver is taken to be loaded already.
            return is_one_of(name, {":", "true", "modprobe", "insmod", "chmod", "chown", "logger",
                                    "sync", "trap"});
        }
        return true;
    }

    bool call_with_effect(std::string_view name, Arguments arguments, const std::string& input) {
        if (name == "tee") {
            for (const std::string& path : arguments) {
                if (!path.starts_with('-') && !write_file(path, input)) succeeded_ = false;
            }
            output_ = input;
        } else if (name == "write" && arguments.size() == 2) {  // From Android's init.rc.
            succeeded_ = write_file(arguments[0], arguments[1]);
        } else if (name == "cd" && arguments.size() == 1 && arguments[0] != "-") {
            charge(scope_.directory.size());
            scope_.directory = resolve_path(scope_.directory, arguments[0]);
        } else if (name == "sleep") {
            effects_->sleep(sleep_time(arguments));
        } else if (name == "usleep" && arguments.size() == 1) {
            effects_->sleep(parse_time(arguments[0] + "us"));
        } else if (is_one_of(name, {"sh", "bash", "su"}) && arguments.size() == 2 &&
                   arguments[0] == "-c") {
            run_in_subshell(arguments[1]);
        } else {
            return name == "set" && set_options(arguments);
        }
        return true;
    }

    // Returns false for `set VALUE...`, which would give the script arguments.
    bool set_options(Arguments arguments) {
        for (const std::string& option : arguments) {
            const bool is_flags = option != "--" && option.find_first_of("-+") == 0;
            if (!is_flags && !is_one_of(option, {"errexit", "nounset", "pipefail", "xtrace"}))
                return false;
            if (option == "errexit" || (is_flags && option.find('e') != std::string::npos)) {
                scope_.exits_on_error = option.front() != '+';
            }
        }
        return true;
    }

    void call_function(const Block& body, Arguments arguments) {
        shadowed_.emplace_back();
        const auto set_local = [&](const std::string& name, const std::string& value) {
            charge(cost_of_command + value.size());
            shadowed_.back().try_emplace(name, value_of(name));
            scope_.variables[name] = value;
        };
        set_local("#", std::to_string(arguments.size()));
        for (std::size_t number = 1; number <= 9; ++number) {
            set_local(std::to_string(number),
                      number <= arguments.size() ? arguments[number - 1] : "");
        }
        run(body);
        if (jump_ == Jump::leave_function) jump_ = Jump::none;
        for (const auto& [name, value] : shadowed_.back()) {
            scope_.variables.erase(name);
            if (value) scope_.variables[name] = *value;
        }
        shadowed_.pop_back();
    }

    void run_in_subshell(std::string_view commands) {
        charge(describe_scope().size() + commands.size());
        const Scope outer = scope_;
        const int line = line_;
        run(subshells_.emplace_back(parse(commands, {file_, line})));
        if (jump_ != Jump::finished) jump_ = Jump::none;
        scope_ = outer;
        line_ = line;
    }

    std::string file_;
    Effects* effects_;
    Scope scope_;
    std::map<std::string, const Block*> functions_;
    std::deque<Block> subshells_;  ///< Kept, since `functions_` may point into them.

    /// For each function that is running, the values that its local variables hide.
    std::vector<std::map<std::string, std::optional<std::string>>> shadowed_;

    std::string input_;
    std::string output_;
    bool succeeded_ = true;
    Jump jump_ = Jump::none;
    int line_ = 0;
    int depth_ = 0;
    int conditions_ = 0;  ///< Within a condition, a failure does not end the script.
    int loops_entered_ = 0;
    std::size_t text_handled_ = 0;
};

}  // namespace

void interpret(const Block& script, const std::string& file, Variables arguments,
               Effects& effects) {
    Interpreter(file, std::move(arguments), effects).run_script(script);
}

}  // namespace ledemu::shell
