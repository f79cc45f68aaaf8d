#include "tools/cli/console.hpp"

#include <algorithm>
#include <cstdio>

#include "support/output_file.hpp"

namespace ledemu {
namespace {

bool status_is_shown = false;

// If standard error fails there is nowhere left to say so.
void write_to_standard_error(std::string_view text) {
    const std::string whole = (status_is_shown ? "\r\x1B[K" : "") + std::string(text);
    std::fwrite(whole.data(), 1, whole.size(), stderr);
    status_is_shown = false;
}

}  // namespace

void print(std::string_view text) {
    OutputFile output("-");
    output.write(text);
    output.commit();
}

void print_message(std::string_view line) {
    write_to_standard_error(std::string(line) + '\n');
}

void show_status(std::string_view line) {
    write_to_standard_error(line);
    status_is_shown = !line.empty();
}

std::string format_table(const std::vector<TableRow>& rows, std::string_view indent) {
    constexpr std::size_t gap = 2;
    std::vector<std::size_t> widths;
    for (const TableRow& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            widths[column] = std::max(widths[column], row[column].size() + gap);
        }
    }
    std::string table;
    for (const TableRow& row : rows) {
        std::string line(indent);
        for (std::size_t column = 0; column < row.size(); ++column) {
            line += row[column];
            if (column + 1 < row.size()) line.append(widths[column] - row[column].size(), ' ');
        }
        table += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return table;
}

}  // namespace ledemu
