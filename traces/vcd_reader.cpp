#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "traces/trace_reader.hpp"
#include "traces/vcd_header.hpp"

namespace ledemu {
namespace {

constexpr std::int64_t femtoseconds_per_nanosecond = 1'000'000;

/// `10ns` in femtoseconds.
std::optional<std::int64_t> to_timescale(std::string_view text) {
    constexpr std::array units = {"fs", "ps", "ns", "us", "ms", "s"};
    std::int64_t size = 1;
    for (const std::string_view unit : units) {
        for (const std::string number : {"1", "10", "100"}) {
            if (same_name(text, number + std::string(unit))) return size;
            size *= 10;
        }
    }
    return std::nullopt;
}

/// sigrok-cli prints such lines among those of the VCD, and analogue samples: `A0: -1.5000 V DC`.
bool is_sigrok_remark(std::string_view line) {
    if (line.empty() || !is_letter(line[0])) return false;
    if (line.starts_with("META ") || line == "FRAME-BEGIN" || line == "FRAME-END") return true;
    if (!take_word(line).ends_with(':')) return false;
    const std::string_view sample = take_word(line);
    return sample.size() > 2 && sample.find('.') != std::string_view::npos && to_real(sample);
}

/// Bits that are unknown, weak or too many for a double stay text.
std::optional<Reading> bits_to_reading(std::string_view bits) {
    if (bits.empty() || bits.find_first_not_of("01xXzZuUwWhHlL-") != std::string_view::npos) {
        return std::nullopt;
    }
    // A vector extends to the left with zeros, or with its first bit if that is unknown.
    const auto extends = [](char bit) {
        return std::string_view("0xXzZ").find(bit) != std::string::npos;
    };
    while (bits.size() > 1 && extends(bits[0]) && (bits[0] == bits[1] || bits.starts_with("01"))) {
        bits.remove_prefix(1);
    }
    if (bits.size() > std::numeric_limits<double>::digits ||
        bits.find_first_not_of("01") != std::string_view::npos) {
        return Reading{.text = lower_case(bits)};
    }
    double number = 0;
    for (const char bit : bits) number = 2 * number + (bit - '0');
    return Reading{.number = number};
}

/// One spelling for each real value that is no finite number. It is empty for other text.
std::string_view to_non_finite(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (same_name(text, "nan")) return "nan";
    if (!same_name(text, "inf") && !same_name(text, "infinity")) return {};
    return negative ? "-inf" : "inf";
}

class VcdReader final : public TraceReader {
public:
    VcdReader(LineReader source, std::string first_line)
        : TraceReader(std::move(source)), first_line_(std::move(first_line)), rest_(first_line_) {
        if (is_sigrok_remark(trim(rest_))) rest_ = {};
        read_header();
        const Time first_stamp = read_record();
        if (has_values_ && first_stamp != never) pending_ = first_stamp;
        start(pending_ ? Time() : first_stamp);
    }

    std::string_view format() const override { return "VCD"; }

private:
    std::string_view next_word();
    std::vector<std::string> read_section(bool keep_words);
    void read_header();
    void read_declaration(std::string_view keyword, const std::vector<std::string>& words);
    void declare_variable(const std::string& identifier, const std::string& name);
    Time read_record() override;
    Time to_time(std::string_view stamp) const;
    void read_change(std::string_view word);

    std::string first_line_;
    std::string_view rest_;  ///< Of the latest line.
    std::int64_t timescale_ = 0;
    std::vector<std::string> scopes_;  ///< What each open scope puts in front of a name.
    std::unordered_multimap<std::string, std::size_t> by_identifier_;
    bool has_values_ = false;
    bool at_end_ = false;
    std::optional<Time> pending_;  ///< The first stamp, if values at time 0 came before it.
};

/// Valid until the next call, and empty at the end of the file.
std::string_view VcdReader::next_word() {
    while (!at_end_) {
        if (const std::string_view word = take_word(rest_); !word.empty()) return word;
        const std::optional<std::string_view> line = lines().next();
        rest_ = trim(line.value_or(""));
        at_end_ = !line || is_markdown_fence(rest_);
        if (is_sigrok_remark(rest_)) rest_ = {};
    }
    return {};
}

/// Reads up to `$end`.
std::vector<std::string> VcdReader::read_section(bool keep_words) {
    constexpr std::size_t most_words = 8;
    std::vector<std::string> words;
    for (std::string_view word = next_word(); !same_name(word, "$end"); word = next_word()) {
        if (word.empty()) fail("the trace is cut off before an '$end'");
        if (words.size() == most_words) fail("an '$end' is missing before " + quote(word));
        if (keep_words) words.emplace_back(word);
    }
    return words;
}

void VcdReader::read_header() {
    for (std::string keyword; keyword != "$enddefinitions";) {
        keyword = lower_case(next_word());
        if (keyword.empty()) fail("the trace is cut off before '$enddefinitions'");
        if (!keyword.starts_with('$')) fail(quote(keyword) + " does not belong in a VCD's header");
        const bool declares = keyword == "$timescale" || keyword == "$scope" || keyword == "$var" ||
                              keyword == "$upscope";
        const std::vector<std::string> words = read_section(declares);
        if (declares) read_declaration(keyword, words);
    }
    if (timescale_ == 0) fail("the header has no '$timescale', so its times have no unit");
}

void VcdReader::read_declaration(std::string_view keyword, const std::vector<std::string>& words) {
    const std::string prefix = scopes_.empty() ? "" : scopes_.back();
    if (keyword == "$timescale") {
        std::string text;
        for (const std::string& word : words) text += word;
        timescale_ = to_timescale(text).value_or(0);
        if (timescale_ == 0) {
            fail("the timescale " + quote(text) +
                 " is not 1, 10 or 100 of s, ms, us, ns, ps or fs");
        }
    } else if (keyword == "$scope" && words.size() == 2) {
        if (prefix.size() > longest_name) fail("the scopes are nested too deeply");
        scopes_.push_back(
            scopes_.empty() && same_name(words[1], vcd_top_scope) ? "" : prefix + words[1] + '.');
    } else if (keyword == "$upscope" && !scopes_.empty()) {
        scopes_.pop_back();
    } else if (keyword == "$var" && (words.size() == 4 || words.size() == 5)) {
        // A range such as [7:0] is no part of the name, but the index of a single bit is.
        std::string name = words[3] + (words.size() == 5 ? words[4] : "");
        const std::size_t bracket = name.rfind('[');
        if (name.find(':', bracket) != std::string::npos) name.erase(bracket);
        declare_variable(words[2], prefix + name);
    } else {
        fail("this " + quote(keyword) + " is malformed");
    }
}

// Each call of Verilog's $dumpvars may declare a variable again.
void VcdReader::declare_variable(const std::string& identifier, const std::string& name) {
    const auto [first, last] = by_identifier_.equal_range(identifier);
    const auto is_same = [&](const auto& alias) { return names()[alias.second] == name; };
    if (std::none_of(first, last, is_same)) by_identifier_.emplace(identifier, declare(name));
}

Time VcdReader::read_record() {
    if (const std::optional<Time> stamp = std::exchange(pending_, std::nullopt)) return *stamp;
    for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
        if (word[0] == '#') return to_time(word);
        if (word[0] != '$') {
            read_change(word);
        } else if (same_name(word, "$comment")) {
            read_section(false);
        } else if (!same_name(word.substr(0, 5), "$dump") && !same_name(word, "$end")) {
            fail(quote(word) + " does not belong among a VCD's values");
        }
    }
    return never;
}

Time VcdReader::to_time(std::string_view stamp) const {
    const std::string_view digits = stamp.substr(1);
    const std::optional<std::int64_t> count = to_integer(digits);
    if (!count || !std::all_of(digits.begin(), digits.end(), is_digit))
        fail(quote(stamp) + " is not a time stamp");
    constexpr std::int64_t unit = femtoseconds_per_nanosecond / nanoseconds(1).count();
    const Wide units = (Wide{*count} * timescale_ + unit / 2) / unit;
    return checked_time(static_cast<std::int64_t>(std::min<Wide>(units, never.count())), stamp);
}

void VcdReader::read_change(std::string_view word) {
    const char kind = static_cast<char>(word[0] | 0x20);
    const bool scalar = kind != 'b' && kind != 'r' && kind != 's';
    const std::string_view rest = word.substr(1);
    std::optional<Reading> reading;
    if (scalar || kind == 'b') {
        reading = bits_to_reading(scalar ? word.substr(0, 1) : rest);
    } else if (kind == 's') {
        reading = Reading{.text = std::string(rest)};
    } else if (const std::string_view special = to_non_finite(rest); !special.empty()) {
        reading = Reading{.text = std::string(special)};
    } else if (const std::optional<double> number = to_real(rest)) {
        reading = Reading{.number = *number};
    }
    if (!reading) fail(quote(word) + " is not a VCD value; the trace is cut off or damaged");

    const std::string identifier(scalar ? rest : next_word());
    if (identifier.empty()) fail("a value names no signal; the trace is cut off or damaged");
    const auto [first, last] = by_identifier_.equal_range(identifier);
    if (first == last) fail("no '$var' declares the identifier " + quote(identifier));
    for (auto alias = first; alias != last; ++alias) assign(alias->second, *reading);
    has_values_ = true;
}

}  // namespace

bool begins_vcd(std::string_view line) {
    if (line.starts_with("META samplerate")) return true;
    const std::string_view keyword = take_word(line);
    constexpr std::array keywords{"$date", "$version", "$timescale", "$comment", "$scope", "$var"};
    return std::any_of(keywords.begin(), keywords.end(),
                       [&](std::string_view each) { return same_name(each, keyword); });
}

std::unique_ptr<TraceReader> open_vcd_trace(LineReader lines, const std::string& first_line) {
    return std::make_unique<VcdReader>(std::move(lines), first_line);
}

}  // namespace ledemu
