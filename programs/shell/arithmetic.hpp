#pragma once

#include "programs/shell/expansion.hpp"

namespace ledemu::shell {

/// The value of the inside of `$((...))`: numbers, variables, parentheses and `+ - * / %`, within
/// 32 bits. Throws an Error without a location for anything else.
std::int64_t evaluate_arithmetic(std::string_view expression, const Environment& environment);

/// A whole number as C writes it: decimal, hex after `0x`, or octal after `0`.
std::optional<std::int64_t> to_c_integer(std::string_view text);

}  // namespace ledemu::shell
