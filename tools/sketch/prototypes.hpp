#pragma once

#include <string>
#include <string_view>

namespace ledemu::sketch {

/// Declares each function that the joined tabs use before they define it. Both texts are the
/// preprocessor's output, and every line keeps its file and number.
///
/// A declaration goes just before the first use, so it may name any type that is known there.
std::string add_prototypes(std::string_view preprocessed);

}  // namespace ledemu::sketch
