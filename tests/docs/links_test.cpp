#include <gmock/gmock.h>

#include <filesystem>

#include "tests/docs/markdown.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

namespace fs = std::filesystem;

/// As paths in the checkout.
std::vector<std::string> pages_in_docs() {
    std::vector<std::string> pages;
    for (const fs::path& path : fs::recursive_directory_iterator(source_path("docs"))) {
        if (path.extension() == ".md") pages.push_back(fs::relative(path, source_path("")));
    }
    return pages;
}

void expect_target(const fs::path& page, const std::string& link) {
    SCOPED_TRACE(page.string() + " links to " + link);
    const std::size_t hash = link.find('#');
    const fs::path target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
    ASSERT_TRUE(fs::exists(source_path(target.string())));
    if (hash != std::string::npos) {
        EXPECT_THAT(read_page(target).anchors, testing::Contains(link.substr(hash + 1)));
    }
}

TEST(ManualLinks, LeadToAFileAndAHeading) {
    std::vector<std::string> pages = pages_in_docs();
    pages.emplace_back("README.md");
    for (const std::string& page : pages) {
        for (const std::string& link : read_page(page).links) {
            if (!link.starts_with("http")) expect_target(page, link);
        }
    }
}

TEST(ManualLinks, ReachEveryPageFromTheReadme) {
    const std::vector<std::string> links = read_page("README.md").links;
    for (const std::string& page : pages_in_docs()) EXPECT_THAT(links, testing::Contains(page));
}

}  // namespace
}  // namespace ledemu::test
