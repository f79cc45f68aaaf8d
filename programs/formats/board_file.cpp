#include "programs/formats/board_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "programs/formats/array_choice.hpp"
#include "programs/formats/choice.hpp"
#include "programs/linux/variant.hpp"
#include "support/text.hpp"

namespace ledemu {
namespace {

constexpr auto pattern_colours = std::to_array<std::string_view>({"r", "g", "b"});

// `.NAME = VALUE, ...`. A preprocessor line among them is filed under `#`.
std::map<std::string_view, TokenSpan> members_of(TokenSpan body) {
    std::map<std::string_view, TokenSpan> members;
    for (std::size_t at = 0; at < body.size(); ++at) {
        if (body[at] == "#") members["#"] = body.subspan(at, 1);
        if (body[at] != "." || at + 3 >= body.size() || body[at + 2] != "=") continue;
        const TokenSpan rest = body.subspan(at + 3);
        const std::size_t size = std::find(rest.begin() + 1, rest.end(), ",") - rest.begin();
        members[body[at + 1]] = rest.first(size);
        at += size + 2;
    }
    return members;
}

// The name in `NAME[] = {`, `NAME[4] __initdata = {` or `NAME = {`.
std::string_view table_name(TokenSpan before_brace) {
    const TokenSpan last = before_brace.last(std::min<std::size_t>(before_brace.size(), 6));
    const auto bracket = std::find(last.rbegin(), last.rend() - 1, "[");
    return bracket == last.rend() - 1 ? last[last.size() - 2] : *(bracket + 1);
}

}  // namespace

BoardFile::BoardFile(const CodeTokens& file, std::span<const CodeArray> arrays)
    : file_(&file), arrays_(arrays) {
    const TokenSpan tokens = file.code();
    for (std::size_t at = 2; at + 1 < tokens.size(); ++at) {
        if (tokens[at] == "{" && tokens[at - 1] == "=" && !is_number_token(tokens[at + 1]))
            at = read_table(at);
    }
}

// The tables are known by their members, since vendors' kernels rename the structures.
std::size_t BoardFile::read_table(std::size_t brace) {
    const TokenSpan tokens = file_->code();
    const std::size_t end = file_->closing_bracket(brace);
    const bool is_one_structure = tokens[brace + 1] == ".";
    Entry next{table_name(tokens.first(brace))};
    for (std::size_t at = is_one_structure ? brace : brace + 1; at < end; ++at) {
        if (tokens[at] == "[" && is_digit(tokens[at + 1].front()) && tokens[at + 2] == "]") {
            next.number = number_in_code(tokens[at + 1], *file_, "an index");
        } else if (tokens[at] == "[" || tokens[at] == "#") {
            next.doubt = tokens[at];
        } else if (tokens[at] == "{") {
            const std::size_t entry_end = file_->closing_bracket(at);
            ++next.number;
            next.members = members_of(tokens.subspan(at + 1, entry_end - at - 1));
            const auto has = [&](std::string_view member) { return next.members.contains(member); };
            if (has("size_r") || has("size_g") || has("size_b")) patterns_.push_back(next);
            if (has("led_current")) leds_.push_back(next);
            at = entry_end;
        }
    }
    return end;
}

bool BoardFile::has_pattern_for(const std::optional<std::string>& selection) const {
    if (!has_patterns()) return false;
    return !selection || selection->find('/') != std::string::npos ||
           selection->find_first_not_of("0123456789") == std::string::npos;
}

const BoardFile::Entry& BoardFile::choose(const std::optional<std::string>& selection) const {
    const bool has_one_table = patterns_.front().table.data() == patterns_.back().table.data();
    std::vector<std::string> names;
    std::vector<const Entry*> chosen;
    for (const Entry& entry : patterns_) {
        const std::string number = std::to_string(entry.number);
        const std::string full_name = fmt::format("{}/{}", entry.table.substr(0, 128), number);
        names.push_back(has_one_table ? number : full_name);
        if (!selection || *selection == number || *selection == full_name) chosen.push_back(&entry);
    }
    if (chosen.size() == 1) return *chosen.front();
    if (selection && chosen.size() > 1 && chosen[0]->table == chosen[1]->table) {
        throw Error(file_->location_of(chosen[1]->table),
                    fmt::format("a second pattern {}; run the file through the preprocessor first",
                                quote(*selection)));
    }
    const std::string cause =
        chosen.empty() ? fmt::format("there is no pattern {}", quote(selection.value_or("")))
                       : fmt::format("the file holds {} predefined patterns", patterns_.size());
    throw Error({file_->name()},
                fmt::format("{}; {}, numbered as for led_pattern", cause, how_to_choose(names)));
}

Program BoardFile::pattern(const std::optional<std::string>& selection,
                           const ChipInfo& chip) const {
    const LinuxVariant* const variant = find_linux_variant(chip);
    if (variant == nullptr || chip.instructions->has_mapping_tables) {
        throw Error({file_->name()},
                    fmt::format("predefined patterns are for the LP5562 and LP5521, not the {}; "
                                "check the chip, or select arrays by name",
                                chip.part_number()));
    }
    const Entry& entry = choose(selection);
    if (const auto directive = entry.members.find("#"); directive != entry.members.end()) {
        refuse_token(*file_, directive->second.front(), "a member");
    }
    if (!entry.doubt.empty() && selection) {
        throw Error(file_->location_of(entry.doubt),
                    "ledemu cannot number the patterns after this; run the file through the "
                    "preprocessor first, or select arrays, as in --select RED,GREEN,BLUE");
    }

    Program program{.name = file_->name(), .settings = linux_probe_settings(*variant, chip)};
    for (const RegisterSetting& order : rgb_order_settings(chip)) {
        std::erase_if(program.settings, [&](const RegisterSetting& setting) {
            return setting.field.address == order.field.address;
        });
        program.settings.push_back(order);
    }
    add_currents(program, chip);
    for (int engine = 0; engine < max_engines; ++engine) {
        std::vector<Word> words = words_of_colour(entry, pattern_colours[engine], program);
        if (!words.empty())
            place_engine_words(
                program, engine, std::move(words),
                file_->location_of(entry.members.at(pattern_colours[engine]).front()));
    }
    return program;
}

std::vector<Word> BoardFile::words_of_colour(const Entry& entry, std::string_view colour,
                                             Program& program) const {
    const auto member = entry.members.find(colour);
    if (member == entry.members.end() || member->second.front() == "NULL") return {};
    const std::string_view name = member->second.front();
    if (member->second.size() > 1)
        refuse_token(*file_, member->second[1], "a comma after the array's name");
    const auto warn = [&](const std::string& message) {
        program.remarks.push_back(
            {Warning::linux_refuses,
             fmt::format("{}: {}", file_->location_of(name).to_string(), message)});
    };

    std::vector<Word> words = words_of_array(name);
    const auto size_member = entry.members.find(fmt::format("size_{}", colour));
    if (size_member == entry.members.end()) {
        warn(fmt::format("Linux does not load this array, since the pattern has no .size_{}",
                         colour));
        return {};
    }
    const std::size_t size = size_in_bytes(size_member->second);
    if (size > 2 * words.size() + 1) {
        throw Error(file_->location_of(size_member->second.front()),
                    fmt::format("this is {} bytes, but {} has only {}, so Linux would load "
                                "whatever follows it; correct the size",
                                size, quote(name), 2 * words.size()));
    }
    if (size >= std::size_t{2} * EngineRegisters::words_per_page) {
        warn(fmt::format("Linux refuses a pattern with an array of {} bytes; keep it to 15 words",
                         size));
    }
    words.resize(std::min(words.size(), (size + 1) / 2));
    if (size % 2 != 0 && size < 2 * words.size()) words.back() &= 0xFF00;
    return words;
}

// An array without a number in it, such as `{}`, is not among `arrays_`.
std::vector<Word> BoardFile::words_of_array(std::string_view name) const {
    if (const CodeArray* const array = find_array(arrays_, name, *file_))
        return words_of(*array, *file_);
    const std::array<std::string_view, 6> empty{name, "[", "]", "=", "{", "}"};
    const TokenSpan tokens = file_->code();
    if (std::search(tokens.begin(), tokens.end(), empty.begin(), empty.end()) != tokens.end())
        return {};
    throw Error(file_->location_of(name),
                fmt::format("the file has no array of plain numbers named {}; copy it in, or run "
                            "the file through the preprocessor",
                            quote(name)));
}

std::size_t BoardFile::size_in_bytes(TokenSpan value) const {
    if (value.size() == 4 && (value[0] == "ARRAY_SIZE" || value[0] == "sizeof"))
        return 2 * words_of_array(value[2]).size();
    const std::size_t size = number_in_code(value[0], *file_, "a size or ARRAY_SIZE(NAME)");
    if (value.size() > 1) refuse_token(*file_, value[1], "a comma");
    return size;
}

void BoardFile::add_currents(Program& program, const ChipInfo& chip) const {
    std::vector<RegisterSetting> currents;
    for (const Entry& led : leds_) {
        const auto plain_number = [&](std::string_view name) -> std::optional<int> {
            const auto member = led.members.find(name);
            if (member == led.members.end()) return 0;
            if (member->second.size() > 1 || !is_digit(member->second[0].front()))
                return std::nullopt;
            return number_in_code(member->second[0], *file_, "a number");
        };
        const std::optional<int> output = plain_number("chan_nr");
        const std::optional<int> current = plain_number("led_current");
        const bool is_sure = led.table.data() == leds_.front().table.data() && led.doubt.empty() &&
                             !led.members.contains("#") && leds_.size() <= chip.outputs.size();
        if (!is_sure || !output || !current || *output >= std::ssize(chip.outputs) ||
            *current > 0xFF) {
            program.notes.emplace_back(
                "the LEDs' currents stay at their reset values, since the file does not give one "
                "table of plain numbers for this chip; --set changes them");
            return;
        }
        // To Linux, 0 means that no LED is connected.
        if (*current != 0) currents.push_back({current_field(chip, *output), *current});
    }
    program.settings.insert(program.settings.end(), currents.begin(), currents.end());
}

}  // namespace ledemu
