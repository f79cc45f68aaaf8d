#include "setups.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <random>
#include <set>

#include "chips/catalogue.hpp"
#include "programs/linux_strings.hpp"
#include "programs/reader.hpp"
#include "support/text.hpp"
#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

class Chooser {
public:
    explicit Chooser(unsigned seed) : generator_(seed) {}

    int below(std::size_t limit) { return static_cast<int>(generator_() % limit); }
    bool one_in(int chances) { return below(chances) == 0; }

private:
    std::mt19937 generator_;
};

Word rare_word(const InstructionSet& set, Chooser& choose, int engine) {
    constexpr std::array<Word, 8> with_variables{0x9840, 0x9980, 0x9140, 0x8462,
                                                 0x8460, 0x8A12, 0x8E18, 0x9302};
    switch (choose.below(9)) {
        case 0: return 0xE000 | choose.below(8) << 1;
        case 1: return 0xE000 | 0x80 << choose.below(set.engines);
        case 2: return 0xE000 | 0x80 << (engine + 1) % set.engines | 0x0E;
        case 3: return choose.one_in(3) ? 0xC000 | choose.below(4) << 11 : 0xC400;
        case 4: return choose.one_in(4) ? 0xF000 : 0xE040;
        case 5: return set.has_mapping_tables ? 0x9D00 + choose.below(8) : 0x0101;
        case 6: return choose.below(0x10000) | 0x8000;
        default: return set.find(Op::ld) != nullptr ? with_variables[choose.below(8)] : 0x4000;
    }
}

Words random_loop(const InstructionSet& set, Chooser& choose, int engine) {
    const int step_shift = set.has_mapping_tables ? 9 : 8;
    Words words;
    if (set.has_mapping_tables) words.push_back(0x9D01 + 3 * engine);
    for (int count = 2 + choose.below(5); count > 0; --count) {
        switch (choose.below(10)) {
            case 0:
            case 1: words.push_back(0x4000 | choose.below(256)); break;
            case 2: words.push_back(0x4000); break;
            case 3:
            case 4:
                words.push_back((1 + choose.below(2)) << step_shift |
                                choose.below(2) << (step_shift - 1) | choose.below(9));
                break;
            case 5: words.push_back((choose.one_in(4) ? 0x4000 : 0) | 4 << step_shift); break;
            case 6: words.push_back(0xA080 | choose.below(words.size() + 1)); break;
            default: words.push_back(rare_word(set, choose, engine)); break;
        }
    }
    words.push_back(0xA000 | choose.below(words.size()));
    return words;
}

bool has_field(const ChipInfo& chip, const std::string& setting) {
    try {
        parse_register_setting(setting, chip);
        return true;
    } catch (const std::exception&) {
        return false;
    }
}

// The sections name a driver and a device. A pattern's first three fields are for the daemon.
ProgramSetup nokia_setup(std::string_view section, std::span<const std::string_view> fields) {
    const ChipInfo* chip = find_chip(section.starts_with("[LEDPatternNJoy") ? "lp5521" : "lp5523");
    LinuxStrings strings;
    if (chip->name == "lp5523") {
        const std::string_view letters = fields.size() > 1 ? fields[0] : "r";
        std::string leds = "000000000";
        for (const char letter : letters) leds[4 + std::string_view("bgr").find(letter)] = '1';
        strings.leds[0] = leds;
        if (fields.size() > 1) fields = fields.subspan(1);
    }
    for (std::size_t index = 0; index < fields.size(); ++index) {
        strings.programs[index] = fields[index];
    }
    return {chip, program_from_linux_strings(strings, *chip)};
}

void add_nokia_setups(std::vector<ProgramSetup>& setups) {
    std::string section;
    std::set<std::string> seen;
    for (const std::string& line : lines_of(contents_of(corpus_path("nokia-mce.ini")))) {
        if (line.starts_with('[')) section = line;
        if (!line.starts_with("Pattern") || !seen.insert(line.substr(line.find(';'))).second)
            continue;
        const std::vector<std::string_view> fields = split(line, ';');
        setups.push_back(nokia_setup(section, std::span(fields).subspan(3)));
        setups.back().program.name = fmt::format("nokia-{}{}", section, line);
    }
}

ProgramSetup setup_of_words(std::string_view chip, const std::vector<Words>& engines,
                            const Texts& settings, const Texts& inputs) {
    ProgramSetup setup{find_chip(chip)};
    Program& program = setup.program;
    program.name = chip;
    for (std::size_t index = 0; index < engines.size(); ++index) {
        if (engines[index].empty()) continue;
        program.words.resize(index * EngineRegisters::words_per_page);
        program.starts[index] = program.words.size();
        program.name += fmt::format(" --engine {}=", index + 1);
        for (const Word word : engines[index]) {
            program.words.push_back(word);
            program.name += fmt::format("{:04X}", word);
        }
    }
    for (const std::string& setting : settings) {
        setup.settings.push_back(parse_register_setting(setting, *setup.chip));
        program.name += " --set " + setting;
    }
    for (const std::string& input : inputs) {
        setup.inputs.push_back(parse_input_setting(input, *setup.chip));
        program.name += " --input " + input;
    }
    return setup;
}

}  // namespace

ProgramSetup setup_of(std::string_view chip, const std::vector<Statements>& engines,
                      const Texts& settings, const Texts& inputs) {
    const Rig rig(chip);
    std::vector<Words> words;
    words.reserve(engines.size());
    for (const Statements& statements : engines) words.push_back(rig.words(statements.text));
    return setup_of_words(chip, words, settings, inputs);
}

ProgramSetup random_setup(const ChipInfo& chip, unsigned seed) {
    Chooser choose(seed);
    std::vector<Words> engines(chip.instructions->engines);
    for (int engine = 0; engine < std::ssize(engines); ++engine) {
        engines[engine] = random_loop(*chip.instructions, choose, engine);
    }

    Texts settings;
    for (const char* setting :
         {"MISC.POWERSAVE_EN=1", "CONFIG.POWERSAVE_EN=1", "CONFIG.PS_EN=1", "MISC.PWM_PS_EN=1",
          "MISC.CP_MODE=1", "CONFIG.CP_MODE=2", "POWER_CONFIG=3", "D1_CONTROL.LOG_EN=1",
          "D4_CONTROL=0x40", "0x03=0x09", "LED_MAP=0x25"}) {
        if (choose.one_in(6) && has_field(chip, setting)) settings.emplace_back(setting);
    }
    Texts inputs;
    if (choose.one_in(6)) inputs.emplace_back(choose.one_in(2) ? "vdd=3.05" : "vdd=3.07");
    if (choose.one_in(4)) inputs.emplace_back("osc_error=1.7");
    return setup_of_words(chip.name, engines, settings, inputs);
}

int random_program_count() {
    const char* const count = std::getenv("LEDEMU_RANDOM_PROGRAMS");
    return count != nullptr ? std::stoi(count) : 60;
}

std::vector<std::string> engine_chip_names() {
    std::vector<std::string> names;
    for (const ChipInfo* chip : all_chips()) {
        if (chip->instructions != nullptr) names.push_back(chip->name);
    }
    return names;
}

std::vector<ProgramSetup> corpus_setups() {
    std::vector<ProgramSetup> setups;
    for (const auto& file : std::filesystem::recursive_directory_iterator(corpus_path())) {
        if (file.path().extension() != ".hex") continue;
        const ChipInfo* chip = find_chip(file.path().parent_path().filename().string());
        setups.push_back({chip, read_program(file.path(), *chip)});
        setups.back().program.name = file.path().stem();
    }
    add_nokia_setups(setups);
    return setups;
}

}  // namespace ledemu::test
