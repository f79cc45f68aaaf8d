#include "tests/docs/markdown.hpp"

#include <cctype>
#include <utility>

#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

std::string anchor_of(const std::string& heading) {
    std::string anchor;
    for (const unsigned char letter : heading.substr(heading.find(' ') + 1)) {
        if (letter == ' ') {
            anchor += '-';
        } else if (std::isalnum(letter) || letter == '-' || letter == '_') {
            anchor += static_cast<char>(std::tolower(letter));
        }
    }
    return anchor;
}

void add_links(const std::string& line, std::vector<std::string>& links) {
    for (std::size_t at = line.find("]("); at != std::string::npos; at = line.find("](", at)) {
        at += 2;
        links.push_back(line.substr(at, line.find(')', at) - at));
    }
}

}  // namespace

ManualPage read_page(const std::string& path) {
    ManualPage page;
    std::string paragraph;
    bool in_block = false;
    bool after_gap = false;
    for (const std::string& line : lines_of(contents_of(source_path(path)))) {
        if (line.starts_with("```")) {
            in_block = !in_block;
            if (in_block) page.blocks.push_back({line.substr(3), std::exchange(paragraph, {})});
        } else if (in_block) {
            page.blocks.back().lines.push_back(line);
        } else if (line.starts_with('#')) {
            page.anchors.push_back(anchor_of(line));
        } else if (!line.empty()) {
            if (after_gap) paragraph.clear();
            paragraph += ' ' + line;
            add_links(line, page.links);
        }
        after_gap = line.empty();
    }
    return page;
}

std::string joined(std::span<const std::string> lines) {
    std::string text;
    for (const std::string& line : lines) text += line + '\n';
    return text;
}

}  // namespace ledemu::test
