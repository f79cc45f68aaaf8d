// Runs the commands of the manual's pages, as a reader would, and compares what they print.

#include <gmock/gmock.h>

#include <filesystem>

#include "tests/docs/markdown.hpp"
#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

/// Whether `actual` is `shown`, in which a line of three dots stands for any number of lines.
bool matches(std::span<const std::string> shown, std::span<const std::string> actual) {
    if (shown.empty()) return actual.empty();
    if (shown.front() == "...") {
        return matches(shown.subspan(1), actual) ||
               (!actual.empty() && matches(shown, actual.subspan(1)));
    }
    return !actual.empty() && shown.front() == actual.front() &&
           matches(shown.subspan(1), actual.subspan(1));
}

/// The NAME of a paragraph that ends with "as `NAME`:", and otherwise nothing.
std::string name_to_save_as(const std::string& paragraph) {
    const std::string opening = " as `";
    const std::size_t at = paragraph.rfind(opening);
    if (at == std::string::npos || !paragraph.ends_with("`:")) return {};
    const std::size_t first = at + opening.size();
    return paragraph.substr(first, paragraph.size() - 2 - first);
}

/// A reader in a folder that looks like the top of a checkout, with build/bin on the PATH.
class PageCommands : public testing::TestWithParam<std::string> {
protected:
    PageCommands() {
        std::filesystem::create_directories(folder_.path("build/bin"));
        std::filesystem::create_directories(folder_.path("docs/images"));
        std::filesystem::create_symlink(ledemu_path(), folder_.path("build/bin/ledemu"));
        std::filesystem::create_directory_symlink(source_path("examples"),
                                                  folder_.path("examples"));
    }

    void follow(const CodeBlock& block) {
        if (block.language == "console") {
            compare_output(block.lines);
        } else if (block.language == "sh") {
            require_success(block.lines);
        } else if (const std::string name = name_to_save_as(block.lead); !name.empty()) {
            folder_.write(name, joined(block.lines));
        }
    }

    /// The pictures that the commands drew must be those that the manual shows.
    void compare_pictures() const {
        for (const auto& file : std::filesystem::directory_iterator(folder_.path("docs/images"))) {
            const std::string path = "docs/images/" + file.path().filename().string();
            EXPECT_TRUE(folder_.read(path) == contents_of(source_path(path)))
                << path << " is out of date; run the page's command again";
        }
    }

    int commands_run() const { return commands_run_; }

private:
    ProcessResult type(const std::string& command) {
        ++commands_run_;
        return run_process({"sh", "-c", "PATH=$PWD/build/bin:$PATH; exec 2>&1; " + command},
                           {.folder = folder_.path()});
    }

    void require_success(const std::vector<std::string>& commands) {
        for (const std::string& command : commands) {
            if (command.starts_with("tools/dev ")) continue;  // It builds and runs this test.
            const ProcessResult result = type(command);
            EXPECT_EQ(result.status, 0) << command << '\n' << result.out;
        }
    }

    /// A command is a line that begins with "$ ". Its output follows.
    void compare_output(const std::vector<std::string>& lines) {
        for (auto line = lines.begin(); line != lines.end();) {
            ASSERT_THAT(*line, testing::StartsWith("$ "));
            const std::string command = (line++)->substr(2);
            std::vector<std::string> shown;
            while (line != lines.end() && !line->starts_with("$ ")) shown.push_back(*line++);

            const std::string actual = type(command).out;
            EXPECT_TRUE(matches(shown, lines_of(actual))) << "$ " << command << "\nprints\n"
                                                          << actual << "but the page shows\n"
                                                          << joined(shown);
        }
    }

    TempFolder folder_;
    int commands_run_ = 0;
};

TEST_P(PageCommands, DoWhatThePageShows) {
    for (const CodeBlock& block : read_page(GetParam()).blocks) follow(block);
    compare_pictures();
    EXPECT_GT(commands_run(), 0);
}

INSTANTIATE_TEST_SUITE_P(Manual, PageCommands,
                         testing::Values("README.md", "docs/tutorial.md", "docs/usage.md",
                                         "docs/assembler.md", "docs/check.md", "docs/traces.md",
                                         "docs/pictures.md", "docs/patterns.md"));

}  // namespace
}  // namespace ledemu::test
