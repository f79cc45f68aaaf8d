#pragma once

#include "programs/format.hpp"
#include "programs/pattern/compiler.hpp"

namespace ledemu {

/// The words used and free, the period, the worst errors and the mean current, for people.
std::string format_compile_report(const Compilation& compilation);

/// The same as a JSON object.
std::string format_compile_json(const Compilation& compilation);

/// The program as a file of that format. A C array is named after `path`.
std::string format_compiled_program(const Compilation& compilation, ProgramFormat format,
                                    std::string_view path = {});

}  // namespace ledemu
