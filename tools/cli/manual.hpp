#pragma once

#include <span>

#include "tools/cli/command.hpp"

namespace ledemu {

/// The man page, in roff, from the same data as `--help`.
std::string manual_page(std::span<const Usage> usages, std::string_view version);

}  // namespace ledemu
