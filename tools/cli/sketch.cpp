#include <cstdio>

#include "support/text.hpp"
#include "tools/cli/board_options.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/recorded_run.hpp"
#include "tools/host/private_folder.hpp"
#include "tools/sketch/build.hpp"
#include "tools/sketch/player.hpp"
#include "tools/sketch/wiring.hpp"

namespace ledemu {
namespace {

class SketchCommand final : public Command {
public:
    Usage usage() override {
        return {
            "sketch",
            "Compile an Arduino sketch and run it against the board",
            {{"Sketch",
              {{"SKETCH", "", "An .ino file or its folder", &path_},
               {"--library", "DIR", "A library, or a folder of libraries", &libraries_},
               {"--pin", "NUMBER=PIN", "Wire an Arduino pin to a chip's: 15=EN", &pins_},
               {"--time", "TIME", "When the sketch is stopped (default 10s)", &time_}}},
             board_.group(),
             traces_.group(),
             warnings_.group()},
            {"ledemu sketch --chip lp55231 examples/comet --pin 4=EN --pin 2=INT",
             "ledemu sketch --chip lp5562 demo.ino --library ~/Arduino/libraries --svg out.svg"}};
    }

    ExitStatus run() override {
        const Time end = traces_.end_time(time_);
        const Time run_on = board_.run_on();
        const Plan plan = board_.plan();
        const sketch::Sources sources = sketch::find_sketch(path_);
        const std::vector<sketch::Sources> libraries = sketch::find_libraries(libraries_, sources);
        RecordedRun run(plan, traces_, warnings_, input_paths(sources, libraries));
        const std::string wiring = describe_wiring(run.simulation().board());

        const PrivateFolder folder;
        const std::optional<std::string> failure = sketch::play_sketch(
            {.program = sketch::build_sketch(sources, libraries, folder.path()),
             .wiring = wiring,
             .end = end,
             .on_serial = traces_.uses_standard_output() ? print_to_standard_error : print,
             .on_note = [](std::string_view note) { print_message("note: " + printable(note)); }},
            run.simulation());
        if (failure) {
            print_message(Error({path_}, *failure).what());
        } else {
            run.run_on(run_on);
        }
        // Standard output is the sketch's.
        const ExitStatus status =
            run.finish([](std::string_view summary) { print_message(trim(summary)); });
        return failure ? ExitStatus::failure : status;
    }

private:
    static void print_to_standard_error(std::string_view text) {
        std::fwrite(text.data(), 1, text.size(), stderr);
    }

    /// No trace may replace one of these. The first gives the pictures their title.
    static std::vector<std::string> input_paths(const sketch::Sources& sources,
                                                std::vector<sketch::Sources> libraries) {
        std::vector<std::string> paths;
        libraries.insert(libraries.begin(), sources);
        for (const sketch::Sources& each : libraries) {
            for (const auto* files : {&each.tabs, &each.units, &each.headers}) {
                paths.insert(paths.end(), files->begin(), files->end());
            }
        }
        return paths;
    }

    std::string describe_wiring(const Board& board) const {
        std::string wiring = sketch::describe_board(board, board_.inputs());
        for (const std::string& pin : pins_) {
            wiring += parse_option("--pin", pin, [&](std::string_view text) {
                return sketch::describe_wire(board, text);
            });
        }
        return wiring;
    }

    std::string path_;
    std::vector<std::string> libraries_;
    std::vector<std::string> pins_;
    std::optional<std::string> time_;
    BoardOptions board_;
    TraceOptions traces_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_sketch_command() {
    return std::make_unique<SketchCommand>();
}

}  // namespace ledemu
