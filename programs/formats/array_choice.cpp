#include "programs/formats/array_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/names.hpp"
#include "programs/formats/choice.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

/// What a name such as `blink_red` or `engine2_program` says about its array.
struct EngineRole {
    int engine = 0;
    bool by_colour = false;
    std::string stem;  ///< The rest of the name, in lower case.
};

// `blinkRed` and `BLINK_RED` both give "blink red", and `ENGINE_1` gives "engine1".
std::string words_of_name(std::string_view name) {
    std::string words;
    for (std::size_t at = 0; at < name.size(); ++at) {
        const bool is_upper = name[at] >= 'A' && name[at] <= 'Z';
        const bool after_lower =
            at > 0 && ((name[at - 1] >= 'a' && name[at - 1] <= 'z') || is_digit(name[at - 1]));
        const bool before_digit = at + 1 < name.size() && is_digit(name[at + 1]);
        if ((is_upper && after_lower) || (name[at] == '_' && !before_digit)) words += ' ';
        if (name[at] != '_') words += name[at];
    }
    return lower_case(words);
}

std::optional<EngineRole> role_of(std::string_view name) {
    constexpr auto colours = std::to_array<std::string_view>({"red", "green", "blue"});
    const std::string text = words_of_name(name);
    std::vector<std::string_view> words = split_words(text);
    for (std::size_t index = words.size(); index-- > 0;) {
        for (int engine = 0; engine < max_engines; ++engine) {
            const std::string_view word = words[index];
            const bool by_colour = word == colours[engine] || word == colours[engine].substr(0, 1);
            const bool by_number = word == fmt::format("engine{}", engine + 1) ||
                                   word == fmt::format("eng{}", engine + 1);
            if (!by_colour && !by_number) continue;
            words.erase(words.begin() + index);
            return EngineRole{engine, by_colour, join(words, " ")};
        }
    }
    return std::nullopt;
}

// The arrays whose names differ only in their engine. Without a `stem`, that must be all of them.
std::optional<ArrayChoice> group_by_names(std::span<const CodeArray> arrays,
                                          const std::optional<std::string>& stem) {
    std::optional<EngineRole> first;
    ArrayChoice choice;
    for (const CodeArray& array : arrays) {
        const std::optional<EngineRole> role = role_of(array.name);
        if (stem && (!role || role->stem != words_of_name(*stem))) continue;
        if (!role) return std::nullopt;
        const EngineRole& model = first ? *first : first.emplace(*role);
        if (role->stem != model.stem || role->by_colour != model.by_colour ||
            choice.by_engine[role->engine] != nullptr) {
            return std::nullopt;
        }
        choice.by_engine[role->engine] = &array;
        choice.by_colour = role->by_colour;
    }
    return first ? std::optional(choice) : std::nullopt;
}

std::string how_to_choose_arrays(std::span<const CodeArray> arrays) {
    std::vector<std::string> names;
    for (const CodeArray& array : arrays) names.push_back(array.name);
    return how_to_choose(names) +
           (arrays.size() > 1 ? ", or give one for each engine, as in --select A,B,C" : "");
}

[[noreturn]] void refuse_array_name(std::span<const CodeArray> arrays, std::string_view name,
                                    const CodeTokens& file) {
    throw Error({file.name()},
                fmt::format("no array is named {}; {}", quote(name), how_to_choose_arrays(arrays)));
}

ArrayChoice listed_arrays(std::span<const CodeArray> arrays, std::string_view list,
                          const CodeTokens& file) {
    const std::vector<std::string_view> names = split(list, ',');
    if (names.size() > max_engines) {
        throw Error({file.name()},
                    fmt::format("--select names {} arrays, but there are at most {} engines",
                                names.size(), max_engines));
    }
    if (list.find_first_not_of("-, ") == std::string_view::npos)
        refuse_array_name(arrays, list, file);
    ArrayChoice choice{.by_colour = true};
    for (int engine = 0; engine < std::ssize(names); ++engine) {
        if (names[engine] == "-" || names[engine].empty()) continue;
        choice.by_engine[engine] = find_array(arrays, names[engine], file);
        if (choice.by_engine[engine] == nullptr) refuse_array_name(arrays, names[engine], file);
        const std::optional<EngineRole> role = role_of(names[engine]);
        choice.by_colour = choice.by_colour && role && role->by_colour && role->engine == engine;
    }
    return choice;
}

}  // namespace

const CodeArray* find_array(std::span<const CodeArray> arrays, std::string_view name,
                            const CodeTokens& file) {
    const CodeArray* found = nullptr;
    for (const CodeArray& array : arrays) {
        if (!same_name(array.name, name)) continue;
        if (found != nullptr) {
            throw Error(
                file.location_of(array.body.front()),
                fmt::format("a second array named {}; copy the one you mean to a file of its own",
                            quote(name)));
        }
        found = &array;
    }
    return found;
}

ArrayChoice choose_arrays(std::span<const CodeArray> arrays,
                          const std::optional<std::string>& selection, const CodeTokens& file) {
    if (arrays.empty()) throw Error({file.name()}, "the file holds no array of numbers");
    if (selection && selection->find(',') != std::string::npos)
        return listed_arrays(arrays, *selection, file);
    if (!selection && arrays.size() == 1) return {&arrays.front()};
    if (const CodeArray* const named = selection ? find_array(arrays, *selection, file) : nullptr)
        return {named};
    if (const std::optional<ArrayChoice> group = group_by_names(arrays, selection)) return *group;
    if (selection) refuse_array_name(arrays, *selection, file);
    throw Error({file.name()}, fmt::format("the file holds {} arrays; {}", arrays.size(),
                                           how_to_choose_arrays(arrays)));
}

Program program_from_arrays(const ArrayChoice& choice, const CodeTokens& file,
                            const ChipInfo& chip) {
    if (choice.whole != nullptr) return {file.name(), words_of(*choice.whole, file)};
    Program program{file.name()};
    for (int engine = 0; engine < max_engines; ++engine) {
        const CodeArray* const array = choice.by_engine[engine];
        if (array == nullptr) continue;
        place_engine_words(program, engine, words_of(*array, file),
                           file.location_of(array->body.front()));
    }
    if (choice.by_colour) program.settings = rgb_order_settings(chip);
    return program;
}

void place_engine_words(Program& program, int engine, std::vector<Word> words,
                        const Location& location) {
    constexpr std::size_t page = EngineRegisters::words_per_page;
    drop_trailing_zeros(words);
    if (words.size() > page) {
        throw Error(location, fmt::format("this array has {} words, but one engine's may have only "
                                          "{}; shorten it [program-truncated]",
                                          words.size(), page));
    }
    program.words.resize(max_engines * page);
    std::copy(words.begin(), words.end(), program.words.begin() + engine * page);
    program.starts[engine] = engine * page;
}

}  // namespace ledemu
