#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/input_file.hpp"
#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "tools/cli/board_options.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/console_observer.hpp"
#include "tools/cli/output_paths.hpp"
#include "tools/cli/program_options.hpp"
#include "tools/device/bus_events.hpp"
#include "tools/device/identification.hpp"
#include "tools/device/linux_port.hpp"
#include "tools/device/playable.hpp"
#include "tools/device/player.hpp"
#include "tools/device/result_table.hpp"
#include "tools/device/scenario_paths.hpp"

namespace ledemu {
namespace {

OptionGroup without_options(OptionGroup group, const std::set<std::string>& names) {
    std::erase_if(group.options,
                  [&](const Option& option) { return names.contains(option.names); });
    return group;
}

/// As a shell reports a command that the signal ended.
ExitStatus status_after_signal(int signal) {
    return static_cast<ExitStatus>(128 + signal);
}

/// All that will be sent, read and checked before the bus is opened.
struct DeviceJob {
    std::vector<ChipPlacement> chips;
    std::vector<action::Load> programs;  ///< None, or one for each chip.
    std::vector<device::Trial> trials;
    std::vector<std::string> input_paths;
    double tolerance = device::datasheet_tolerance;
};

void note_programs(const DeviceJob& job, WarningPrinter& warnings) {
    for (const action::Load& load : job.programs) warnings.note_program(load.program);
    for (const device::Trial& trial : job.trials) {
        for (const Statement& statement : trial.scenario.statements) {
            const auto* load = std::get_if<action::Load>(&statement.action);
            if (load != nullptr) warnings.note_program(load->program);
        }
    }
}

class DeviceCommand final : public Command {
public:
    Usage usage() override {
        return {
            "device",
            "Start a program on a real chip, or compare the chip with the model",
            {{"What to do",
              {{"FILE", "",
                "A program or pattern, one for each chip; or scenarios, or their folder", &paths_},
               {"--bus", "N", "The N of /dev/i2c-N; it has no default", &bus_},
               {"--experiments", "", "Play the experiments that come with ledemu", &experiments_},
               {"--stop", "", "Darken the chips, after the scenarios if there are any", &stop_},
               {"--save", "FILE", "Keep the conversation, for `replay`", &save_path_}}},
             board_group(),
             without_options(program_.program_group(), {"PROGRAM", "--chip"}),
             without_options(program_.setup_group(), {"--input"}),
             {"Scenarios",
              {{"--skip-signals", "", "Leave out the lines that expect or print a signal",
                &skip_signals_},
               {"--osc-tolerance", "PERCENT", "How far off the oscillator may be (default 7%)",
                &tolerance_}}},
             {"Safeguards",
              {{"--fire-flash", "", "Permit writes that fire the LM8502's flash",
                &permitted_.flash},
               {"--write-eeprom", "", "Permit erasing and programming the LP5520's EEPROM",
                &permitted_.eeprom},
               {"--trust-chip", "", "Go on although the registers look like another device's",
                &trust_chip_}}},
             warnings_.group()},
            {"ledemu device --chip lp55231 --bus 1 scanner.src",
             "ledemu device --chip lp55231 --bus 1 --stop",
             "ledemu device --chip lp5562 --bus 1 driver.scenario --save capture.csv",
             "ledemu device --chip lp55231@0x33 --bus 1 --experiments"}};
    }

    ExitStatus run() override {
        constexpr int highest_bus = 0xFFFFF;
        if (!bus_) throw Error("name the bus with --bus N; `i2cdetect -l` lists them");
        const std::int64_t bus = parse_integer(*bus_, "--bus", 0, highest_bus);
        ConsoleObserver console(warnings_, false);
        const DeviceJob job = read_job(console.warnings());

        std::optional<OutputFile> file;
        std::optional<device::CaptureWriter> capture;
        if (save_path_) {
            if (*save_path_ == "-") throw Error("--save needs a file");
            check_output_paths(std::span(&*save_path_, 1), job.input_paths);
            capture.emplace(file.emplace(*save_path_));
        }

        std::vector<Byte> addresses;
        addresses.reserve(job.chips.size());
        for (const ChipPlacement& chip : job.chips)
            addresses.push_back(device::RealChip(chip).address);
        device::LinuxPort port(fmt::format("/dev/i2c-{}", bus), addresses);
        bool has_talked = false;
        const auto record = [&](const device::Transfer& transfer) {
            has_talked = true;
            if (capture) capture->write(transfer);
        };

        // The conversation is worth keeping however it ends.
        ExitStatus status = ExitStatus::success;
        try {
            status = carry_out(job, {&port, permitted_, record}, console);
        } catch (const device::Interrupted& interruption) {
            status = status_after_signal(interruption.signal);
        } catch (const Error& error) {
            print_message(error.at({port.name()}).what());
            status = ExitStatus::unusable;
        }
        if (file && has_talked) file->commit();
        return status != ExitStatus::success ? status : console.warnings().status();
    }

private:
    OptionGroup board_group() {
        OptionGroup group = without_options(board_.group(), {"--run-on"});
        for (Option& option : group.options) {
            if (option.names != "--input") continue;
            option.help = "Tell the model about a pin or the supply of the real board: CLK=32768Hz";
        }
        return group;
    }

    DeviceJob read_job(WarningPrinter& warnings) const {
        DeviceJob job{.chips = board_.plan().chips, .tolerance = tolerance()};
        std::vector<std::string> paths;
        const auto add = [&](const std::vector<std::string>& more) {
            paths.insert(paths.end(), more.begin(), more.end());
        };
        for (const std::string& path : paths_) add(device::expand_folder(path));
        if (experiments_) {
            if (job.chips.size() > 1) throw Error("--experiments takes one --chip at a time");
            add(device::experiments_for(*job.chips.front().info));
        }

        if (paths.empty()) {
            const bool has_no_options = program_.for_file("", std::nullopt).names_chip_alone();
            if (stop_ && !has_no_options) throw Error("--stop takes no options for a program");
            if (!stop_ && has_no_options) {
                throw Error("give a program, scenarios, --experiments or --stop");
            }
        }
        const auto other = std::find_if_not(paths.begin(), paths.end(), device::is_scenario_file);
        if (other == paths.end() && (stop_ || !paths.empty())) {
            read_trials(paths, job);
        } else if (stop_ || std::any_of(paths.begin(), paths.end(), device::is_scenario_file)) {
            InputFile::open(*other, InputFile::unlimited);  // It may just be missing.
            throw Error({*other},
                        "this is no scenario, and a program goes with neither scenarios "
                        "nor --stop; `load` it in a scenario");
        } else {
            read_programs(paths, job);
        }
        note_programs(job, warnings);
        return job;
    }

    double tolerance() const {
        if (!tolerance_) return device::datasheet_tolerance;
        std::string_view text = *tolerance_;
        if (text.ends_with('%')) text.remove_suffix(1);
        const std::optional<double> percent = to_real(text);
        if (percent && *percent >= 0 && *percent <= 50) return *percent / 100;
        throw Error("--osc-tolerance: expected 0% to 50%, not " + quote(*tolerance_));
    }

    void read_programs(std::span<const std::string> paths, DeviceJob& job) const {
        if (paths.size() > 1 && paths.size() != job.chips.size()) {
            throw Error("give one program for all the chips, or one for each --chip");
        }
        for (std::size_t index = 0; index < job.chips.size(); ++index) {
            const ChipInfo& chip = *job.chips[index].info;
            if (index > 0 && paths.size() <= 1 && &chip == job.chips.front().info) {
                job.programs.push_back(job.programs.front());  // A pipe cannot be read twice.
                continue;
            }
            std::optional<std::string> path;
            if (!paths.empty()) path = paths[std::min(index, paths.size() - 1)];
            const action::Load load = program_.for_file(chip.name, path).plan().program.value();
            device::check_program(chip, load.program, load.settings, permitted_);
            job.programs.push_back(load);
        }
        job.input_paths.assign(paths.begin(), paths.end());
    }

    void read_trials(std::span<const std::string> paths, DeviceJob& job) const {
        std::size_t faults = 0;
        for (const std::string& path : paths) {
            const ProgramOptions file = program_.for_file(std::nullopt, path);
            const Plan plan = file.plan();
            for (const std::string& input : file.input_paths(plan))
                job.input_paths.push_back(input);
            device::Trial trial{path, device::opening_comment(path), *plan.scenario};
            try {
                device::move_to_board(trial.scenario, job.chips);
            } catch (const Error& error) {
                throw error.at({path});
            }
            for (const Error& error :
                 device::unplayable_lines(trial.scenario, permitted_, skip_signals_)) {
                print_message(error.what());
                ++faults;
            }
            job.trials.push_back(std::move(trial));
        }
        if (faults > 0) throw Error("nothing was sent");
    }

    ExitStatus carry_out(const DeviceJob& job, const device::Connection& connection,
                         ConsoleObserver& console) const {
        for (const ChipPlacement& chip : job.chips) {
            device::identify(*connection.port, device::RealChip(chip),
                             trust_chip_ ? device::Identity::trusted : device::Identity::checked,
                             permitted_);
        }
        if (!job.programs.empty()) {
            start_programs(job, connection);
            return ExitStatus::success;
        }
        const ExitStatus status =
            job.trials.empty() ? ExitStatus::success : hold_trials(job, connection, console);
        if (stop_ || experiments_) device::Player(connection, job.chips).reset_chips();
        if (job.trials.empty()) {
            for (const ChipPlacement& chip : job.chips) {
                print(fmt::format("Stopped {}\n", device::RealChip(chip).describe()));
            }
        }
        return status;
    }

    static void start_programs(const DeviceJob& job, const device::Connection& connection) {
        device::Player player(connection, job.chips);
        player.reset_chips();
        player.start(job.programs);
        for (std::size_t chip = 0; chip < job.chips.size(); ++chip) {
            print(fmt::format("Loaded, read back and started {} on {}\n",
                              printable(job.programs[chip].program.name),
                              device::RealChip(job.chips[chip]).describe()));
        }
        if (!player.has_later_writes()) return;
        print_note("the script has more to write, so the command runs until it ends or Ctrl-C");
        player.make_later_writes();
    }

    static ExitStatus hold_trials(const DeviceJob& job, const device::Connection& connection,
                                  ConsoleObserver& console) {
        const device::Port& port = *connection.port;
        for (const device::Trial& trial : job.trials) {
            for (const std::string& note :
                 device::compromises(trial.scenario, port.longest_transfer())) {
                print_note(note);
            }
        }
        const auto report = [](const device::Finding& found) { print_message(found.to_string()); };
        std::vector<device::TrialResult> results;
        ExitStatus status = ExitStatus::success;
        for (const device::Trial& trial : job.trials) {
            const device::TrialResult& result = results.emplace_back(
                device::hold_trial(trial, connection, {job.tolerance, &console, report}));
            if (result.failed()) status = ExitStatus::failure;
            if (!result.interrupted_by) continue;
            status = status_after_signal(*result.interrupted_by);
            break;
        }
        print(device::format_results(results, job.chips, port));
        return status;
    }

    std::vector<std::string> paths_;
    std::optional<std::string> bus_;
    std::optional<std::string> save_path_;
    std::optional<std::string> tolerance_;
    bool experiments_ = false;
    bool stop_ = false;
    bool skip_signals_ = false;
    bool trust_chip_ = false;
    device::Permissions permitted_;
    BoardOptions board_;
    ProgramOptions program_;
    WarningOptions warnings_;
};

}  // namespace

std::unique_ptr<Command> make_device_command() {
    return std::make_unique<DeviceCommand>();
}

}  // namespace ledemu
