#include "programs/formats/list_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/formats/array_choice.hpp"
#include "programs/lexing.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// How far before a list its name and type are looked for, in tokens.
constexpr std::size_t longest_declaration = 24;

bool is_token_among(std::string_view token, std::initializer_list<std::string_view> tokens) {
    return std::find(tokens.begin(), tokens.end(), token) != tokens.end();
}

bool is_string_token(std::string_view token) {
    return token.starts_with('"') || token.starts_with('\'');
}

// What may stand between `=` and the list: `bytes(`, `new Uint8Array(`, `&`, `array('H',`.
bool is_conversion(std::string_view token) {
    return element_size_of(token) != ElementSize::unknown ||
           is_token_among(token, {"(",       ".",     "::",       "!",         "&",      "*",
                                  "array",   "Array", "binascii", "Buffer",    "freeze", "from",
                                  "fromhex", "hex",   "list",     "mut",       "new",    "np",
                                  "Object",  "of",    "tuple",    "unhexlify", "vec",    "Vec"});
}

// Methods that leave the elements as they are.
bool keeps_elements(std::string_view method) {
    return is_token_among(method, {"as_ref", "as_slice", "buffer", "into", "into_iter", "iter",
                                   "to_owned", "to_vec", "tolist"});
}

// A backslash joins two lines.
bool is_on_one_line(std::string_view first, std::string_view last) {
    const auto ends_line = [](char before, char c) { return c == '\n' && before != '\\'; };
    return std::adjacent_find(first.data(), last.data(), ends_line) == last.data();
}

class ListFinder {
public:
    explicit ListFinder(const CodeTokens& file) : file_(&file), tokens_(file.code()) {}

    /// The lists that have names. Those that are only passed to functions are mostly register
    /// writes, and tuples without brackets are mostly pins, so one counts only if it is longer than
    /// all of these.
    std::vector<CodeArray> find() && {
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            if (const std::optional<std::size_t> last = read_list(at)) {
                at = *last;
            } else if (enclosing_.empty() && opens_bare_tuple(at)) {
                at = read_bare_tuple(at);
            } else if (is_token_among(tokens_[at], {"[", "(", "{"})) {
                enter_bracket(at);
            } else if (is_token_among(tokens_[at], {"]", ")", "}"}) && !enclosing_.empty()) {
                enclosing_.pop_back();
            }
        }
        for (CodeArray& list : doubtful_) {
            if (rough_length(list) > longest_named_) named_.push_back(std::move(list));
        }
        return std::move(named_);
    }

    bool finds_any() const {
        const bool may_be_ini = is_token_among(token(0), {"[", ";"});
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            if (form_at(at) || (opens_bare_tuple(at) && !may_be_ini)) return true;
        }
        return false;
    }

private:
    struct Bracket {
        std::string name;  ///< Of the list that it opens, if that has one.
        int inner_lists = 0;
    };

    // In elements. A byte of a string takes up to four characters.
    static std::size_t rough_length(const CodeArray& list) {
        if (list.form == CodeArray::Form::numbers) return (list.body.size() + 1) / 2;
        std::size_t characters = 0;
        for (const std::string_view part : list.body) characters += part.size();
        return characters / (list.form == CodeArray::Form::hex_strings ? 2 : 4) + 1;
    }

    // Empty outside the file. `at` may have wrapped round from 0.
    std::string_view token(std::size_t at) const { return at < tokens_.size() ? tokens_[at] : ""; }

    std::optional<CodeArray::Form> form_at(std::size_t at) const {
        if (is_token_among(token(at), {"b", "B"}) && is_string_token(token(at + 1)) &&
            token(at + 1).find('\\') != std::string_view::npos) {
            return CodeArray::Form::byte_strings;
        }
        if (is_string_token(token(at)) && is_hex_argument(at)) return CodeArray::Form::hex_strings;
        if (opens_numbers(at)) return CodeArray::Form::numbers;
        return std::nullopt;
    }

    // Returns the index of the last token of the list that begins at `at`, if one does.
    std::optional<std::size_t> read_list(std::size_t at) {
        std::optional<CodeArray::Form> form = form_at(at);
        if (opens_computed_list(at)) form = CodeArray::Form::numbers;
        if (is_named_hex_string(at)) form = CodeArray::Form::hex_strings;
        if (!form) return std::nullopt;

        CodeArray array = declaration_of(at);
        array.form = *form;
        const std::size_t last = take_body(array, at);

        // A bare string could as well be a checksum, so it must not hide another list.
        if (!array.name.empty() && !is_named_hex_string(at))
            longest_named_ = std::max(longest_named_, rough_length(array));
        std::vector<CodeArray>& lists = array.name.empty() ? doubtful_ : named_;
        if (array.name.empty()) array.name = fmt::format("list{}", ++unnamed_count_);
        lists.push_back(std::move(array));
        return last;
    }

    // Python's `NAME = 0x40, 0xFF` at the start of a line.
    bool opens_bare_tuple(std::size_t at) const {
        return at >= 2 && at + 2 < tokens_.size() && token(at - 1) == "=" && token(at + 1) == "," &&
               is_number_token(token(at)) && is_number_token(token(at + 2)) &&
               (at == 2 || !is_on_one_line(token(at - 3), token(at - 2)));
    }

    // Returns the index of its last token.
    std::size_t read_bare_tuple(std::size_t at) {
        std::size_t last = at;
        while (!is_token_among(token(last + 1), {"", ";"}) &&
               is_on_one_line(token(last), token(last + 1)))
            ++last;
        doubtful_.emplace_back(declaration_of(at)).body = tokens_.subspan(at, last + 1 - at);
        return last;
    }

    // Pairs may be words, or registers with their values. So the whole is offered beside its
    // parts, and is never taken unasked.
    void enter_bracket(std::size_t at) {
        CodeArray outer =
            token(at) != "{" && is_value_position(at) ? declaration_of(at) : CodeArray();
        enclosing_.push_back({outer.name});
        if (outer.name.empty() || !opens_pairs(at)) return;
        outer.form = CodeArray::Form::byte_pairs;
        take_body(outer, at);
        named_.push_back(std::move(outer));
    }

    // Two or more, and nothing else: `[(0x40, 0xFF), [64, 0]]`.
    bool opens_pairs(std::size_t at) const {
        const auto are_brackets = [&](std::size_t first, std::size_t last) {
            return (token(first) == "[" && token(last) == "]") ||
                   (token(first) == "(" && token(last) == ")");
        };
        int pairs = 0;
        std::size_t next = at + 1;
        while (are_brackets(next, next + 4) && is_number_token(token(next + 1)) &&
               token(next + 2) == "," && is_number_token(token(next + 3))) {
            ++pairs;
            next += token(next + 5) == "," ? 6 : 5;
        }
        return pairs >= 2 && are_brackets(at, next);
    }

    // Gives `array` the tokens that begin at `at`, and returns the index of the last.
    std::size_t take_body(CodeArray& array, std::size_t at) const {
        std::size_t last = at;
        if (is_token_among(token(at), {"[", "("})) {
            last = file_->closing_bracket(at);
            array.body = tokens_.subspan(at + 1, last - at - 1);
        } else {
            // Python joins strings that stand side by side.
            while (is_string_token(token(last + 1)) ||
                   (token(last + 1) == token(at) && is_string_token(token(last + 2))))
                ++last;
            array.body = tokens_.subspan(at, last + 1 - at);
        }
        if (const std::string_view operation = operation_after(last); !operation.empty())
            array.operation = operation;
        return last;
    }

    // The `+`, `*`, `if`, index or method that makes another value of the list that ends at `last`.
    std::string_view operation_after(std::size_t last) const {
        std::size_t after = last + 1;
        while (token(after) == ")" && after < last + 4) ++after;
        const std::string_view next = token(after);
        if (next == "." && token(after + 1) != "." && !keeps_elements(token(after + 1)))
            return token(after + 1);
        const bool is_index = next == "[" && token(after + 1) != ".";
        if ((is_index || next == "if") && is_on_one_line(token(after - 1), next)) return next;
        return is_token_among(next, {"+", "*"}) ? next : "";
    }

    // `NAME = "9d8040ff"`, or the same as a member. Digits alone are more likely a date.
    bool is_named_hex_string(std::size_t at) const {
        const std::string_view text = unquoted(token(at));
        return is_token_among(token(at - 1), {"=", ":"}) && is_string_token(token(at)) &&
               text.size() >= 8 && text.size() % 4 == 0 && is_hex_digits(text) &&
               !std::all_of(text.begin(), text.end(), is_digit);
    }

    // `bytes.fromhex("...")`, `unhexlify("...")`, `hex!("...")` or `Buffer.from("...", "hex")`.
    bool is_hex_argument(std::size_t at) const {
        return token(at - 1) == "(" && (is_token_among(token(at - 2), {"fromhex", "unhexlify"}) ||
                                        (token(at - 2) == "!" && token(at - 3) == "hex") ||
                                        (token(at + 1) == "," && unquoted(token(at + 2)) == "hex"));
    }

    // False for the brackets of an index or a call.
    bool is_value_position(std::size_t at) const {
        return is_token_among(token(at - 1), {"", "=", ":", ",", "(", "[", "&", "+", "*", "mut",
                                              "return", "default"}) ||
               (token(at - 1) == "!" && token(at - 2) == "vec") ||
               (token(at - 1) == "of" && token(at - 2) == ".");
    }

    // One of the first few elements must be a number, so that a list that also has names in it
    // is refused and not passed over.
    bool opens_numbers(std::size_t at) const {
        if (!is_token_among(token(at), {"[", "("}) || !is_value_position(at)) return false;
        for (std::size_t next = at + 1; next < at + longest_declaration && next < tokens_.size();
             ++next) {
            if (is_token_among(token(next), {"[", "]", "(", ")", "{", ";"})) return false;
            if (!is_number_token(token(next))) continue;
            if (token(next + 1) == ",") return true;
            if (token(at) == "[" && token(next + 1) == "]")
                return token(next + 2) != "=" && token(at - 1) != "*";  // Not `[0] =` or `9 * [0]`.
        }
        return false;
    }

    // `NAME = [set_pwm(255), ...]` may be the program. It cannot be read, but it must be among the
    // choices, or some other list would be taken for the program.
    bool opens_computed_list(std::size_t at) const {
        if (token(at) != "[" || token(at - 1) != "=") return false;
        for (std::size_t next = at + 1; next < at + longest_declaration && next < tokens_.size();
             ++next) {
            if (is_token_among(token(next), {"[", "]", "{", ";", "for"})) return false;
            if (is_digit(token(next).front()))
                return token(at + 1) != "(" && token(next + 1) != ";";
        }
        return false;
    }

    // Whether the list after this token is only part of a value: `HEAD + LIST`, `2 * LIST`,
    // `[*LIST, 0]` or `a ? [] : LIST`, but not Rust's `*b"..."`.
    bool is_operator_before_list(std::size_t at) const {
        const bool follows_operand =
            !is_token_among(token(at - 1), {"", "=", ":", ",", "(", "[", "&"});
        if (token(at) == "*") return follows_operand || token(at + 1) != "b";
        return token(at) == "+" || (token(at) == ":" && ends_first_choice(at - 1));
    }

    // The `]` of `? [...]`, and not of a computed key.
    bool ends_first_choice(std::size_t at) const {
        if (token(at) != "]") return false;
        while (!is_token_among(token(at), {"", "[", ":"})) --at;
        return token(at - 1) == "?";
    }

    // The name and the type that the tokens before the list at `at` give it.
    CodeArray declaration_of(std::size_t at) {
        CodeArray array;
        std::size_t before = at - 1;
        for (; at - before < longest_declaration; --before) {
            const bool after_type_code = token(before) == "," &&
                                         is_string_token(token(before - 1)) &&
                                         is_conversion(token(before - 1));
            if (!is_conversion(token(before)) && !after_type_code) break;
            if (is_operator_before_list(before)) break;
            note_type(array, token(before));
        }
        if (is_operator_before_list(before)) {
            array.operation = token(before);
        } else if (token(before) == ":") {
            array.name = unquoted(token(before - 1));
        } else if (token(before) == "=" && !is_token_among(token(before - 1), {"=", "!"})) {
            read_assigned_name(array, before);
            if (token(before - 1) == "+") array.operation = token(before - 1);
        } else if (!enclosing_.empty() && !enclosing_.back().name.empty() &&
                   is_token_among(token(before), {"[", ","})) {
            array.name =
                fmt::format("{}[{}]", enclosing_.back().name, enclosing_.back().inner_lists++);
        }
        array.name.resize(std::min<std::size_t>(array.name.size(), 128));
        return array;
    }

    // `NAME =` or `NAME: TYPE =`, on one line.
    void read_assigned_name(CodeArray& array, std::size_t equals) const {
        const std::size_t name = token(equals - 1) == "+" ? equals - 2 : equals - 1;
        array.name = token(name);
        for (std::size_t at = name; equals - at < longest_declaration && at < tokens_.size();
             --at) {
            if (!is_on_one_line(token(at), token(at + 1)) || is_token_among(token(at), {"=", "{"}))
                return;
            if (token(at) != ":") continue;
            array.name = token(at - 1);
            for (std::size_t type = at + 1; type < equals; ++type) note_type(array, token(type));
            return;
        }
    }

    static void note_type(CodeArray& array, std::string_view type) {
        if (array.element_size == ElementSize::unknown) array.element_size = element_size_of(type);
    }

    const CodeTokens* file_;
    TokenSpan tokens_;
    std::vector<Bracket> enclosing_;
    std::vector<CodeArray> named_;
    std::vector<CodeArray> doubtful_;
    int unnamed_count_ = 0;
    std::size_t longest_named_ = 0;
};

}  // namespace

bool looks_like_list(std::string_view content, const std::string& name) {
    try {
        const CodeTokens file(content, name, CodeTokens::Language::other);
        return ListFinder(file).finds_any();
    } catch (const Error&) {
        return false;  // The reader of its own format will say what is wrong.
    }
}

Program parse_list(std::string_view content, const std::string& name, const ChipInfo& chip,
                   const std::optional<std::string>& selection) {
    const CodeTokens file(content, name, CodeTokens::Language::other);
    const std::vector<CodeArray> lists = ListFinder(file).find();
    Program program = program_from_arrays(choose_arrays(lists, selection, file), file, chip);
    if (!selection && lists.front().name == "list1" && file.code().front() != "[") {
        program.notes.push_back(
            fmt::format("no array has a name, so the one at {} is taken for the program",
                        file.location_of(lists.front().body.front()).to_string()));
    }
    return program;
}

}  // namespace ledemu
