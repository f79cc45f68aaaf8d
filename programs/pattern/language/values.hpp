#pragma once

#include <span>

#include "programs/pattern/language/line_scanner.hpp"
#include "programs/pattern/language/syntax.hpp"

/// The operands of a pattern's commands. Each function throws a SourceFault.
namespace ledemu::patterns {

/// `off`, a level or a percentage; and a colour if every target is an LED.
Components scan_value(LineScanner& line, bool takes_colours);

/// A name or `cubic-bezier(...)`, or at the end of the line `linear`.
Easing scan_easing(LineScanner& line);

/// Says that `name` is none of the `known` ones, and suggests the nearest or lists them.
[[noreturn]] void refuse_name(std::string_view kind, std::string_view name,
                              std::span<const std::string_view> known);

}  // namespace ledemu::patterns
