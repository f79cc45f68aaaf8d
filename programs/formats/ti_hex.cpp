#include "programs/formats/ti_hex.hpp"

#include <fmt/format.h>

#include "programs/lexing.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

class TiHexParser {
public:
    TiHexParser(std::string_view content, const std::string& name) : lines_(name, content) {}

    Program parse() {
        while (const std::optional<std::string_view> line = lines_.next()) {
            line_ = without_comment(*line);
            const std::string_view text = trim(line_);
            if (text.starts_with('@')) {
                read_start_address(text.substr(1));
            } else {
                read_bytes(text);
            }
        }
        if (bytes_.empty()) throw Error({lines_.name()}, "the file holds no instructions");
        return {lines_.name(), words_from_bytes(bytes_, lines_.name()), starts_};
    }

private:
    void read_bytes(std::string_view text) {
        for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
            if (segments_ > 0) fail(word, "bytes after a start address; the `@` lines come last");
            const bool is_pairs = is_hex_digits(word) && word.size() % 2 == 0;
            const std::size_t pair_size = is_pairs ? 2 : word.size();
            for (; !word.empty(); word.remove_prefix(pair_size)) {
                bytes_.push_back(byte_of(word.substr(0, pair_size)));
            }
        }
    }

    void read_start_address(std::string_view text) {
        const std::string_view digits = take_word(text);
        const int address = byte_of(digits);
        const std::string_view segment = take_word(text);
        if (segment.empty() || !trim(text).empty()) {
            fail(digits, "a start address should look like `@ 0A program1`");
        }

        const int engine = engine_of_segment(segment, segments_++);
        if (engine < 0 || engine >= max_engines) {
            fail(segment, fmt::format("no engine is there for segment {}; use program1 to program3",
                                      quote(segment)));
        }
        if (starts_[engine]) {
            fail(segment, fmt::format("a second start address for engine {}", engine + 1));
        }
        starts_[engine] = address;
    }

    Byte byte_of(std::string_view word) const {
        if (const std::optional<Byte> value = hex_pair(word)) return *value;
        fail(word, fmt::format("expected a byte as two hex digits, such as 9D, but found {}",
                               quote(word)));
    }

    [[noreturn]] void fail(std::string_view word, const std::string& message) const {
        throw Error(lines_.location(word.data() - line_.data() + 1), message);
    }

    LineReader lines_;
    std::string_view line_;
    std::vector<Byte> bytes_;
    StartAddresses starts_;
    int segments_ = 0;
};

}  // namespace

Program parse_ti_hex(std::string_view content, const std::string& name) {
    return TiHexParser(content, name).parse();
}

std::string format_hex_rows(std::span<const Byte> bytes, std::size_t row_size,
                            std::string_view line_end) {
    std::string text;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        text += fmt::format("{:02X}{}", bytes[index], (index + 1) % row_size == 0 ? line_end : " ");
    }
    return text;
}

std::string format_ti_hex(const Program& program, const InstructionSet& set) {
    const bool lasm = set.has_mapping_tables;
    const std::string_view line_end = lasm ? "\n" : "\r\n";
    std::string text = format_hex_rows(memory_bytes(program, set), lasm ? 16 : 8, line_end);
    if (!lasm && program.starts == default_starts(program, set)) return text;
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!program.starts[engine]) continue;
        text += fmt::format("@ {:02X} program{}{}", *program.starts[engine], engine + 1, line_end);
    }
    return text;
}

}  // namespace ledemu
