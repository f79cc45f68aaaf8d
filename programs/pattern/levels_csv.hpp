#pragma once

#include "programs/pattern/pattern.hpp"

namespace ledemu::patterns {

inline constexpr std::uint64_t levels_csv_size_limit = std::uint64_t{64} << 20;

/// Whether the text begins as a table of levels does, however faulty.
bool is_levels_csv(std::string_view text, const std::string& name);

/// Reads a table with the columns `time_s` and `NAME.level`, as `run` or a spreadsheet writes it.
/// Other columns are ignored. `name` is for messages. Throws an Error at the first mistake.
Pattern read_levels_csv(std::string_view text, const std::string& name, const ChipInfo& chip,
                        const InputOptions& options);

}  // namespace ledemu::patterns
