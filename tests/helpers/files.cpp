#include "tests/helpers/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace ledemu::test {

std::string source_path(std::string_view relative) {
    return LEDEMU_SOURCE_DIR "/" + std::string(relative);
}

std::string corpus_path(std::string_view relative) {
    return source_path("../shared/corpus/") + std::string(relative);
}

bool has_corpus() {
    return std::filesystem::is_directory(corpus_path());
}

std::string contents_of(const std::string& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    std::ostringstream contents;
    contents << file.rdbuf();
    return contents.str();
}

void write_file(const std::string& path, std::string_view contents) {
    std::ofstream file(path, std::ios::binary);
    if (!(file << contents << std::flush)) throw std::runtime_error("cannot write " + path);
}

std::vector<std::string> lines_of(std::string_view text) {
    std::istringstream stream{std::string(text)};
    std::vector<std::string> lines;
    for (std::string line; std::getline(stream, line);) lines.push_back(line);
    return lines;
}

TempFolder::TempFolder() : path_(std::filesystem::temp_directory_path() / "ledemu-test-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string TempFolder::write(std::string_view name, std::string_view contents) const {
    write_file(path(name), contents);
    return path(name);
}

std::vector<std::string> TempFolder::names() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(path_)) {
        names.push_back(entry.path().filename());
    }
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace ledemu::test
