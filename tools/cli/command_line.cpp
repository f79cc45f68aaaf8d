// The only file that includes CLI11, which is slow to compile.

#include "tools/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/manual.hpp"

namespace ledemu {
namespace {

constexpr std::size_t help_column = 28;

// Shows an option's value by its name alone, without CLI11's notes on types and counts.
class HelpFormatter : public CLI::Formatter {
public:
    HelpFormatter() { column_width(help_column); }

    std::string make_option_opts(const CLI::Option* option) const override {
        const std::string value = option->get_type_name();
        return value.empty() || option->get_positional() ? "" : ' ' + value;
    }
};

struct OptionAdder {
    CLI::App& app;
    const Option& option;

    CLI::Option* operator()(bool* flag) const {
        return app.add_flag_callback(
            option.names, [flag] { *flag = true; }, option.help);
    }
    CLI::Option* operator()(std::string* value) const { return add_single(value)->required(); }
    CLI::Option* operator()(std::optional<std::string>* value) const { return add_single(value); }
    CLI::Option* operator()(std::vector<std::string>* values) const {
        const auto store = [values](const CLI::results_t& results) {
            *values = results;
            return true;
        };
        CLI::Option* added = app.add_option(option.names, store, option.help)->take_all();
        if (added->get_positional()) added->expected(1, -1)->allow_extra_args();
        return added;
    }

    template <typename Text>
    CLI::Option* add_single(Text* value) const {
        const auto store = [value, names = option.names](const CLI::results_t& results) {
            // CLI11 would take the next option for a forgotten value, and so for a file's name.
            if (names.starts_with('-') && results.front().starts_with("--")) {
                throw CLI::ValidationError(names, "a value must come before " + quote(results[0]));
            }
            *value = results.front();
            return true;
        };
        return app.add_option(option.names, store, option.help);
    }
};

void add_options(CLI::App& subcommand, const Usage& usage) {
    for (const OptionGroup& group : usage.groups) {
        for (const Option& option : group.options) {
            std::visit(OptionAdder{subcommand, option}, option.target)
                ->type_name(option.value_name)
                ->group(group.title);
        }
    }
    std::string examples;
    for (const std::string& example : usage.examples) examples += "\n  " + example;
    subcommand.footer(examples.empty() ? "" : "Examples:" + examples);
}

std::string suggest(std::string_view name, const std::vector<std::string>& known) {
    return did_you_mean(name, std::vector<std::string_view>(known.begin(), known.end()));
}

// Says what is wrong with the first argument that `app` had no use for.
std::string describe_stray_argument(const CLI::App& app) {
    const std::string stray = app.remaining().front();
    std::vector<std::string> known;
    if (stray.size() > 1 && stray.front() == '-') {
        for (const CLI::Option* option : app.get_options()) known.push_back(option->get_name());
        const std::string name = stray.substr(0, stray.find('='));
        return fmt::format("unknown option {}{}", quote(name), suggest(name, known));
    }
    if (app.get_parent() != nullptr) return "unexpected argument " + quote(stray);
    for (const CLI::App* each : app.get_subcommands({})) known.push_back(each->get_name());
    return fmt::format("unknown subcommand {}{}", quote(stray), suggest(stray, known));
}

[[noreturn]] void refuse_usage(const CLI::App& app, std::string cause) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (!app.remaining().empty()) {
        cause = describe_stray_argument(app);
    } else if (!chosen.empty() && !chosen.front()->remaining().empty()) {
        cause = describe_stray_argument(*chosen.front());
    }
    throw Error(fmt::format("{}\nSee `ledemu {}--help`.", cause,
                            chosen.empty() ? "" : chosen.front()->get_name() + ' '));
}

}  // namespace

Command* parse_command_line(std::span<const std::unique_ptr<Command>> commands, int argc,
                            const char* const* argv) {
    CLI::App app("A cycle-accurate emulator of TI's LED lighting chips.", "ledemu");
    app.formatter(std::make_shared<HelpFormatter>());
    app.set_help_flag("-h,--help", "Show this help");
    app.set_version_flag("--version", "ledemu " LEDEMU_VERSION, "Show the version");
    bool wants_manual = false;
    app.add_flag_callback(
        "--manual", [&] { wants_manual = true; }, "Write the man page, for `man -l -`");
    app.require_subcommand(0, 1);
    std::vector<Usage> usages;
    for (const std::unique_ptr<Command>& command : commands) {
        const Usage& usage = usages.emplace_back(command->usage());
        CLI::App& subcommand = *app.add_subcommand(usage.name, usage.summary);
        // Adding the options of all subcommands would take as long as a short run.
        if (std::find(argv, argv + argc, usage.name) != argv + argc) add_options(subcommand, usage);
    }
    app.footer(
        "Start with: ledemu run --chip lp55231 PROGRAM --vcd out.vcd\n"
        "`ledemu SUBCOMMAND --help` lists a subcommand's options, with examples.");

    try {
        app.parse(argc, argv);
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return nullptr;
    } catch (const CLI::CallForVersion& version) {
        print(version.what() + std::string("\n"));
        return nullptr;
    } catch (const CLI::ParseError& error) {
        refuse_usage(app, printable(error.what()));
    }

    if (wants_manual) {
        print(manual_page(usages, LEDEMU_VERSION));
        return nullptr;
    }

    const std::vector<CLI::App*> all = app.get_subcommands(std::function<bool(CLI::App*)>());
    for (std::size_t index = 0; index < all.size(); ++index) {
        if (all[index]->parsed()) return commands[index].get();
    }
    throw Error("name a subcommand\n\n" + app.help());
}

}  // namespace ledemu
