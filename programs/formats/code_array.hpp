#pragma once

#include "programs/formats/code_tokens.hpp"
#include "programs/program.hpp"

namespace ledemu {

enum class ElementSize { unknown, byte, word };

/// An array in a file of source code, in any of the languages. It is read only once it is chosen.
struct CodeArray {
    enum class Form {
        numbers,
        byte_pairs,    ///< `[(0x9d, 0x80), (0x40, 0xff)]`
        byte_strings,  ///< `b"\x9d\x80"`
        hex_strings,   ///< The argument of `bytes.fromhex("9d80")`.
    };

    std::string name;
    ElementSize element_size = ElementSize::unknown;
    TokenSpan body;  ///< Between the brackets, or the strings.
    Form form = Form::numbers;
    std::string_view operation;  ///< An operator, index or method that makes another value of it.
};

/// A number, or in JSON a string such as `"0x9D"`.
bool is_number_token(std::string_view token);

/// What a type such as `uint8_t`, `u16` or `bytearray` says about its elements.
ElementSize element_size_of(std::string_view type);

/// The value of a number of up to 16 bits. Throws an Error that calls it `what` otherwise.
Word number_in_code(std::string_view token, const CodeTokens& file, std::string_view what);

/// Throws an Error at `token`, which is not the plain `expected` thing.
[[noreturn]] void refuse_token(const CodeTokens& file, std::string_view token,
                               std::string_view expected);

/// Throws an Error if the array is not plain data.
std::vector<Word> words_of(const CodeArray& array, const CodeTokens& file);

}  // namespace ledemu
