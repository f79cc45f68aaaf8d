#pragma once

#include <vector>

#include "support/error.hpp"

namespace ledemu {

/// A C or C++ file as words, numbers, strings and single marks, without its comments. Tokens are
/// views into this object.
class CTokens {
public:
    using Tokens = std::vector<std::string_view>;

    CTokens(std::string_view content, std::string name);
    CTokens(const CTokens&) = delete;
    CTokens& operator=(const CTokens&) = delete;

    /// Here each preprocessor line leaves only its `#`.
    const Tokens& code() const { return code_; }

    /// What follows the `#` of each preprocessor line.
    const std::vector<Tokens>& directives() const { return directives_; }

    const std::string& name() const { return name_; }
    Location location_of(std::string_view token) const;

private:
    std::size_t token_size(std::string_view rest) const;

    std::string name_;
    std::string text_;
    Tokens code_;
    std::vector<Tokens> directives_;
};

}  // namespace ledemu
