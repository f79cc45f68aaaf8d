#include "tools/program/reader.hpp"

#include "support/input_file.hpp"
#include "tools/program/formats/raw_binary.hpp"
#include "tools/program/formats/ti_hex.hpp"

namespace ledemu {

Program parse_program(std::string_view content, const std::string& name, const ChipInfo& chip,
                      const ReadOptions& options) {
    if (content.empty()) throw Error({name}, "the file is empty; it should hold a program");
    Program program =
        is_raw_binary(content) ? parse_raw_binary(content, name) : parse_ti_hex(content, name);
    if (options.starts) program.starts = *options.starts;
    fit_to_chip(program, chip);
    return program;
}

Program read_program(const std::string& path, const ChipInfo& chip, const ReadOptions& options) {
    instructions_of(chip);
    InputFile file = InputFile::open(path, program_size_limit);
    return parse_program(file.read_all(), file.name(), chip, options);
}

}  // namespace ledemu
