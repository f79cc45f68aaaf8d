#include "programs/shell/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "programs/shell/utilities.hpp"
#include "programs/shell/variables.hpp"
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
    Interpreter(std::string file, ScriptArguments arguments, Effects& effects)
        : file_(std::move(file)),
          effects_(&effects),
          scope_{std::move(arguments), Variables(file_)} {}

    void run_script(const Block& script) {
        try {
            run_to_exit(script);
        } catch (const Error& error) {
            throw error.at({file_, line_});
        }
    }

    std::optional<std::string> value_of(std::string_view name) const override {
        if (name == "?") return succeeded_ ? "0" : failure_status_;
        if (names_arguments(name)) return value_of_arguments(name.front());
        if (name == "PWD" && !scope_.directory.empty()) return scope_.directory;
        return scope_.variables.value_of(name);
    }

    std::string output_of(std::string_view commands) override {
        const std::string outer = std::exchange(output_, {});
        run_in_subshell(commands, scope_);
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
        ScriptArguments arguments;  ///< Within a function, its own.
        Variables variables;
        std::string directory;
        std::string exit_trap;
        bool exits_on_error = false;
    };

    std::optional<std::string> value_of_arguments(char name) const {
        if (!scope_.arguments) return std::nullopt;
        const std::vector<std::string>& all = *scope_.arguments;
        if (name == '#') return std::to_string(all.size());
        if (!is_digit(name)) return joined(all);
        return name - '0' <= std::ssize(all) ? all[name - '1'] : "";
    }

    std::vector<std::string>& known_arguments() {
        if (!scope_.arguments) refuse_unknown_arguments("$@");
        return *scope_.arguments;
    }

    void run_to_exit(const Block& block) {
        run(block);
        if (jump_ == Jump::finished) return;
        jump_ = Jump::none;
        if (!scope_.exit_trap.empty()) run_in_subshell(scope_.exit_trap, scope_);
    }

    void enter_nesting() {
        if (++depth_ <= deepest_nesting) return;
        throw Error(fmt::format("loops and calls nest more than {} deep", deepest_nesting));
    }

    void run(const Block& block) {
        enter_nesting();
        for (std::size_t index = 0; index < block.size() && jump_ == Jump::none; ++index) {
            const Pipeline& pipeline = block[index];
            charge(1);
            if (pipeline.runs ==
                (succeeded_ ? Pipeline::Runs::after_failure : Pipeline::Runs::after_success))
                continue;
            const bool is_tested =
                pipeline.negated ||
                (index + 1 < block.size() && block[index + 1].runs != Pipeline::Runs::always);
            const bool outer = std::exchange(in_condition_, in_condition_ || is_tested);
            run(pipeline);
            if (!succeeded_ && !in_condition_ && scope_.exits_on_error && jump_ == Jump::none)
                jump_ = Jump::leave_shell;
            in_condition_ = outer;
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
        const bool outer = std::exchange(in_condition_, true);
        run(condition);
        in_condition_ = outer;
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
        for (const std::string& item : match_paths(expand(loop.words))) {
            scope_.variables.set(loop.name, item);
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
        std::string text = scope_.directory + scope_.variables.describe();
        if (scope_.arguments) text += '\n' + joined(*scope_.arguments);
        charge(text.size());
        return text;
    }

    std::vector<std::string> expand(Arguments words) {
        std::vector<std::string> fields;
        for (const std::string& word : words) {
            for (std::string& field :
                 word == R"("$@")" ? known_arguments() : expand_to_fields(word, *this)) {
                charge(sizeof(std::string) + field.size());
                fields.push_back(std::move(field));
            }
        }
        return fields;
    }

    // A path whose wildcards match nothing that is known stays as it is.
    std::vector<std::string> match_paths(Arguments paths) {
        std::vector<std::string> matches;
        for (const std::string& path : paths) {
            std::vector<std::string> names;
            if (const std::size_t wildcard = path.find_first_of("*?");
                wildcard != std::string::npos) {
                const std::size_t begin = path.rfind('/', wildcard) + 1;
                const std::size_t size = path.find('/', wildcard) - begin;
                charge(scope_.directory.size() + cost_of_command * path.size());
                names =
                    effects_->names_matching(resolve_path(scope_.directory, path.substr(0, begin)),
                                             path.substr(begin, size));
                for (const std::string& name : names) {
                    matches.push_back(std::string(path).replace(begin, size, name));
                    charge(cost_of_command + matches.back().size());
                }
            }
            if (names.empty()) matches.push_back(path);
        }
        return matches;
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
        failure_status_ = "1";
        if (!fields.empty()) call(fields, input);
        line_ = command.line;
        if (target && !write_file(*target, std::exchange(output_, {}))) succeeded_ = false;
    }

    void run_assignments(Arguments words) {
        for (const std::string& word : words) {
            const std::string name = word.substr(0, word.find('='));
            if (words[0] == "local") scope_.variables.make_local(name);
            if (words[0] == "export") scope_.variables.export_name(name);
            if (is_assignment(word)) {
                scope_.variables.set(name, expand_to_string(word.substr(name.size() + 1), *this));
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
        if (const auto function = functions_.find(fields[0]); function != functions_.end()) {
            return call_function(*function->second, fields.subspan(1));
        }
        const bool through_sudo = fields[0] == "sudo";
        while (fields.size() > 1 && is_one_of(fields[0], {"sudo", "busybox", "command"}))
            fields = fields.subspan(1);
        const std::string name = fields[0].substr(fields[0].rfind('/') + 1);
        const Arguments arguments = fields.subspan(1);
        if (through_sudo && (name == "cd" || functions_.contains(name))) {
            throw Error(fmt::format("sudo runs only programs, and {} is not one; drop the sudo",
                                    quote(name)));
        }
        if (is_one_of(name, {"sh", "bash", "su"}) && arguments.size() == 2 && arguments[0] == "-c")
            return run_in_new_shell(arguments[1], through_sudo);
        if (call_jump(name, arguments)) return;
        succeeded_ = true;
        if (call_utility(name, arguments, input) || call_with_effect(name, arguments, input) ||
            call_on_scope(name, arguments)) {
            return;
        }
        throw Error(
            fmt::format("ledemu does not run commands, and cannot tell what {} would do to the "
                        "chip; remove it, or write its effect with echo",
                        quote(fields[0])));
    }

    bool call_jump(std::string_view name, Arguments arguments) {
        if (is_one_of(name, {"exit", "return"})) {
            if (!arguments.empty()) {
                succeeded_ = arguments[0] == "0";
                failure_status_ = arguments[0];
            }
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
            succeeded_ = test_result(arguments, false);
        } else if (is_one_of(name, {"[", "[["}) && !arguments.empty()) {
            succeeded_ = test_result(arguments.first(arguments.size() - 1), name == "[[");
        } else if (name == "whoami") {
            output_ = "root\n";
        } else if (name == "id" && joined(arguments) == "-u") {
            output_ = "0\n";
        } else if (name == "modprobe") {  // The driver is taken to be loaded already.
            return std::none_of(arguments.begin(), arguments.end(), [](const std::string& option) {
                return is_one_of(option, {"-r", "--remove"});
            });
        } else if (name == "false") {
            succeeded_ = false;
        } else {
            return is_one_of(name, {":", "true", "insmod", "chmod", "chown", "logger", "sync"});
        }
        return true;
    }

    bool call_with_effect(std::string_view name, Arguments arguments, const std::string& input) {
        if (name == "tee") {
            for (const std::string& path : match_paths(arguments)) {
                if (!path.starts_with('-') && !write_file(path, input)) succeeded_ = false;
            }
            output_ = input;
        } else if (name == "write" && arguments.size() == 2) {  // From Android's init.rc.
            succeeded_ = write_file(arguments[0], arguments[1]);
        } else if (name == "sleep") {
            effects_->sleep(sleep_time(arguments));
        } else if (name == "usleep" && arguments.size() == 1) {
            effects_->sleep(parse_time(arguments[0] + "us"));
        } else {
            return false;
        }
        return true;
    }

    bool call_on_scope(std::string_view name, Arguments arguments) {
        if (name == "cd" && arguments.size() == 1 && arguments[0] != "-") {
            charge(scope_.directory.size());
            scope_.directory = resolve_path(scope_.directory, arguments[0]);
        } else if (name == "shift") {
            std::vector<std::string>& all = known_arguments();
            const std::int64_t count = arguments.empty() ? 1 : parse_decimal(arguments[0]);
            charge(all.size());
            succeeded_ = count >= 0 && count <= std::ssize(all);
            if (succeeded_) all.erase(all.begin(), all.begin() + count);
        } else if (name == "trap") {  // No signal comes, so only the end of the script matters.
            for (const std::string& event : arguments) {
                if (!is_one_of(event, {"EXIT", "exit", "0"})) continue;
                scope_.exit_trap = arguments.size() > 1 && arguments[0] != "-" ? arguments[0] : "";
            }
        } else {
            return name == "set" && set_options(arguments);
        }
        return true;
    }

    // Returns false for `set VALUE...`, which would give the script arguments.
    bool set_options(Arguments arguments) {
        bool turns_on = true;
        for (const std::string& option : arguments) {
            const bool is_flags = option != "--" && option.find_first_of("-+") == 0;
            if (is_flags) turns_on = option.front() == '-';
            if (!is_flags && !is_one_of(option, {"errexit", "nounset", "pipefail", "xtrace"}))
                return false;
            const auto has_flag = [&](char flag) {
                return is_flags && option.find(flag) != std::string::npos;
            };
            if (option == "errexit" || has_flag('e')) scope_.exits_on_error = turns_on;
            if (has_flag('a')) scope_.variables.export_all_assignments(turns_on);
        }
        return true;
    }

    void call_function(const Block& body, Arguments arguments) {
        scope_.variables.enter_function();
        ScriptArguments outer =
            std::exchange(scope_.arguments, std::vector(arguments.begin(), arguments.end()));
        run(body);
        scope_.arguments = std::move(outer);
        if (jump_ == Jump::leave_function) jump_ = Jump::none;
        scope_.variables.leave_function();
    }

    void run_in_new_shell(std::string_view commands, bool through_sudo) {
        succeeded_ = true;
        run_in_subshell(commands, {std::vector<std::string>(),
                                   scope_.variables.for_new_shell(through_sudo), scope_.directory});
    }

    void run_in_subshell(std::string_view commands, Scope inner) {
        charge(describe_scope().size() + scope_.exit_trap.size() + commands.size());
        const int line = line_;
        const Block& block = subshells_.emplace_back(parse(commands, {file_, line}));
        inner.exit_trap.clear();
        Scope outer = std::exchange(scope_, std::move(inner));
        enter_nesting();
        run_to_exit(block);
        --depth_;
        scope_ = std::move(outer);
        line_ = line;
    }

    std::string file_;
    Effects* effects_;
    Scope scope_;
    std::map<std::string, const Block*> functions_;
    std::deque<Block> subshells_;  ///< Kept, since `functions_` may point into them.

    std::string input_;
    std::string output_;
    bool succeeded_ = true;
    std::string failure_status_;  ///< `$?` after a failure.
    Jump jump_ = Jump::none;
    int line_ = 0;
    int depth_ = 0;
    bool in_condition_ = false;  ///< Within a condition, a failure does not end the script.
    int loops_entered_ = 0;
    std::size_t text_handled_ = 0;
};

}  // namespace

void interpret(const Block& script, const std::string& file, ScriptArguments arguments,
               Effects& effects) {
    Interpreter(file, std::move(arguments), effects).run_script(script);
}

}  // namespace ledemu::shell
