#include "simulation/scenario/parser.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "simulation/scenario/chip_line.hpp"
#include "simulation/scenario/command_table.hpp"
#include "simulation/scenario/statement_parser.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

template <typename Visitor>
void for_each_scenario_line(std::string_view text, const std::string& name, Visitor visit) {
    LineReader lines(InputFile::from_memory(name, text), scenario_limits::line_length);
    while (const std::optional<std::string_view> line = lines.next()) {
        WordReader words(*line, lines.location());
        if (!words.empty()) words.placing_errors([&] { visit(words); });
    }
}

void mark_closing_expectations(std::vector<Statement>& statements) {
    for (std::size_t index = statements.size(); index-- > 0;) {
        auto* const expect = std::get_if<action::ExpectWarning>(&statements[index].action);
        if (expect == nullptr) return;
        expect->ends_scenario = true;
    }
}

}  // namespace

Scenario parse_scenario(std::string_view text, const std::string& name, const FileReader& reader) {
    if (text.size() > scenario_limits::file_size) {
        throw Error({name}, fmt::format("a scenario may be at most {}; use `repeat`, or split it",
                                        format_size(scenario_limits::file_size)));
    }
    Scenario scenario;
    ScenarioFiles files(scenario, name, reader);
    Board board;

    // All the chips come first, because signals get their names from the whole board.
    for_each_scenario_line(text, name, [&](WordReader& words) {
        if (take_command(words).name != "chip") return;
        scenario.chips.push_back(parse_chip_line(words, board, files));
    });
    if (scenario.chips.empty()) {
        throw Error({name, 1, 1},
                    "the scenario has no chip; begin it with a line such as `chip lp55231`");
    }

    StatementParser parser(scenario, board, files);
    int chips_passed = 0;
    for_each_scenario_line(text, name, [&](WordReader& words) {
        if (!words.accept("chip")) {
            parser.add(words);
        } else if (parser.in_repeat()) {
            throw Error("a chip cannot be added within `repeat`; move this line before it");
        } else {
            parser.use(chips_passed++);
        }
    });
    parser.finish();
    mark_closing_expectations(scenario.statements);
    return scenario;
}

bool has_scenario_extension(std::string_view path) {
    return lower_case(path).ends_with(".scenario");
}

bool looks_like_scenario(std::string_view text) {
    try {
        LineReader lines("", text);
        bool first = true;
        while (std::optional<std::string_view> line = lines.next()) {
            const std::string_view word = take_word(*line);
            if (word.empty() || word.starts_with('#')) continue;
            if (same_name(word, "chip") || (first && find_scenario_command(word) != nullptr)) {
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
