#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "emulator/names.hpp"
#include "programs/formats/c_array.hpp"
#include "programs/formats/c_tokens.hpp"
#include "programs/formats/choice.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

using TokenSpan = std::span<const std::string_view>;

enum class ElementSize { unknown, byte, word };

struct CArray {
    std::string_view name;
    ElementSize element_size = ElementSize::unknown;
    TokenSpan body;  ///< Between the braces.
};

bool is_c_number(std::string_view token) {
    return is_digit(token.front());
}

ElementSize element_size_of(std::string_view type) {
    for (const auto* name : {"char", "byte", "u8", "__u8", "uint8", "uint8_t", "int8_t"}) {
        if (same_name(type, name)) return ElementSize::byte;
    }
    for (const auto* name : {"short", "word", "u16", "__u16", "uint16", "uint16_t", "int16_t"}) {
        if (same_name(type, name)) return ElementSize::word;
    }
    return ElementSize::unknown;
}

// `tokens` lead up to the opening brace: `static const uint8_t blink[12] PROGMEM =`.
CArray declared_by(TokenSpan tokens) {
    CArray array{"(unnamed)"};
    bool after_bracket = false;
    for (const std::string_view token : tokens) {
        if (token == "[" || token == ",") after_bracket = token == "[";
        if (after_bracket || !(is_letter(token.front()) || token.front() == '_')) continue;
        if (array.element_size == ElementSize::unknown) {
            array.element_size = element_size_of(array.name);
        }
        array.name = token;
    }
    return array;
}

bool opens_array(TokenSpan tokens, std::size_t brace) {
    const std::string_view next = brace + 1 < tokens.size() ? tokens[brace + 1] : "}";
    if (next == ".") return false;  // A structure, which may hold arrays.
    return brace == 0 || tokens[brace - 1] == "=" || tokens[brace - 1] == "]" || is_c_number(next);
}

std::size_t closing_brace(const CTokens& file, std::size_t brace) {
    int depth = 0;
    for (std::size_t at = brace; at < file.code().size(); ++at) {
        if (file.code()[at] == "{") ++depth;
        if (file.code()[at] == "}" && --depth == 0) return at;
    }
    throw Error(file.location_of(file.code()[brace]),
                "this brace is never closed; is the file cut short?");
}

// Every initialiser that has a number in it.
std::vector<CArray> find_arrays(const CTokens& file) {
    const TokenSpan tokens = file.code();
    std::vector<CArray> arrays;
    std::size_t declaration = 0;
    ElementSize latest_size = ElementSize::unknown;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (tokens[at] == "{" && opens_array(tokens, at)) {
            CArray array = declared_by(tokens.subspan(declaration, at - declaration));
            // In `uint16_t a[] = {1}, b[] = {2}` the type is that of both.
            if (tokens[declaration] == "," && tokens[declaration + 1] != ".")
                array.element_size = latest_size;
            latest_size = array.element_size;
            const std::size_t end = closing_brace(file, at);
            array.body = tokens.subspan(at + 1, end - at - 1);
            if (std::any_of(array.body.begin(), array.body.end(), is_c_number)) {
                arrays.push_back(array);
            }
            at = end;
        }
        if (tokens[at] == ";" || tokens[at] == "{" || tokens[at] == "}") declaration = at + 1;
    }
    return arrays;
}

CArray choose_array(const CTokens& file, const std::optional<std::string>& selection) {
    const std::vector<CArray> arrays = find_arrays(file);
    if (arrays.empty()) throw Error({file.name()}, "the file holds no array of numbers");
    std::vector<std::string> names;
    std::vector<CArray> chosen;
    for (const CArray& array : arrays) {
        names.emplace_back(array.name);
        if (!selection || same_name(array.name, *selection)) chosen.push_back(array);
    }
    if (chosen.size() == 1) return chosen.front();
    if (chosen.empty()) {
        throw Error({file.name()}, fmt::format("no array is named {}; {}", quote(*selection),
                                               how_to_choose(names)));
    }
    if (selection) {
        throw Error(
            file.location_of(chosen[1].body.front()),
            fmt::format("a second array named {}; copy the one you mean to a file of its own",
                        quote(*selection)));
    }
    throw Error({file.name()},
                fmt::format("the file holds {} arrays; {}", arrays.size(), how_to_choose(names)));
}

struct CNumber {
    Word value = 0;
    bool written_as_word = false;  ///< With more digits than a byte needs.
};

std::optional<CNumber> to_c_number(std::string_view token) {
    std::string text = lower_case(token);
    std::erase(text, '\'');
    text.erase(text.find_last_not_of("ul") + 1);
    std::string_view digits = text;
    int base = digits.starts_with('0') ? 8 : 10;
    if (digits.starts_with("0x") || digits.starts_with("0b")) {
        base = digits[1] == 'x' ? 16 : 2;
        digits.remove_prefix(2);
    }
    CNumber number;
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, number.value, base);
    if (stop != end || error != std::errc()) return std::nullopt;
    number.written_as_word = number.value > 0xFF || (base == 16 && digits.size() > 2) ||
                             (base == 2 && digits.size() > 8);
    return number;
}

[[noreturn]] void refuse_element(const CTokens& file, std::string_view token,
                                 std::string_view expected) {
    std::string_view cure = "ledemu reads plain numbers, not macros or expressions";
    if (token == "#") cure = "run the file through the preprocessor first";
    if (token == "{") cure = "copy the inner array that you mean to a file of its own";
    if (is_c_number(token)) cure = "elements look like 0x40, 0xFF or 0x40FF, 0x7E00";
    throw Error(file.location_of(token),
                fmt::format("expected {}, but found {}; {}", expected, quote(token), cure));
}

std::vector<Word> words_of(const CArray& array, const CTokens& file) {
    std::vector<Word> values;
    bool are_words = array.element_size == ElementSize::word;
    for (std::size_t at = 0; at < array.body.size(); at += 2) {
        const std::string_view token = array.body[at];
        const std::optional<CNumber> number = to_c_number(token);
        if (!number) refuse_element(file, token, "a byte or a 16-bit word");
        if (at + 1 < array.body.size() && array.body[at + 1] != ",") {
            refuse_element(file, array.body[at + 1], "a comma");
        }
        if (array.element_size == ElementSize::byte && number->value > 0xFF) {
            throw Error(file.location_of(token),
                        fmt::format("{} does not fit in an array of bytes", quote(token)));
        }
        are_words |= array.element_size == ElementSize::unknown && number->written_as_word;
        values.push_back(number->value);
    }
    if (values.empty()) throw Error({file.name()}, "the file holds no instructions");
    if (are_words) return values;

    std::vector<Byte> bytes(values.begin(), values.end());
    if (bytes.size() % 2 != 0 && bytes.back() == 0) bytes.pop_back();
    return words_from_bytes(bytes, file.name());
}

// `#define BLINK_ENGINE1_START 0x0A` goes with the array `blink`.
StartAddresses starts_of(const CArray& array, const CTokens& file) {
    StartAddresses starts;
    for (int engine = 0; engine < max_engines; ++engine) {
        const std::string macro = fmt::format("{}_ENGINE{}_START", array.name, engine + 1);
        for (const CTokens::Tokens& line : file.directives()) {
            if (line.size() < 3 || line[0] != "define" || !same_name(line[1], macro)) continue;
            TokenSpan value = TokenSpan(line).subspan(2);
            if (value.size() > 2 && value.front() == "(" && value.back() == ")") {
                value = value.subspan(1, value.size() - 2);
            }
            const std::optional<CNumber> number = to_c_number(value[0]);
            if (!number) refuse_element(file, value[0], "a start address");
            if (value.size() > 1) refuse_element(file, value[1], "the end of the line");
            starts[engine] = number->value;
        }
    }
    return starts;
}

}  // namespace

Program parse_c_array(std::string_view content, const std::string& name,
                      const std::optional<std::string>& selection) {
    const CTokens file(content, name);
    const CArray array = choose_array(file, selection);
    return {name, words_of(array, file), starts_of(array, file)};
}

Program parse_he2(std::string_view content, const std::string& name) {
    const CTokens file(content, name);
    return {name, words_of({.body = file.code()}, file)};
}

}  // namespace ledemu
