#include "programs/formats/detection.hpp"

#include <algorithm>

#include "programs/assembly/mnemonics.hpp"
#include "programs/assembly/statement.hpp"
#include "programs/formats/calibration_table.hpp"
#include "programs/formats/list_reader.hpp"
#include "programs/formats/raw_binary.hpp"
#include "programs/formats/sysfs_script.hpp"
#include "programs/lexing.hpp"
#include "programs/pattern/compiler.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// A text without its blank lines and without the comments of any format.
struct Skeleton {
    std::string first_line;  ///< In lower case.
    int lines = 0;
    std::string squeezed;  ///< All of them, in lower case and without white space.
    bool has_start_addresses = false;
    bool has_statement = false;
    bool has_track = false;

    bool contains(std::string_view text) const { return squeezed.find(text) != std::string::npos; }
};

std::string without_comments(std::string_view line, bool& in_block_comment) {
    std::string code;
    for (; !line.empty(); line.remove_prefix(1)) {
        if (line.starts_with(in_block_comment ? "*/" : "/*")) {
            in_block_comment = !in_block_comment;
            line.remove_prefix(1);
        } else if (!in_block_comment) {
            if (line.front() == ';' || line.front() == '#' || line.starts_with("//")) break;
            code += line.front();
        }
    }
    return code;
}

bool is_statement(std::string_view line) {
    const SourceStatement statement = parse_statement(line);
    const std::string_view mnemonic = statement.mnemonic;
    if (statement.operand_text.starts_with('=')) return false;  // `ramp = [...]` is Python.
    return mnemonic.starts_with('.') || mnemonic == "dw" || is_mnemonic(mnemonic);
}

Skeleton skeleton_of(std::string_view content, const std::string& name) {
    Skeleton skeleton;
    LineReader lines(name, content);
    bool in_block_comment = false;
    while (const std::optional<std::string_view> line = lines.next()) {
        const std::string code = lower_case(trim(without_comments(*line, in_block_comment)));
        if (code.empty()) continue;
        if (skeleton.lines++ == 0) skeleton.first_line = code;
        std::remove_copy_if(code.begin(), code.end(), std::back_inserter(skeleton.squeezed),
                            is_space);
        skeleton.has_start_addresses |= code.starts_with('@');
        skeleton.has_track |= code.starts_with("track ");
        skeleton.has_statement = skeleton.has_statement || is_statement(code);
    }
    return skeleton;
}

// What od, xxd and hexdump print: the address 0, and then narrower groups of digits.
bool begins_with_address(std::span<const std::string_view> words) {
    return words.size() > 1 && words[0].size() >= 4 && words[1].size() < words[0].size() &&
           words[0].find_first_not_of("0:") == std::string_view::npos;
}

ProgramFormat format_of_digits(const Skeleton& skeleton, const std::string& name) {
    const std::vector<std::string_view> words = split_words(skeleton.first_line);
    if (words.front() == "001") return ProgramFormat::listing;  // LASM numbers its lines.
    if (words.front().size() < 4 || skeleton.has_start_addresses) return ProgramFormat::ti_hex;

    const std::string& digits = skeleton.squeezed;
    if (digits.size() >= 16 && digits.find_first_not_of("01") == std::string::npos) {
        // A later line of another length is still meant for a word, and its reader will say so.
        if (skeleton.lines > 1 && join(words, "").size() == 16) return ProgramFormat::ti_bits;
        throw Error({name},
                    "these digits could be binary, with 16 to a line, or hex; choose with "
                    "--format bits or --format linux");
    }
    if (begins_with_address(words)) {
        throw Error({name},
                    "this looks like a hex dump with an address on each line; give the bytes "
                    "alone, or --format linux if the zeros in front are part of the program");
    }
    return ProgramFormat::linux_strings;
}

/// Whether it is Python, Rust, JavaScript or JSON.
bool is_code_with_list(const Skeleton& skeleton, std::string_view content,
                       const std::string& name) {
    for (const std::string_view keyword : {"def ", "fn ", "from ", "let ", "pub ", "use "}) {
        if (skeleton.first_line.starts_with(keyword)) return true;
    }
    const bool may_have_list = skeleton.squeezed.find_first_of("[(\\=") != std::string::npos;
    return may_have_list && looks_like_list(content, name);
}

}  // namespace

ProgramFormat detect_format(std::string_view content, const std::string& name) {
    if (is_raw_binary(content)) return ProgramFormat::raw;
    if (looks_like_sysfs_script(content, name)) return ProgramFormat::sysfs_script;
    if (begins_as_pattern(content, name)) return ProgramFormat::pattern;
    const Skeleton skeleton = skeleton_of(content, name);
    const std::string_view line = skeleton.first_line;
    const bool has_equals = line.find('=') != std::string_view::npos;

    if (skeleton.contains("addrwordtickstimeline")) return ProgramFormat::listing;
    if (is_code_with_list(skeleton, content, name)) return ProgramFormat::list;
    if (skeleton.contains("sensor_k") && looks_like_calibration_table(content, name))
        return ProgramFormat::calibration_table;
    if (skeleton.contains("={") || skeleton.contains("]{") || skeleton.contains("{0x") ||
        line.starts_with('{')) {
        return ProgramFormat::c_array;
    }
    if (line.starts_with("0x")) return ProgramFormat::he2;
    if (line.starts_with(':')) return ProgramFormat::intel_hex;
    if (line.starts_with('@')) return ProgramFormat::ti_hex;
    if (line.starts_with('[')) return ProgramFormat::mce;

    std::string_view rest = line;
    const std::string_view word = take_word(rest);
    const bool has_label = line.find(':') != std::string_view::npos;
    if (is_statement(line) || (has_label && skeleton.has_statement)) return ProgramFormat::source;
    if (has_equals && word.starts_with("pattern")) return ProgramFormat::mce;
    if (has_equals && word.starts_with("engine")) return ProgramFormat::linux_strings;
    if (unquoted(line) != line) return ProgramFormat::linux_strings;
    if (is_hex_digits(word) || (!word.empty() && is_digit(word.front()))) {
        return format_of_digits(skeleton, name);
    }

    if (skeleton.has_track) return ProgramFormat::pattern;

    // In a short file every line may be a mistyped instruction, which the assembler explains best.
    constexpr int few_lines = 3;
    if (skeleton.has_statement || skeleton.lines <= few_lines) return ProgramFormat::source;
    throw Error({name},
                "this is not a program in any format that ledemu knows; to learn what is "
                "wrong, give --format with one of " +
                    format_names(FormatUse::read));
}

}  // namespace ledemu
