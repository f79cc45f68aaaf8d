#pragma once

#include <span>
#include <string>
#include <vector>

namespace ledemu::test {

struct CodeBlock {
    std::string language;
    std::string lead;  ///< The paragraph before it, on one line.
    std::vector<std::string> lines;
};

struct ManualPage {
    std::vector<CodeBlock> blocks;
    std::vector<std::string> anchors;  ///< Of its headings, as GitHub makes them.
    std::vector<std::string> links;    ///< Their targets, as written.
};

/// Reads a Markdown file, given its path in the checkout.
ManualPage read_page(const std::string& path);

/// The lines, each with a newline.
std::string joined(std::span<const std::string> lines);

}  // namespace ledemu::test
