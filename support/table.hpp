#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

using TableRow = std::vector<std::string>;

/// Lines with the cells in columns, each column as wide as its widest cell.
std::string format_table(const std::vector<TableRow>& rows, std::string_view indent = {});

}  // namespace ledemu
