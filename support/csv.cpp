#include "support/csv.hpp"

#include "support/text.hpp"

namespace ledemu {

bool split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells,
                 std::string& storage) {
    if (storage.size() < line.size()) storage.resize(line.size());
    cells.clear();
    char* cell = storage.data();
    char* out = cell;
    bool in_quotes = false;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        if (c == separator && !in_quotes) {
            cells.push_back(trim({cell, static_cast<std::size_t>(out - cell)}));
            cell = out;
        } else if (c != '"') {
            *out++ = c;
        } else if (in_quotes && line.substr(at + 1).starts_with('"')) {
            *out++ = line[at++];
        } else {
            in_quotes = !in_quotes;
        }
    }
    cells.push_back(trim({cell, static_cast<std::size_t>(out - cell)}));
    return !in_quotes;
}

}  // namespace ledemu
