#include "support/line_reader.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "support/numbers.hpp"
#include "support/unicode.hpp"

namespace ledemu {
namespace {

/// What DOS editors put after the last line.
constexpr std::string_view end_of_file_mark = "\x1A";

/// Skips eight bytes at a time from `at`, while they are all ASCII and above CR.
std::size_t skip_plain_text(std::string_view text, std::size_t at) {
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
        std::memcpy(&word, &text[at], sizeof word);
        if (((word | (word - each_byte * ('\r' + 1))) & each_byte * 0x80) != 0) break;
    }
    return at;
}

}  // namespace

std::optional<std::string_view> LineReader::next() {
    if (std::exchange(after_carriage_return_, false) && (start_ < text_.size() || refill()) &&
        text_[start_] == '\n') {
        ++start_;
    }
    std::size_t size = 0;
    bool ascii = true;
    do {
        const std::string_view rest = std::string_view(text_).substr(start_, line_limit_ + 1);
        for (size = skip_plain_text(rest, size); size < rest.size(); ++size) {
            const auto byte = static_cast<signed char>(rest[size]);
            if (byte > '\r') continue;
            if (byte < 0) ascii = false;
            if (byte == 0) {
                throw Error({name(), line_number_ + 1},
                            "this is not a text file: it holds a zero byte");
            }
            if (byte == '\n' || byte == '\r') {
                after_carriage_return_ = byte == '\r';
                const std::string_view line = take_line(size, ascii);
                ++start_;
                return line;
            }
        }
        if (size > line_limit_) {
            throw Error({name(), line_number_ + 1},
                        "the line is longer than the limit of " + format_size(line_limit_));
        }
    } while (refill());

    if (size > 0 && text_.ends_with(end_of_file_mark)) {
        text_.pop_back();
        --size;
    }
    if (size == 0) return std::nullopt;
    terminated_ = false;
    return take_line(size, ascii);
}

std::string_view LineReader::first_bytes() {
    constexpr std::size_t enough = 64;
    while (undecoded_.size() < enough && !undecoded_.ends_with('\n') && read_more()) {
    }
    return undecoded_;
}

std::string_view LineReader::take_line(std::size_t size, bool ascii) {
    const std::string_view line(text_.data() + start_, size);
    start_ += size;
    ++line_number_;
    if (ascii) return line;
    cleaned_ = clean_utf8(line);
    return cleaned_;
}

/// Drops the lines already given out and adds to `text_`. False if the file has no more.
bool LineReader::refill() {
    text_.erase(0, std::exchange(start_, 0));
    const std::size_t before = text_.size();
    while (text_.size() == before) {
        if (!read_more() && undecoded_.empty()) return false;
        if (encoding_ == Encoding::unknown) detect_encoding();
        if (encoding_ == Encoding::bytes) {
            text_ += undecoded_;
            undecoded_.clear();
            continue;
        }
        const std::size_t used = append_utf16(text_, undecoded_, encoding_ == Encoding::utf16_big);
        if (used == 0 && exhausted_ && !undecoded_.empty()) {
            throw Error({name(), line_number_ + 1},
                        "the file is UTF-16 but ends in the middle of a character");
        }
        undecoded_.erase(0, used);
    }
    return true;
}

bool LineReader::read_more() {
    if (exhausted_) return false;
    constexpr std::size_t chunk = 32768;
    const std::size_t kept = undecoded_.size();
    undecoded_.resize(kept + chunk);
    const std::size_t size = input_.read(std::span(undecoded_).subspan(kept));
    undecoded_.resize(kept + size);
    exhausted_ = size == 0;
    return !exhausted_;
}

void LineReader::detect_encoding() {
    using namespace std::string_view_literals;
    // A pipe may give the first bytes one by one. A whole line is enough: someone may be typing.
    while (undecoded_.size() < 4 && !undecoded_.ends_with('\n') && read_more()) {
    }
    if (undecoded_.starts_with("\xFF\xFE\0\0"sv) || undecoded_.starts_with("\0\0\xFE\xFF"sv)) {
        throw Error({name()}, "the file is UTF-32; save it as UTF-8");
    }
    const auto take_mark = [&](std::string_view mark) {
        const bool found = undecoded_.starts_with(mark);
        if (found) undecoded_.erase(0, mark.size());
        return found;
    };

    // Without a mark, UTF-16 shows in the zero that accompanies each ASCII character.
    const std::string_view sample = std::string_view(undecoded_).substr(0, 1024);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == 0 ? 1 : 0;
    const auto mostly_zero = [&](std::size_t half) {
        return zeros[half] > sample.size() / 4 && zeros[half] > 8 * zeros[1 - half];
    };

    if (take_mark("\xFF\xFE") || mostly_zero(1)) {
        encoding_ = Encoding::utf16_little;
    } else if (take_mark("\xFE\xFF") || mostly_zero(0)) {
        encoding_ = Encoding::utf16_big;
    } else {
        take_mark("\xEF\xBB\xBF");
        encoding_ = Encoding::bytes;
    }
}

}  // namespace ledemu
