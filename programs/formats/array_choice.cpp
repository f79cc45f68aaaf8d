#include "programs/formats/array_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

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
    std::map<std::string, int> totals;
    for (const CodeArray& array : arrays) ++totals[lower_case(array.name)];
    std::map<std::string, int> seen;
    std::vector<std::string> names;
    for (const CodeArray& array : arrays) {
        const std::string key = lower_case(array.name);
        names.push_back(totals[key] > 1 ? fmt::format("{}#{}", array.name, ++seen[key])
                                        : array.name);
    }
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
        const std::optional<EngineRole> role = role_of(choice.by_engine[engine]->name);
        choice.by_colour = choice.by_colour && role && role->by_colour && role->engine == engine;
    }
    return choice;
}

// `rest` follows an array's name: `[3] = `, `+= ` or `.append(`.
bool changes_array(TokenSpan rest) {
    constexpr std::size_t longest_index = 16;
    constexpr auto methods = std::to_array<std::string_view>(
        {"append", "byteswap", "extend", "extend_from_slice", "fill", "insert", "pop", "push",
         "remove", "reverse", "splice", "unshift"});
    if (rest.size() < 3) return false;
    if (rest[0] == ".") return std::find(methods.begin(), methods.end(), rest[1]) != methods.end();
    const bool is_indexed = rest[0] == "[";
    if (is_indexed) {
        const TokenSpan index = rest.first(std::min(rest.size() - 2, longest_index));
        const auto closing = std::find(index.begin(), index.end(), "]");
        if (closing == index.end()) return false;
        rest = rest.subspan(closing - index.begin() + 1);
    }
    if (rest[0].find_first_of("+-*|&^") == 0) return rest[1] == "=";
    return is_indexed && rest[0] == "=" && rest[1] != "=" && rest[1] != "{";
}

// The array's words as it is first written, with a note if the code goes on to change it.
std::vector<Word> initial_words(const CodeArray& array, const CodeTokens& file, Program& program) {
    std::vector<Word> words = words_of(array, file);
    const TokenSpan tokens = file.code();
    for (std::size_t at = array.body.data() - tokens.data(); at < tokens.size(); ++at) {
        if (tokens[at] != array.name || !changes_array(tokens.subspan(at + 1))) continue;
        program.notes.push_back(
            fmt::format("the code at {} changes {}, but ledemu runs no code and takes the array as "
                        "it is first written",
                        file.location_of(tokens[at]).to_string(), quote(array.name)));
        break;
    }
    return words;
}

}  // namespace

const CodeArray* find_array(std::span<const CodeArray> arrays, std::string_view name,
                            const CodeTokens& file) {
    const CodeArray* found = nullptr;
    int count = 0;
    for (const CodeArray& array : arrays) {
        if (!same_name(array.name, name)) {
            const bool is_numbered = same_name(array.name, name.substr(0, name.rfind('#')));
            if (is_numbered && name.ends_with(fmt::format("#{}", ++count))) return &array;
        } else if (std::exchange(found, &array) != nullptr) {
            throw Error(file.location_of(array.body.front()),
                        fmt::format("a second array named {}; select this one as {}, or the first "
                                    "with #1",
                                    quote(name), quote(array.name + "#2")));
        }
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
    Program program{file.name()};
    if (choice.whole != nullptr) {
        program.words = initial_words(*choice.whole, file, program);
        return program;
    }
    for (int engine = 0; engine < max_engines; ++engine) {
        const CodeArray* const array = choice.by_engine[engine];
        if (array == nullptr) continue;
        place_engine_words(program, engine, initial_words(*array, file, program),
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
