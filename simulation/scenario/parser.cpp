#include "simulation/scenario/parser.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "simulation/scenario/commands.hpp"
#include "simulation/scenario/placement.hpp"
#include "simulation/scenario/statement_parser.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

template <typename Visitor>
void for_each_script_line(std::string_view text, const std::string& name, Visitor visit) {
    LineReader lines(InputFile::from_memory(name, text), script_limits::line_length);
    while (const std::optional<std::string_view> line = lines.next()) {
        Words words(*line, lines.location());
        if (!words.empty()) words.placing_errors([&] { visit(words); });
    }
}

void mark_closing_expectations(std::vector<Statement>& statements) {
    for (std::size_t index = statements.size(); index-- > 0;) {
        auto* const expect = std::get_if<action::ExpectWarning>(&statements[index].action);
        if (expect == nullptr) return;
        expect->ends_script = true;
    }
}

}  // namespace

Script parse_script(std::string_view text, const std::string& name, const FileReader& reader) {
    if (text.size() > script_limits::file_size) {
        throw Error({name}, fmt::format("a scenario may be at most {}; use `repeat`, or split it",
                                        format_size(script_limits::file_size)));
    }
    Script script;
    ScriptFiles files(script, name, reader);
    Board board;

    // All the chips come first, because signals get their names from the whole board.
    for_each_script_line(text, name, [&](Words& words) {
        if (take_command(words).name != "chip") return;
        script.chips.push_back(parse_placement(words, board, files));
    });
    if (script.chips.empty()) {
        throw Error({name, 1, 1},
                    "the scenario has no chip; begin it with a line such as `chip lp55231`");
    }

    StatementParser parser(script, board, files);
    int chips_passed = 0;
    for_each_script_line(text, name, [&](Words& words) {
        if (!words.accept("chip")) {
            parser.add(words);
        } else if (parser.in_repeat()) {
            throw Error("a chip cannot be added within `repeat`; move this line before it");
        } else {
            parser.use(chips_passed++);
        }
    });
    parser.finish();
    mark_closing_expectations(script.statements);
    return script;
}

bool has_script_extension(std::string_view path) {
    return lower_case(path).ends_with(".scenario");
}

bool looks_like_script(std::string_view text) {
    try {
        LineReader lines("", text);
        bool first = true;
        while (std::optional<std::string_view> line = lines.next()) {
            const std::string_view word = take_word(*line);
            if (word.empty() || word.starts_with('#')) continue;
            if (same_name(word, "chip") || (first && find_script_command(word) != nullptr)) {
                return true;
            }
            first = false;
        }
        return false;
    } catch (const Error&) {
        return false;  // It is not text.
    }
}

}  // namespace ledemu
