#include "programs/formats/code_array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "programs/lexing.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

struct CodeNumber {
    Word value = 0;
    bool written_as_word = false;  ///< With more digits than a byte needs, or as a `u16`.
};

std::optional<CodeNumber> to_code_number(std::string_view token, CodeTokens::Language language) {
    std::string text = lower_case(unquoted(token));
    std::erase_if(text, [](char c) { return c == '\'' || c == '_'; });
    CodeNumber number{.written_as_word = text.ends_with("u16")};
    if (text.ends_with("u8") || text.ends_with("u16")) text.erase(text.rfind('u'));
    text.erase(text.find_last_not_of("ul") + 1);

    std::string_view digits = text;
    int base = digits.starts_with('0') ? 8 : 10;
    if (digits.starts_with("0x")) base = 16;
    if (digits.starts_with("0b")) base = 2;
    const bool has_prefix = base == 16 || base == 2 || digits.starts_with("0o");
    if (has_prefix) digits.remove_prefix(2);
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, number.value, base);
    if (stop != end || error != std::errc()) return std::nullopt;
    // `010` is ten in Rust and eight in JavaScript.
    if (language != CodeTokens::Language::c && base == 8 && !has_prefix && number.value > 7)
        return std::nullopt;
    number.written_as_word |= number.value > 0xFF || (base == 16 && digits.size() > 2) ||
                              (base == 2 && digits.size() > 8);
    return number;
}

std::vector<Word> words_of_bytes(std::vector<Byte> bytes, const CodeTokens& file) {
    if (bytes.empty()) throw Error({file.name()}, "the file holds no instructions");
    if (bytes.size() % 2 != 0 && bytes.back() == 0) bytes.pop_back();
    return words_from_bytes(bytes, file.name());
}

std::vector<Word> words_of_numbers(const CodeArray& array, const CodeTokens& file) {
    std::vector<Word> values;
    bool are_words = array.element_size == ElementSize::word;
    for (std::size_t at = 0; at < array.body.size(); at += 2) {
        const std::string_view token = array.body[at];
        const std::optional<CodeNumber> number = to_code_number(token, file.language());
        if (!number) refuse_token(file, token, "a byte or a 16-bit word");
        if (at + 1 < array.body.size() && array.body[at + 1] != ",") {
            refuse_token(file, array.body[at + 1], "a comma");
        }
        if (array.element_size == ElementSize::byte && number->value > 0xFF) {
            throw Error(file.location_of(token),
                        fmt::format("{} does not fit in an array of bytes", quote(token)));
        }
        are_words |= array.element_size == ElementSize::unknown && number->written_as_word;
        values.push_back(number->value);
    }
    if (are_words && !values.empty()) return values;
    return words_of_bytes({values.begin(), values.end()}, file);
}

std::vector<Word> words_of_pairs(const CodeArray& array, const CodeTokens& file) {
    CodeTokens::Tokens bytes(array.body.begin(), array.body.end());
    std::erase_if(bytes, [](std::string_view token) { return token.find_first_of("()[]") == 0; });
    return words_of_numbers({.element_size = ElementSize::byte, .body = bytes}, file);
}

// Takes one character or escape off the inside of a byte string. Nothing if it is a bad escape.
std::optional<Byte> take_string_byte(std::string_view& text) {
    constexpr std::string_view letters = "\\'\"abfnrtv";
    constexpr std::string_view meanings = "\\'\"\a\b\f\n\r\t\v";
    const auto take = [&](std::size_t size, std::optional<Byte> value) {
        if (value) text.remove_prefix(size);
        return value;
    };
    if (static_cast<Byte>(text.front()) >= 0x80) return std::nullopt;
    if (text.front() != '\\' || text.size() == 1) return take(1, text.front());
    if (text[1] == 'x') return take(4, hex_pair(text.substr(2, 2)));
    if (const std::size_t escape = letters.find(text[1]); escape != std::string_view::npos) {
        return take(2, meanings[escape]);
    }
    Byte octal = 0;
    const auto [stop, error] = std::from_chars(
        text.data() + 1, text.data() + std::min<std::size_t>(4, text.size()), octal, 8);
    return error == std::errc() ? take(stop - text.data(), octal) : std::nullopt;
}

std::optional<Byte> take_hex_byte(std::string_view& text) {
    const std::optional<Byte> value = hex_pair(text.substr(0, 2));
    if (value) text = trim(text.substr(2));
    return value;
}

std::vector<Word> words_of_strings(const CodeArray& array, const CodeTokens& file) {
    const bool is_hex = array.form == CodeArray::Form::hex_strings;
    std::vector<Byte> bytes;
    for (const std::string_view token : array.body) {
        if (token == "b" || token == "B") continue;
        std::string_view text = unquoted(token);
        if (text == token) throw Error(file.location_of(token), "this string never ends");
        if (token.size() >= 6 && token[1] == token[0]) text = unquoted(unquoted(text));
        for (text = is_hex ? trim(text) : text; !text.empty();) {
            if (text.starts_with("\\\n")) {
                text = trim(text.substr(2));
                continue;
            }
            const std::optional<Byte> byte = is_hex ? take_hex_byte(text) : take_string_byte(text);
            if (!byte) {
                throw Error(file.location_of(text),
                            fmt::format("expected a byte such as {}, but found {}",
                                        is_hex ? "9d" : "\\x9d", quote(text.substr(0, 4))));
            }
            bytes.push_back(*byte);
        }
    }
    return words_of_bytes(std::move(bytes), file);
}

}  // namespace

bool is_number_token(std::string_view token) {
    return is_digit(token.front()) || token.starts_with("\"0x");
}

ElementSize element_size_of(std::string_view type) {
    const auto is_among = [name = lower_case(type)](std::initializer_list<std::string_view> names) {
        return std::find(names.begin(), names.end(), name) != names.end();
    };
    if (is_among({"char", "byte", "u8", "__u8", "uint8", "uint8_t", "int8_t", "bytes", "bytearray",
                  "uint8array", "'b'", "\"b\""})) {
        return ElementSize::byte;
    }
    if (is_among({"short", "word", "u16", "__u16", "uint16", "uint16_t", "int16_t", "uint16array",
                  "'h'", "\"h\""})) {
        return ElementSize::word;
    }
    return ElementSize::unknown;
}

Word number_in_code(std::string_view token, const CodeTokens& file, std::string_view what) {
    const std::optional<CodeNumber> number = to_code_number(token, file.language());
    if (!number) refuse_token(file, token, what);
    return number->value;
}

void refuse_token(const CodeTokens& file, std::string_view token, std::string_view expected) {
    std::string_view cure = file.language() == CodeTokens::Language::c
                                ? "ledemu reads plain numbers, not macros or expressions"
                                : "ledemu reads plain numbers, not names or expressions";
    if (token == "#") cure = "run the file through the preprocessor first";
    if (token == "{") cure = "copy the inner array that you mean to a file of its own";
    if (is_number_token(token)) cure = "elements look like 0x40, 0xFF or 0x40FF, 0x7E00";
    throw Error(file.location_of(token),
                fmt::format("expected {}, but found {}; {}", expected, quote(token), cure));
}

std::vector<Word> words_of(const CodeArray& array, const CodeTokens& file) {
    if (!array.operation.empty()) refuse_token(file, array.operation, "one whole array");
    switch (array.form) {
        case CodeArray::Form::numbers: return words_of_numbers(array, file);
        case CodeArray::Form::byte_pairs: return words_of_pairs(array, file);
        default: return words_of_strings(array, file);
    }
}

}  // namespace ledemu
