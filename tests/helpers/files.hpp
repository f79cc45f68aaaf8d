#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

namespace ledemu::test {

/// A path in the checkout.
std::string source_path(std::string_view relative);

/// Other people's programs, which are not part of the project: ../shared/corpus from the checkout.
std::string corpus_path(std::string_view relative = {});
bool has_corpus();

#define SKIP_WITHOUT_CORPUS()          \
    if (!::ledemu::test::has_corpus()) \
    GTEST_SKIP() << "no corpus at " << ::ledemu::test::corpus_path()

/// These throw if they cannot.
std::string contents_of(const std::string& path);
void write_file(const std::string& path, std::string_view contents);

std::vector<std::string> lines_of(std::string_view text);

/// A new, empty folder that goes with its contents.
class TempFolder {
public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    std::string path(std::string_view name = {}) const { return path_ + '/' + std::string(name); }

    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view contents) const;
    std::string read(std::string_view name) const { return contents_of(path(name)); }

    /// Sorted, with the hidden ones.
    std::vector<std::string> names() const;

private:
    std::string path_;
};

}  // namespace ledemu::test
