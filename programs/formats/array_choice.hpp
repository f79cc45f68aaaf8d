#pragma once

#include "programs/formats/code_array.hpp"

namespace ledemu {

/// The arrays of a file that make up a program: one for all of memory, or one for each engine.
struct ArrayChoice {
    const CodeArray* whole = nullptr;
    std::array<const CodeArray*, max_engines> by_engine{};
    bool by_colour = false;  ///< The engines' arrays are red, green and blue.
};

/// The one array of that name, or null. Throws an Error if there are two; `NAME#2` is the second.
const CodeArray* find_array(std::span<const CodeArray> arrays, std::string_view name,
                            const CodeTokens& file);

/// `selection` is an array's name, a name or `-` for each engine with commas between, or what the
/// names of the engines' arrays share. Throws an Error that lists the names if that leaves a doubt.
ArrayChoice choose_arrays(std::span<const CodeArray> arrays,
                          const std::optional<std::string>& selection, const CodeTokens& file);

/// Engine N's array goes to word 16 (N - 1), where the engine starts.
Program program_from_arrays(const ArrayChoice& choice, const CodeTokens& file,
                            const ChipInfo& chip);

/// Copies one engine's words there. Throws an Error at `location` if there are more than 16.
void place_engine_words(Program& program, int engine, std::vector<Word> words,
                        const Location& location);

}  // namespace ledemu
