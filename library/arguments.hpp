#pragma once

#include <fmt/format.h>

#include "api_board.hpp"
#include "programs/reader.hpp"
#include "support/numbers.hpp"

/// Checks of what C callers pass. Each throws an Error that names the argument.
namespace ledemu::library {

template <typename Pointer>
Pointer required(Pointer pointer, std::string_view name) {
    if (pointer == nullptr) throw Error(fmt::format("the argument '{}' is NULL", name));
    return pointer;
}

inline OptionalText optional_text(const char* text) {
    return text != nullptr ? OptionalText(text) : std::nullopt;
}

/// A file in memory. Without a name, messages call it `<text>`.
inline ProgramText file_in_memory(const char* name, const void* content, std::size_t size,
                                  std::uint64_t size_limit) {
    ProgramText file{name != nullptr ? name : "<text>"};
    if (size > size_limit) {
        throw Error({file.name}, "the text is larger than the limit of " + format_size(size_limit));
    }
    if (size > 0) file.content.assign(static_cast<const char*>(required(content, "content")), size);
    return file;
}

/// Nothing if `content` is null, for a program whose options give Linux's strings.
inline std::optional<ProgramText> optional_program(const char* name, const void* content,
                                                   std::size_t size) {
    if (content == nullptr && size == 0) return std::nullopt;
    return file_in_memory(name, content, size, program_size_limit);
}

/// An Error as the C API reports it: with its place, if it has one, and without `error:`.
inline std::string message_of(const Error& error) {
    const bool in_file = !error.location().file.empty();
    return (in_file ? error.location().to_string() + ": " : "") + error.message();
}

}  // namespace ledemu::library
