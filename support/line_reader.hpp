#pragma once

#include <optional>

#include "support/input_file.hpp"

namespace ledemu {

/// Reads text as people save it, a line at a time and in constant memory.
///
/// Lines may end in LF, CRLF or CR. The file may be UTF-8, Latin-1 or UTF-16 of either byte order,
/// with or without a byte-order mark. What comes out is valid UTF-8 with plain spaces in place of
/// non-breaking ones. A zero byte or a line past the limit is an Error.
class LineReader {
public:
    static constexpr std::size_t default_line_limit = std::size_t{1} << 20;

    explicit LineReader(InputFile input, std::size_t line_limit = default_line_limit)
        : input_(std::move(input)), line_limit_(line_limit) {}

    /// Reads `bytes`, which must outlive the reader.
    LineReader(std::string name, std::string_view bytes)
        : LineReader(InputFile::from_memory(std::move(name), bytes)) {}

    /// The next line without its ending, valid until the next call; nothing at the end.
    std::optional<std::string_view> next();

    /// The file's first bytes, undecoded: 64 or more, unless the file or its first line is shorter.
    /// It must come before any call of `next`.
    std::string_view first_bytes();

    /// Whether the latest line had an ending. Only a file's last line can lack one.
    bool terminated() const { return terminated_; }

    const std::string& name() const { return input_.name(); }
    std::int64_t line_number() const { return line_number_; }

    /// A place in the latest line.
    Location location(std::int64_t column = 0) const { return {name(), line_number_, column}; }

private:
    enum class Encoding { unknown, bytes, utf16_little, utf16_big };

    bool refill();
    bool read_more();
    void detect_encoding();
    std::string_view take_line(std::size_t size, bool ascii);

    InputFile input_;
    std::size_t line_limit_;
    Encoding encoding_ = Encoding::unknown;
    std::string undecoded_;
    std::string text_;
    std::size_t start_ = 0;  ///< Where the next line begins in `text_`.
    std::string cleaned_;
    std::int64_t line_number_ = 0;
    bool exhausted_ = false;
    bool terminated_ = true;
    bool after_carriage_return_ = false;
};

/// Whether a trimmed line opens or closes a block of code in Markdown.
constexpr bool is_markdown_fence(std::string_view line) {
    return line.starts_with("```") || line.starts_with("~~~");
}

}  // namespace ledemu
