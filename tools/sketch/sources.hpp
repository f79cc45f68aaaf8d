#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

/// Finding the files of a sketch and its libraries. The functions throw an Error that names the
/// path if it is not what they look for.
namespace ledemu::sketch {

using Path = std::filesystem::path;

/// A sketch or a library.
struct Sources {
    std::vector<Path> include_folders;
    std::vector<Path> tabs;   ///< The `.ino` files, in the order in which they are joined.
    std::vector<Path> units;  ///< The C and C++ files.
    std::vector<Path> headers;
};

/// `path` is a sketch's folder or a file in it. If the folder holds other sketches too, a file is
/// taken alone.
Sources find_sketch(const Path& path);

/// The libraries that the sketch may include, best first: those in `folders`, each of which is a
/// library or holds several; those in the sketch's `lib` and `libraries`; and the one that has the
/// sketch among its examples.
std::vector<Sources> find_libraries(std::span<const std::string> folders, const Sources& sketch);

/// Sorted, and without hidden files. A folder that does not exist is empty.
std::vector<Path> list_folder(const Path& folder);

/// The one spelling that all paths to a file share.
Path real_path(const Path& path);

/// The text of a source file, without a byte-order mark.
std::string read_source(const Path& file);

}  // namespace ledemu::sketch
