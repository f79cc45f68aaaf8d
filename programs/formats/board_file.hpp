#pragma once

#include <map>

#include "programs/formats/code_array.hpp"

namespace ledemu {

/// The predefined patterns of a Linux board file: tables of `struct lp55xx_predef_pattern`, whose
/// `.r`, `.g` and `.b` name arrays of bytes. Any other C file simply has no patterns.
class BoardFile {
public:
    /// Both must outlive this object.
    BoardFile(const CodeTokens& file, std::span<const CodeArray> arrays);

    bool has_patterns() const { return !patterns_.empty(); }

    /// False if `selection` is meant for arrays.
    bool has_pattern_for(const std::optional<std::string>& selection) const;

    /// What Linux runs when the pattern's number is written to `led_pattern`. `selection` is that
    /// number, or `TABLE/NUMBER`, and may be left out if there is only one pattern.
    Program pattern(const std::optional<std::string>& selection, const ChipInfo& chip) const;

private:
    /// One element of a table of structures.
    struct Entry {
        std::string_view table;
        int number = 0;          ///< From 1.
        std::string_view doubt;  ///< A token before the entry's end that makes the number unsure.
        std::map<std::string_view, TokenSpan> members;
    };

    std::size_t read_table(std::size_t brace);
    const Entry& choose(const std::optional<std::string>& selection) const;
    std::vector<Word> words_of_colour(const Entry& entry, std::string_view colour,
                                      Program& program) const;
    std::vector<Word> words_of_array(std::string_view name) const;
    std::size_t size_in_bytes(TokenSpan value) const;
    void add_currents(Program& program, const ChipInfo& chip) const;

    const CodeTokens* file_;
    std::span<const CodeArray> arrays_;
    std::vector<Entry> patterns_;
    std::vector<Entry> leds_;  ///< Those of `struct lp55xx_led_config`.
};

}  // namespace ledemu
