// Runs the command for each line of manifest.txt, and compares its trace with the one kept here.

#include <cstdlib>
#include <filesystem>
#include <set>
#include <sstream>

#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

struct Golden {
    std::filesystem::path trace;  ///< From tests/golden/.
    Arguments arguments;
};

std::ostream& operator<<(std::ostream& stream, const Golden& golden) {
    std::string name = (golden.trace.parent_path() / golden.trace.stem()).string();
    for (char& letter : name) {
        if (std::isalnum(letter) == 0) letter = '_';
    }
    return stream << name;
}

std::filesystem::path golden_folder() {
    return source_path("tests/golden");
}

std::vector<Golden> manifest() {
    std::vector<Golden> goldens;
    for (const std::string& line : lines_of(contents_of(golden_folder() / "manifest.txt"))) {
        std::istringstream words(line.substr(0, line.find('#')));
        std::string word;
        if (!(words >> word)) continue;
        Golden golden{word, {"run"}};
        while (words >> word) golden.arguments.push_back(word);
        goldens.push_back(golden);
    }
    return goldens;
}

class GoldenTrace : public testing::TestWithParam<Golden> {};
INSTANTIATE_TEST_SUITE_P(, GoldenTrace, testing::ValuesIn(manifest()),
                         testing::PrintToStringParamName());

TEST_P(GoldenTrace, IsWhatBothSteppingModesWrite) {
    const std::filesystem::path path = golden_folder() / GetParam().trace;
    const char* update = std::getenv("LEDEMU_UPDATE_GOLDEN");
    for (const std::string stepping : {"tick", "event"}) {
        Arguments arguments = GetParam().arguments;
        arguments.insert(arguments.end(), {"--stepping", stepping, "--csv", "-"});
        const ProcessResult result = run_ledemu(arguments, {.folder = path.parent_path()});
        ASSERT_EQ(result.status, 0) << result.err;
        if (stepping == "tick" && update != nullptr && std::string_view(update) == "1") {
            write_file(path, result.out);
        }
        EXPECT_EQ(result.out, contents_of(path))
            << "with " << stepping << " stepping; if that is right, run tools/dev golden";
    }
}

TEST(GoldenFolder, HoldsNoTraceThatTheManifestLacks) {
    std::set<std::filesystem::path> listed;
    for (const Golden& golden : manifest()) listed.insert(golden_folder() / golden.trace);
    for (const auto& file : std::filesystem::recursive_directory_iterator(golden_folder())) {
        EXPECT_TRUE(file.path().extension() != ".csv" || listed.contains(file.path()))
            << file.path();
    }
}

}  // namespace
}  // namespace ledemu::test
