#include "tools/sketch/build.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "tools/sketch/compiler.hpp"
#include "tools/sketch/prototypes.hpp"

namespace ledemu::sketch {
namespace {

Path core_path(const Path& name) {
    std::error_code error;
    const Path command = std::filesystem::read_symlink("/proc/self/exe", error);
    Path path = command.parent_path().parent_path() / "lib/ledemu" / name;
    if (!std::filesystem::exists(path, error)) {
        throw Error({path.string()},
                    "the Arduino core is missing; install ledemu with `cmake --install`, or run it "
                    "from its build folder");
    }
    return path;
}

std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        literal += c == '"' || c == '\\' || c == '\n' ? fmt::format("\\{:03o}", int{c})
                                                      : std::string(1, c);
    }
    return literal + '"';
}

std::string join_tabs(std::span<const Path> tabs) {
    std::string text = "#include <Arduino.h>\n";
    for (const Path& tab : tabs) {
        text += fmt::format("#line 1 {}\n{}\n\n", string_literal(tab.string()), read_source(tab));
    }
    return text;
}

}  // namespace

Path build_sketch(const Sources& sketch, std::vector<Sources> libraries, const Path& work_folder) {
    const Path core = core_path("arduino");
    std::vector<Path> include_folders = sketch.include_folders;
    include_folders.push_back(core);
    for (const Sources& library : libraries) {
        std::ranges::copy(library.include_folders, std::back_inserter(include_folders));
    }

    Compiler compiler(work_folder, include_folders);
    if (!sketch.tabs.empty()) {
        compiler.compile_preprocessed(add_prototypes(compiler.preprocess(join_tabs(sketch.tabs))));
    }
    for (const Path& unit : sketch.units) compiler.compile(unit);

    // A library is compiled once something has included it, and may in turn include others.
    const auto is_included = [&](const Sources& library) {
        return std::ranges::any_of(library.headers,
                                   [&](const Path& file) { return compiler.has_included(file); });
    };
    for (auto library = std::ranges::find_if(libraries, is_included); library != libraries.end();
         library = std::ranges::find_if(libraries, is_included)) {
        for (const Path& unit : library->units) compiler.compile(unit);
        libraries.erase(library);
    }
    compiler.compile(core / "main.cpp");
    return compiler.link(core_path("libledemu-arduino.so"));
}

}  // namespace ledemu::sketch
