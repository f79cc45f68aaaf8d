#include "tools/sketch/sources.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/input_file.hpp"
#include "support/text.hpp"
#include "tools/sketch/tokens.hpp"

namespace ledemu::sketch {
namespace {

namespace fs = std::filesystem;

bool has_extension(const Path& file, std::initializer_list<std::string_view> extensions) {
    return std::ranges::count(extensions, file.extension().string()) != 0;
}

bool is_tab(const Path& file) {
    return has_extension(file, {".ino", ".pde"});
}

bool is_unit(const Path& file) {
    return has_extension(file, {".c", ".cc", ".cpp", ".cxx"});
}

bool is_folder(const Path& path) {
    std::error_code error;
    return fs::is_directory(path, error);
}

void add_file(Sources& sources, const Path& file) {
    if (is_tab(file)) sources.tabs.push_back(file);
    if (is_unit(file)) sources.units.push_back(file);
    if (has_extension(file, {".h", ".hh", ".hpp"})) sources.headers.push_back(file);
}

void add_folder(Sources& sources, const Path& folder) {
    for (const Path& path : list_folder(folder)) {
        if (!is_folder(path)) add_file(sources, path);
    }
}

void add_tree(Sources& sources, const Path& folder) {
    add_folder(sources, folder);
    for (const Path& path : list_folder(folder)) {
        if (is_folder(path) && !fs::is_symlink(path)) add_tree(sources, path);
    }
}

/// Whether the file defines `setup` or `main`.
bool starts_a_program(const Path& file) {
    const std::string text = read_source(file);
    const std::vector<Token> tokens = split_into_tokens(text);
    for (auto token = tokens.begin(); tokens.end() - token > 2; ++token) {
        const bool is_entry = (token[0].text == "void" && token[1].text == "setup") ||
                              (token[0].text == "int" && token[1].text == "main");
        if (!is_entry || token[2].text != "(") continue;
        const auto close = std::ranges::find(token, tokens.end(), ")", &Token::text);
        if (tokens.end() - close > 1 && close[1].text == "{") return true;
    }
    return false;
}

std::vector<Path> programs_among(const Sources& sources) {
    std::vector<Path> programs;
    std::ranges::copy_if(sources.tabs, std::back_inserter(programs), starts_a_program);
    std::ranges::copy_if(sources.units, std::back_inserter(programs), starts_a_program);
    return programs;
}

Sources library_at(const Path& folder) {
    Sources library;
    add_tree(library, folder / "src");
    if (!library.headers.empty()) {
        library.include_folders = {folder / "src"};
        return library;
    }
    add_folder(library, folder);
    add_folder(library, folder / "utility");
    library.include_folders = {folder, folder / "utility"};
    return library;
}

/// Returns false if there is none.
bool add_libraries_in(std::vector<Sources>& libraries, const Path& folder) {
    const auto add = [&](const Path& candidate) {
        Sources library = library_at(candidate);
        if (library.headers.empty()) return false;
        libraries.push_back(std::move(library));
        return true;
    };
    if (add(folder)) return true;
    bool found = false;
    for (const Path& path : list_folder(folder)) found |= add(path);
    return found;
}

}  // namespace

std::vector<Path> list_folder(const Path& folder) {
    std::vector<Path> paths;
    std::error_code error;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        const Path name = entry.path().filename();
        if (!name.string().starts_with('.')) paths.push_back(folder / name);
    }
    std::ranges::sort(paths);
    return paths;
}

Path real_path(const Path& path) {
    std::error_code error;
    return fs::weakly_canonical(path.empty() ? "." : path, error);
}

std::string read_source(const Path& file) {
    constexpr std::uint64_t largest = 16 << 20;
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    const std::string text = InputFile::open(file.string(), largest).read_all();
    return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
}

Sources find_sketch(const Path& path) {
    const bool is_file = !is_folder(path);
    if (is_file) InputFile::open(path.string(), InputFile::unlimited);  // Says why, if it cannot.
    if (is_file && !is_tab(path) && !is_unit(path)) {
        throw Error({path.string()}, "this is not a sketch; name an .ino file or its folder");
    }
    const Path folder = is_file ? path.parent_path() : path;
    const std::vector<Path> includes{folder / ".", folder / "src", folder / "include"};
    Sources sketch{includes};
    add_folder(sketch, folder);
    add_tree(sketch, folder / "src");
    if (sketch.tabs.empty() && sketch.units.empty()) {
        throw Error({path.string()}, "there is no .ino or .cpp file in this folder");
    }

    // As in Arduino's tools, the tab that is named after the folder comes first.
    const Path name = real_path(folder).filename();
    const auto has_name = [&](const Path& tab) { return tab.stem() == name; };
    if (std::ranges::any_of(sketch.tabs, has_name) && (!is_file || has_name(path))) {
        std::stable_partition(sketch.tabs.begin(), sketch.tabs.end(), has_name);
        return sketch;
    }

    const std::vector<Path> programs = programs_among(sketch);
    if (programs.size() <= 1) {
        std::stable_partition(sketch.tabs.begin(), sketch.tabs.end(), [&](const Path& tab) {
            return std::ranges::count(programs, tab) != 0;
        });
        return sketch;
    }
    if (!is_file) {
        throw Error({path.string()},
                    fmt::format("this folder holds several sketches, such as {} and {}; name one",
                                quote(programs[0].filename().string()),
                                quote(programs[1].filename().string())));
    }
    Sources alone{includes};
    add_file(alone, path);
    return alone;
}

std::vector<Sources> find_libraries(std::span<const std::string> folders, const Sources& sketch) {
    std::vector<Sources> libraries;
    for (const std::string& folder : folders) {
        if (!is_folder(folder)) throw Error({folder}, "--library takes a folder, and this is none");
        if (!add_libraries_in(libraries, folder)) {
            throw Error({folder},
                        "there is no library here; one has headers in its folder or in src/");
        }
    }
    const Path home = real_path(sketch.include_folders.front());
    add_libraries_in(libraries, home / "lib");
    add_libraries_in(libraries, home / "libraries");
    for (Path folder = home; folder.has_relative_path(); folder = folder.parent_path()) {
        if (lower_case(folder.filename().string()) != "examples") continue;
        Sources library = library_at(folder.parent_path());
        if (!library.headers.empty()) libraries.push_back(std::move(library));
        break;
    }
    return libraries;
}

}  // namespace ledemu::sketch
