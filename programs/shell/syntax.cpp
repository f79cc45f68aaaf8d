#include "programs/shell/syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace ledemu::shell {
namespace {

Error too_deep() {
    return Error(fmt::format("this nests more than {} deep", deepest_nesting));
}

std::size_t nested_unit_size(std::string_view text, int depth, bool in_double_quotes);

// The size of `text` up to and including `closer`, which is looked for from `at`.
std::size_t size_through(std::string_view text, std::size_t at, char closer, int depth) {
    if (depth > deepest_nesting) throw too_deep();
    while (at < text.size() && text[at] != closer) {
        const std::string_view rest = text.substr(at);
        at += closer == ')' && rest.front() == '('
                  ? size_through(rest, 1, ')', depth + 1)
                  : nested_unit_size(rest, depth + 1, closer == '"');
    }
    if (at >= text.size()) throw Error(fmt::format("the closing {} is missing", closer));
    return at + 1;
}

std::size_t nested_unit_size(std::string_view text, int depth, bool in_double_quotes) {
    if (text.starts_with('\\')) return std::min<std::size_t>(2, text.size());
    if (text.starts_with("$(")) return size_through(text, 2, ')', depth);
    if (text.starts_with("${")) return size_through(text, 2, '}', depth);
    if (text.starts_with('"') || text.starts_with('`'))
        return size_through(text, 1, text[0], depth);
    if (in_double_quotes || !text.starts_with('\'')) return 1;
    const std::size_t end = text.find('\'', 1);
    if (end == std::string_view::npos) throw Error("the closing ' is missing");
    return end + 1;
}

class ShellParser {
public:
    ShellParser(std::string_view text, const Location& start)
        : rest_(text), file_(start.file), line_(static_cast<int>(start.line)) {}

    Block parse_all() {
        try {
            advance();
            Block script = block();
            if (!token_.empty()) refuse_token("a command");
            return script;
        } catch (const Error& error) {
            throw error.at({file_, line_});
        }
    }

private:
    static constexpr std::string_view operator_characters = ";&|<>()\n";

    // Moves on to the next word or operator. At the end of the text the token is empty.
    void advance() {
        line_ += static_cast<int>(std::count(token_.begin(), token_.end(), '\n'));
        skip_blanks();
        token_ = rest_.substr(0, token_size());
        rest_.remove_prefix(token_.size());
    }

    void skip_blanks() {
        while (!rest_.empty() && rest_.front() != '\n') {
            std::size_t size = is_space(rest_.front()) ? 1 : 0;
            if (rest_.front() == '#') size = std::min(rest_.find('\n'), rest_.size());
            if (rest_.starts_with("\\\n")) {
                size = 2;
                ++line_;
            }
            if (size == 0) return;
            rest_.remove_prefix(size);
        }
    }

    std::size_t token_size() const {
        for (const std::string_view mark : {"&&", "||", "<<<", "<<", "&>", "2>>", "2>&", "2>",
                                            "1>>", "1>&", "1>", ">>", ">&", ">|", ";;"}) {
            if (rest_.starts_with(mark)) return mark.size();
        }
        std::size_t size = 0;
        while (size < rest_.size() && !is_space(rest_[size]) &&
               operator_characters.find(rest_[size]) == std::string_view::npos) {
            size += unit_size(rest_.substr(size));
        }
        return std::max<std::size_t>(size, 1);
    }

    bool at_word() const {
        return !token_.empty() && operator_characters.find(token_[0]) == std::string_view::npos &&
               !token_.starts_with("1>") && !token_.starts_with("2>");
    }

    bool at_any(std::initializer_list<std::string_view> tokens) const {
        return std::find(tokens.begin(), tokens.end(), token_) != tokens.end();
    }

    bool accept(std::string_view token) {
        if (token_ != token) return false;
        advance();
        return true;
    }

    void expect(std::string_view token) {
        if (!accept(token)) refuse_token(quote(token));
    }

    std::string word(std::string_view what) {
        if (!at_word()) refuse_token(what);
        std::string text(token_);
        advance();
        return text;
    }

    void skip_line_ends() {
        while (token_ == "\n") advance();
    }

    [[noreturn]] void refuse_token(std::string_view expected) const {
        if (token_ == "&")
            throw Error("ledemu does not follow commands in the background; drop the &");
        if (at_any({"<", "<<"})) {
            throw Error("ledemu reads no input for a script's commands; write the value with echo");
        }
        if (at_any({"(", "select", "until"})) {
            throw Error(fmt::format(
                "ledemu does not read the shell's {}; write out the commands that it would run",
                quote(token_)));
        }
        const std::string found = token_.empty()   ? "the end of the script"
                                  : token_ == "\n" ? "the end of the line"
                                                   : quote(token_);
        throw Error(fmt::format("expected {}, but found {}", expected, found));
    }

    Block block() {
        if (++depth_ > deepest_nesting) throw too_deep();
        Block pipelines;
        auto runs = Pipeline::Runs::always;
        for (skip_line_ends();
             runs != Pipeline::Runs::always ||
             !at_any({"", "do", "done", "then", "elif", "else", "fi", "}", ";;", "esac"});
             skip_line_ends()) {
            pipelines.push_back(pipeline(std::exchange(runs, Pipeline::Runs::always)));
            if (accept("&&")) {
                runs = Pipeline::Runs::after_success;
            } else if (accept("||")) {
                runs = Pipeline::Runs::after_failure;
            } else if (!accept(";") && !at_any({"", "\n", "}", ";;"})) {
                refuse_token("the end of the command");
            }
        }
        --depth_;
        return pipelines;
    }

    Block block_until(std::string_view closer) {
        Block pipelines = block();
        expect(closer);
        return pipelines;
    }

    Pipeline pipeline(Pipeline::Runs runs) {
        accept("$");  // The prompt, in lines copied from a terminal.
        Pipeline result{runs, accept("!")};
        result.commands.push_back(command());
        while (accept("|")) {
            skip_line_ends();
            result.commands.push_back(command());
        }
        return result;
    }

    Command command() {
        Command result{.line = line_};
        if (accept("for")) {
            read_for_loop(result);
        } else if (accept("while")) {
            result.kind = Command::Kind::while_loop;
            result.condition = block_until("do");
            result.body = block_until("done");
        } else if (accept("if")) {
            read_conditional(result);
        } else if (accept("case")) {
            read_selection(result);
        } else if (accept("{")) {
            result.kind = Command::Kind::group;
            result.body = block_until("}");
        } else if (accept("function")) {
            read_function(result, word("the function's name"));
        } else {
            read_simple_command(result);
        }
        return result;
    }

    void read_for_loop(Command& loop) {
        loop.kind = Command::Kind::for_loop;
        if (token_ == "(")
            throw Error("ledemu does not read `for ((...))`; use `for i in $(seq FIRST LAST)`");
        loop.name = word("the loop's variable");
        skip_line_ends();
        expect("in");
        while (at_word()) loop.words.push_back(word("an item"));
        accept(";");
        skip_line_ends();
        expect("do");
        loop.body = block_until("done");
    }

    void read_conditional(Command& conditional) {
        conditional.kind = Command::Kind::conditional;
        conditional.condition = block_until("then");
        conditional.body = block();
        if (accept("elif")) {
            Command next{.line = line_};
            ++depth_;
            read_conditional(next);
            --depth_;
            conditional.otherwise.emplace_back().commands.push_back(std::move(next));
            return;
        }
        if (accept("else")) conditional.otherwise = block();
        expect("fi");
    }

    void read_selection(Command& selection) {
        selection.kind = Command::Kind::selection;
        selection.name = word("a word to match");
        skip_line_ends();
        expect("in");
        for (skip_line_ends(); !accept("esac"); skip_line_ends()) {
            Command& branch = selection.branches.emplace_back();
            accept("(");
            do {
                branch.words.push_back(word("a pattern or esac"));
            } while (accept("|"));
            expect(")");
            branch.body = block();
            if (token_ != "esac") expect(";;");
        }
    }

    void read_function(Command& function, std::string name) {
        function = {Command::Kind::function, function.line, std::move(name)};
        if (accept("(")) expect(")");
        skip_line_ends();
        expect("{");
        function.body = block_until("}");
    }

    void read_simple_command(Command& simple) {
        if (at_any({"select", "until"})) refuse_token("a command");
        while (at_word() || read_redirection(simple)) {
            if (!at_word()) continue;
            if (rest_.starts_with('>') && std::all_of(token_.begin(), token_.end(), is_digit)) {
                throw Error(fmt::format(
                    "bash takes {} for a file descriptor and not for a value; put a space before >",
                    quote(token_)));
            }
            simple.words.push_back(word("a word"));
        }
        if (simple.words.empty() && simple.redirections.empty()) refuse_token("a command");
        if (token_ == "(" && simple.words.size() == 1 && !is_assignment(simple.words[0])) {
            read_function(simple, simple.words[0]);
        }
    }

    bool read_redirection(Command& simple) {
        if (token_ != "<<<" && token_.find('>') == std::string_view::npos) return false;
        Redirection redirection;
        if (token_ == "<<<") redirection.kind = Redirection::Kind::here_string;
        if (token_.starts_with('2')) redirection.kind = Redirection::Kind::errors;
        if (token_.ends_with('&')) redirection.word = "&";
        advance();
        redirection.word += word("a file");
        simple.redirections.push_back(std::move(redirection));
        return true;
    }

    std::string_view rest_;
    std::string_view token_;
    std::string file_;
    int line_;
    int depth_ = 0;
};

}  // namespace

Block parse(std::string_view text, const Location& start) {
    return ShellParser(text, start).parse_all();
}

std::size_t unit_size(std::string_view text) {
    return nested_unit_size(text, 0, false);
}

std::size_t name_size(std::string_view text) {
    if (text.empty() || is_digit(text.front())) return 0;
    const auto in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    return std::find_if_not(text.begin(), text.end(), in_name) - text.begin();
}

bool is_assignment(std::string_view word) {
    const std::size_t size = name_size(word);
    return size > 0 && word.substr(size).starts_with('=');
}

}  // namespace ledemu::shell
