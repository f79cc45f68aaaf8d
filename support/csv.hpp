#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledemu {

/// What spreadsheets put between cells.
inline constexpr std::string_view csv_separators = ",;\t|";

/// Splits a line into trimmed cells without their quotes, which point into `storage`. False if a
/// quote is left open.
bool split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells,
                 std::string& storage);

}  // namespace ledemu
