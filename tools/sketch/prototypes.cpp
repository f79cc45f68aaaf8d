#include "tools/sketch/prototypes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "tools/sketch/tokens.hpp"

namespace ledemu::sketch {
namespace {

using Tokens = std::span<const Token>;

bool is_one_of(const Token& token, std::initializer_list<std::string_view> texts) {
    return std::ranges::count(texts, token.text) != 0;
}

bool has_token(Tokens tokens, std::string_view text) {
    return std::ranges::count(tokens, text, &Token::text) != 0;
}

/// The index after the token at `at`, or after the whole bracket that it opens.
std::size_t skip_token(Tokens tokens, std::size_t at) {
    int depth = 0;
    do {
        if (is_one_of(tokens[at], {"(", "[", "{"})) ++depth;
        if (is_one_of(tokens[at], {")", "]", "}"})) --depth;
    } while (++at < tokens.size() && depth > 0);
    return at;
}

/// One declaration or definition at the top level.
struct Declaration {
    Tokens tokens;
    Tokens head;                  ///< Up to the first brace or semicolon.
    const Token* name = nullptr;  ///< Of the function, if it is one.
    bool defines_function = false;
};

/// The word before the parameters, if the head is that of a function.
const Token* function_name(Tokens head) {
    const auto keyword = std::ranges::find(head, "operator", &Token::text);
    if (keyword != head.end()) return &*keyword;
    for (std::size_t at = 0; at < head.size(); at = skip_token(head, at)) {
        if (head[at].text == "=" && head[0].text != "template") return nullptr;
        if (at == 0 || head[at].text != "(" || !head[at - 1].is_word()) continue;
        const std::size_t after = skip_token(head, at);
        const bool in_a_type = after < head.size() && head[after].text == ">";
        if (!in_a_type && !is_one_of(head[at - 1], {"__attribute__", "alignas", "decltype"})) {
            return &head[at - 1];
        }
    }
    return nullptr;
}

Declaration first_declaration(Tokens tokens) {
    std::size_t end = 0;
    const auto is_at = [&](std::initializer_list<std::string_view> texts) {
        return end < tokens.size() && is_one_of(tokens[end], texts);
    };
    while (end < tokens.size() && !is_at({"{", ";"})) end = skip_token(tokens, end);
    const Tokens head = tokens.first(end);
    const Token* const name = function_name(head);
    const bool defines_function = name != nullptr && is_at({"{"});
    const bool is_block =
        is_at({"{"}) && (has_token(head, "namespace") || (end == 2 && head[0].text == "extern"));

    // A constructor's initialisers may have braces before its body does.
    while (end < tokens.size()) {
        const bool closes = is_at({";"}) || ((defines_function || is_block) && is_at({"{"}));
        end = skip_token(tokens, end);
        if (closes && !is_at({",", "{"})) break;
    }
    return {tokens.first(end), head, name, defines_function};
}

/// As in Arduino's tools, a function with default arguments gets none, since C++ forbids repeating
/// them.
bool can_have_prototype(const Declaration& declaration) {
    return declaration.defines_function && declaration.name != declaration.head.data() &&
           declaration.name->text != "operator" && !is_one_of(declaration.name[-1], {"::", "~"}) &&
           !has_token(declaration.head, "=");
}

/// The words in a declaration that may stand for a function from outside it.
std::set<std::string_view> names_used_by(const Declaration& declaration) {
    std::set<std::string_view> used;
    std::set<std::string_view> declared;
    for (const Token& token : declaration.tokens.subspan(1)) {
        const Token& before = (&token)[-1];
        if (!token.is_word() || &token == declaration.name || is_one_of(before, {".", "->"})) {
            continue;
        }
        const bool follows_type = before.is_word() && !is_one_of(before, {"return", "else", "do"});
        (follows_type ? declared : used).insert(token.text);
    }
    if (!declaration.defines_function) {
        for (const std::string_view member : declared) used.erase(member);
    }
    return used;
}

std::string marker_for(const Token& token) {
    return fmt::format("\n# {} {}\n", token.line, token.file);
}

std::string prototype_from(Tokens head) {
    std::string text = marker_for(head.front());
    const char* previous_end = head.front().text.data();
    for (const Token& token : head) {
        if (token.text.data() != previous_end) text += ' ';
        text += token.text;
        previous_end = token.text.data() + token.text.size();
    }
    return text + ';';
}

}  // namespace

std::string add_prototypes(std::string_view preprocessed) {
    const std::vector<Token> tokens = split_into_tokens(preprocessed);
    std::map<std::string_view, const Token*> first_users;
    std::map<const Token*, std::string> insertions;
    for (Tokens rest = tokens; !rest.empty();) {
        const Declaration declaration = first_declaration(rest);
        if (can_have_prototype(declaration) && first_users.contains(declaration.name->text)) {
            insertions[first_users[declaration.name->text]] += prototype_from(declaration.head);
        }
        for (const std::string_view name : names_used_by(declaration)) {
            first_users.emplace(name, rest.data());
        }
        rest = rest.subspan(declaration.tokens.size());
    }

    std::string result;
    const char* copied_to = preprocessed.data();
    for (const auto& [token, prototypes] : insertions) {
        result.append(copied_to, token->text.data());
        result += prototypes + marker_for(*token);
        copied_to = token->text.data();
    }
    return result.append(copied_to, preprocessed.data() + preprocessed.size());
}

}  // namespace ledemu::sketch
