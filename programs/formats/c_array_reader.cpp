#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "programs/formats/array_choice.hpp"
#include "programs/formats/board_file.hpp"
#include "programs/formats/c_array.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

// `tokens` lead up to the opening brace: `static const uint8_t blink[12] PROGMEM =`.
CodeArray declared_by(TokenSpan tokens) {
    CodeArray array{"(unnamed)"};
    bool after_bracket = false;
    for (const std::string_view token : tokens) {
        if (token == "[" || token == ",") after_bracket = token == "[";
        if (after_bracket || !(is_letter(token.front()) || token.front() == '_')) continue;
        if (array.element_size == ElementSize::unknown) {
            array.element_size = element_size_of(array.name);
        }
        array.name = std::string(token);
    }
    return array;
}

bool opens_array(TokenSpan tokens, std::size_t brace) {
    const std::string_view next = brace + 1 < tokens.size() ? tokens[brace + 1] : "}";
    if (next == ".") return false;  // A structure, which may hold arrays.
    return brace == 0 || tokens[brace - 1] == "=" || tokens[brace - 1] == "]" ||
           is_number_token(next);
}

// Every initialiser that has a number in it, and no named member.
std::vector<CodeArray> find_arrays(const CodeTokens& file) {
    const TokenSpan tokens = file.code();
    std::vector<CodeArray> arrays;
    std::size_t declaration = 0;
    ElementSize latest_size = ElementSize::unknown;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (tokens[at] == "{" && opens_array(tokens, at)) {
            CodeArray array = declared_by(tokens.subspan(declaration, at - declaration));
            // In `uint16_t a[] = {1}, b[] = {2}` the type is that of both.
            if (tokens[declaration] == "," && tokens[declaration + 1] != ".")
                array.element_size = latest_size;
            latest_size = array.element_size;
            const std::size_t end = file.closing_bracket(at);
            array.body = tokens.subspan(at + 1, end - at - 1);
            const bool holds_structures =
                std::find(array.body.begin(), array.body.end(), ".") != array.body.end();
            if (!holds_structures &&
                std::any_of(array.body.begin(), array.body.end(), is_number_token)) {
                arrays.push_back(array);
            }
            at = end;
        }
        if (tokens[at] == ";" || tokens[at] == "{" || tokens[at] == "}") declaration = at + 1;
    }
    return arrays;
}

// `#define BLINK_ENGINE1_START 0x0A` goes with the array `blink`.
StartAddresses starts_of(const CodeArray& array, const CodeTokens& file) {
    StartAddresses starts;
    for (int engine = 0; engine < max_engines; ++engine) {
        const std::string macro = fmt::format("{}_ENGINE{}_START", array.name, engine + 1);
        for (const CodeTokens::Tokens& line : file.directives()) {
            if (line.size() < 3 || line[0] != "define" || !same_name(line[1], macro)) continue;
            TokenSpan value = TokenSpan(line).subspan(2);
            if (value.size() > 2 && value.front() == "(" && value.back() == ")") {
                value = value.subspan(1, value.size() - 2);
            }
            starts[engine] = number_in_code(value[0], file, "a start address");
            if (value.size() > 1) refuse_token(file, value[1], "the end of the line");
        }
    }
    return starts;
}

}  // namespace

Program parse_c_array(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const std::optional<std::string>& selection) {
    const CodeTokens file(content, name);
    const std::vector<CodeArray> arrays = find_arrays(file);
    const BoardFile board(file, arrays);
    if (board.has_pattern_for(selection)) return board.pattern(selection, chip);

    ArrayChoice choice = choose_arrays(arrays, selection, file);
    choice.by_colour |= board.has_patterns();
    Program program = program_from_arrays(choice, file, chip);
    if (choice.whole != nullptr) {
        program.starts = starts_of(*choice.whole, file);
        if (board.has_patterns()) {
            program.notes.emplace_back(
                "this array runs alone, on engine 1; to see it in its colour as Linux does, select "
                "a pattern by its number");
        }
    }
    return program;
}

Program parse_he2(std::string_view content, const std::string& name) {
    const CodeTokens file(content, name);
    return {name, words_of({.body = file.code()}, file)};
}

}  // namespace ledemu
