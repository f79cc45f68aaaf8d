#include <fmt/format.h>

#include "programs/writer.hpp"
#include "support/numbers.hpp"
#include "tools/cli/board_options.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/option_value.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/recorded_run.hpp"
#include "tools/replay/replayer.hpp"

namespace ledemu {
namespace {

std::string describe_replay(std::string_view format, const Replayer::Counts& counts) {
    return fmt::format(
        "Capture in the format of {}\n"
        "  Transfers: {} played, {} for other addresses skipped\n"
        "  Reads: {} bytes compared\n"
        "  Differences: {}\n",
        format, counts.played, counts.skipped, counts.reads, counts.differences);
}

class ReplayCommand final : public Command {
public:
    Usage usage() override {
        return {"replay",
                "Play a bus capture from a real board, and compare what the chip answered",
                {{"Capture",
                  {{"CAPTURE", "", "A logic analyser's export, a VCD, or Linux ftrace", &path_},
                   {"--list", "", "Print each access by register and field", &list_},
                   {"--program", "FILE", "Write out the program that was loaded", &program_path_},
                   {"--bus", "N|NAME", "The i2c-N or the analyser to play, if several fit", &bus_},
                   {"--scl", "NAME", "A waveform's clock, if it is not named SCL", &scl_},
                   {"--sda", "NAME", "A waveform's data, if it is not named SDA", &sda_},
                   {"--sample-rate", "FREQUENCY", "Of sigrok or PulseView: 4MHz", &sample_rate_},
                   {"--address-bits", "7|8", "How the capture writes addresses", &address_bits_}}},
                 board_.group(),
                 traces_.group(),
                 warnings_.group()},
                {"ledemu replay --chip lp55231 capture.csv --list --run-on 5s",
                 "ledemu replay --chip lp5562 sigrok.txt --sample-rate 4MHz --vcd leds.vcd"}};
    }

    ExitStatus run() override {
        if (list_ && traces_.uses_standard_output()) {
            throw Error("--list and a trace cannot both go to standard output");
        }
        const Time run_on = board_.run_on();
        const Plan plan = board_.plan();
        LineReader lines(InputFile::open(path_, InputFile::unlimited));
        RecordedRun run(plan, traces_, warnings_, {&path_, 1});
        const Board& board = run.simulation().board();
        const CaptureOptions options = capture_options(board);
        if (program_path_) check_program_output(board);

        OutputFile report("-");
        const std::string name = lines.name();
        Replayer replayer(run.simulation(), name, hooks(report, run.warnings()));
        const CaptureResult result = read_capture(lines, options, replayer);
        replayer.finish();
        report.flush();
        if (result.cut_off) {
            run.warnings().warn(
                Warning::truncated_capture,
                result.cut_off->to_string() +
                    ": the last line is cut off, and left out; let the export finish, or "
                    "delete that line");
        }
        if (replayer.counts().played == 0) throw nothing_played(name, replayer, board);
        if (program_path_) save_program(replayer.loaded_program(0), board.chip(0).info());

        run.run_on(run_on);
        const ExitStatus status = run.finish();
        if (!traces_.uses_standard_output())
            print(describe_replay(result.format, replayer.counts()));
        return replayer.counts().differences > 0 ? ExitStatus::failure : status;
    }

private:
    CaptureOptions capture_options(const Board& board) const {
        CaptureOptions options{.bus = bus_, .scl = scl_, .sda = sda_};
        for (int chip = 0; chip < board.chip_count(); ++chip) {
            const Byte address = board.chip(chip).i2c_address();
            options.addresses.set(address);
            if (const std::optional<Byte> reset = board.chip(chip).info().reset_register) {
                options.reset_registers[address] = *reset;
            }
        }
        if (address_bits_) {
            options.address_bits = parse_integer(*address_bits_, "--address-bits", 7, 8);
        }
        if (sample_rate_) {
            options.sample_rate = parse_option("--sample-rate", *sample_rate_, parse_frequency);
            if (options.sample_rate < hertz(1)) throw Error("--sample-rate must be 1 Hz or more");
        }
        return options;
    }

    void check_program_output(const Board& board) const {
        if (board.chip_count() > 1) throw Error("--program needs a single --chip");
        instructions_of(board.chip(0).info());
        std::vector<std::string> outputs = traces_.output_paths();
        outputs.push_back(program_path_.value_or("-"));
        if (outputs.back() == "-")
            throw Error("--program needs a file, whose name gives the format");
        check_output_paths(outputs, {&path_, 1});
    }

    void save_program(Program program, const ChipInfo& chip) const {
        if (program.words.empty()) throw Error({path_}, "the capture loads no program");
        program.name = path_;
        fit_to_chip(program, chip);
        const std::string path = program_path_.value_or("-");
        write_program(program, chip, path);
        for (const std::string& omission : omissions(program, chip, format_for_output(path))) {
            print_message("note: " + omission);
        }
    }

    Replayer::Hooks hooks(Sink& report, WarningPrinter& warnings) const {
        Replayer::Hooks hooks{
            .note = [](const std::string& note) { print_message("note: " + note); },
            .incomplete =
                [&](const Location& location, const std::string& what) {
                    report.flush();
                    warnings.warn(Warning::incomplete_capture,
                                  location.to_string() + ": " + what +
                                      ". The gap can explain later warnings and differences");
                },
            .difference =
                [&](const Location& location, const std::string& difference) {
                    report.flush();
                    print_message(location.to_string() + ": difference: " + difference);
                }};
        if (list_) hooks.list = [&](const std::string& line) { report.write(line); };
        return hooks;
    }

    Error nothing_played(const std::string& capture, const Replayer& replayer,
                         const Board& board) const {
        const std::optional<Byte> other = replayer.first_other_address();
        if (!other && bus_) {
            const std::string bus = to_integer(*bus_) ? "i2c-" + *bus_ : quote(*bus_);
            return {{capture}, "the capture has no traffic on " + bus + "; check --bus"};
        }
        if (!other) return {{capture}, "the capture has no bus traffic"};
        return {{capture},
                fmt::format("no transfer is for the address 0x{:02X}; the first is for 0x{:02X}. "
                            "Give the chip's with --chip CHIP@ADDRESS, or check --address-bits",
                            board.chip(0).i2c_address(), *other)};
    }

    std::string path_;
    bool list_ = false;
    std::optional<std::string> program_path_;
    std::optional<std::string> bus_;
    std::optional<std::string> scl_;
    std::optional<std::string> sda_;
    std::optional<std::string> sample_rate_;
    std::optional<std::string> address_bits_;
    BoardOptions board_;
    TraceOptions traces_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_replay_command() {
    return std::make_unique<ReplayCommand>();
}

}  // namespace ledemu
