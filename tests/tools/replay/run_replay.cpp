#include "run_replay.hpp"

namespace ledemu::test {

Conversation lighting(int current_read) {
    return {{0, {0x00, 0x40}},
            {1000, {0x36, 0x5B}},
            {2000, {0x10, 0x01}, {}, 0x50},
            {3000, {0x26}, {current_read, 0xAF}},
            {100'000, {0x16, 0x80}}};
}

ProcessResult replay(const std::string& capture, const Arguments& more) {
    Arguments arguments{"replay", "--chip", "lp55231", "-"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_ledemu(arguments, {.input = capture});
}

double time_of_lighting(const std::string& capture, Arguments more) {
    more.insert(more.end(), {"--csv", "-", "--signals", "D1.level"});
    for (const std::string& row : lines_of(replay(capture, more).out)) {
        if (row.ends_with(",128")) return std::stod(row);
    }
    return -1;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string sample_capture(const std::string& name) {
    return contents_of(source_path("tests/tools/replay/cases/" + name));
}

std::string written_values(const std::string& capture, Arguments more) {
    more.emplace_back("--list");
    const ProcessResult result = replay(capture, more);
    std::string values;
    for (const std::string& line : lines_of(result.out)) {
        if (line.find("  write ") == std::string::npos) continue;
        values += ' ' + line.substr(line.find(" = 0x") + 5, 2);
    }
    return values.empty() ? result.err : values.substr(1);
}

std::string without_lines(const std::string& text, const std::string& containing) {
    std::string rest;
    for (const std::string& line : lines_of(text)) {
        if (line.find(containing) == std::string::npos) rest += line + '\n';
    }
    return rest;
}

}  // namespace ledemu::test
