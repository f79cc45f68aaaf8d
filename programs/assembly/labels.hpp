#pragma once

#include <unordered_map>

#include "programs/program.hpp"

namespace ledemu {

/// The labels of one source. Letter case does not matter. Mistakes are SourceFaults.
class Labels {
public:
    static constexpr std::size_t most_labels = 1000;
    static constexpr std::size_t longest_name = 64;

    void define(std::string_view name, int address, int line);

    /// The address that `LABEL`, `LABEL + N` or `LABEL - N` stands for. Nothing if `operand` looks
    /// like a number.
    std::optional<int> evaluate(std::string_view operand) const;

    /// In the order of their definition.
    const std::vector<Program::Label>& all() const { return labels_; }

private:
    struct Definition {
        int address;
        int line;
    };

    std::vector<Program::Label> labels_;
    std::unordered_map<std::string, Definition> by_name_;
};

}  // namespace ledemu
