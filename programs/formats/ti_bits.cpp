#include "programs/formats/ti_bits.hpp"

#include <fmt/format.h>

#include "programs/lexing.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {

Program parse_ti_bits(std::string_view content, const std::string& name) {
    Program program{name};
    LineReader lines(name, content);
    while (const std::optional<std::string_view> line = lines.next()) {
        std::string digits(without_comment(*line));
        std::erase_if(digits, is_space);
        if (digits.empty()) continue;
        if (digits.size() != 16 || digits.find_first_not_of("01") != std::string_view::npos) {
            throw Error(lines.location(),
                        "expected a word as 16 binary digits, but found " + quote(digits));
        }
        Word word = 0;
        for (const char digit : digits) word = word << 1 | (digit - '0');
        program.words.push_back(word);
    }
    if (program.words.empty()) throw Error({name}, "the file holds no instructions");
    return program;
}

std::string format_ti_bits(const Program& program, const InstructionSet& set) {
    std::string text;
    for (int address = 0; address < set.memory_words; ++address) {
        text += fmt::format("{:016b}\r\n", program.word(address));
    }
    return text;
}

}  // namespace ledemu
