#include <fmt/format.h>

#include <algorithm>

#include "programs/disassembler.hpp"
#include "programs/formats/c_array.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

// `out/Blink-2.h` gives `blink_2`.
std::string identifier_from(std::string_view path) {
    const std::string_view file = path.substr(path.rfind('/') + 1);
    std::string name = lower_case(file.substr(0, file.find('.')));
    std::replace_if(
        name.begin(), name.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
    if (name.find_first_not_of('_') == std::string::npos) return "led";
    return is_letter(name.front()) ? name : "led_" + name;
}

std::string macro_case(std::string name) {
    for (char& c : name) c = is_letter(c) ? static_cast<char>(c - 'a' + 'A') : c;
    return name;
}

}  // namespace

std::string format_c_array(const Program& program, const ChipInfo& chip, std::string_view path) {
    const std::string name = identifier_from(path) + "_program";
    std::string text = fmt::format(
        "/* Program memory of the {} from address 0, high byte first. The rest must be 0. */\n"
        "#include <stdint.h>\n\n",
        chip.part_number());
    for (int engine = 0; engine < max_engines; ++engine) {
        if (!program.starts[engine]) continue;
        text += fmt::format("#define {}_ENGINE{}_START 0x{:02X}\n", macro_case(name), engine + 1,
                            *program.starts[engine]);
    }

    std::vector<DisassembledWord> words = disassemble(program, chip);
    while (words.size() > 1 && words.back().is_unused) words.pop_back();
    text += fmt::format("\nstatic const uint8_t {}[] = {{\n", name);
    for (int address = 0; address < std::ssize(words); ++address) {
        const DisassembledWord& entry = words[address];
        text +=
            fmt::format("    0x{:02X}, 0x{:02X}, /* {:02X}: {}{} */\n", entry.word >> 8,
                        entry.word & 0xFF, address, entry.label.empty() ? "" : entry.label + ": ",
                        entry.is_unused ? "unused" : entry.text);
    }
    return text + "};\n";
}

std::string format_he2(const Program& program, const InstructionSet& set) {
    constexpr std::size_t row_size = 8;
    const std::vector<Byte> bytes = memory_bytes(program, set);
    std::string text;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        text +=
            fmt::format("0x{:02X},{}", bytes[index], (index + 1) % row_size == 0 ? "\r\n" : " ");
    }
    return text;
}

}  // namespace ledemu
