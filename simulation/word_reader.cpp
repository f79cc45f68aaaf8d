#include "simulation/word_reader.hpp"

#include <fmt/format.h>

#include "emulator/names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace ledemu {

WordReader::WordReader(std::string_view line, Location location) : location_(std::move(location)) {
    std::int64_t column = 0;
    bool in_word = false;
    bool quoted = false;
    for (const char c : line) {
        const bool continues_character = (c & 0xC0) == 0x80;
        if (!continues_character) ++column;
        if (!quoted && c == '#') break;
        text_ += c;
        if (!quoted && is_space(c)) {
            in_word = false;
            continue;
        }
        if (!in_word) words_.push_back({{}, column});
        in_word = true;
        end_column_ = column + 1;
        if (c == '"') {
            quoted = !quoted;
        } else {
            words_.back().text += c;
        }
    }
    if (!quoted) return;
    location_.column = words_.back().column;
    throw Error(location_, "this quote is never closed; add a \" after the text");
}

bool WordReader::next_is(std::string_view keyword) const {
    return !empty() && same_name(peek(), keyword);
}

bool WordReader::accept(std::string_view keyword) {
    if (!next_is(keyword)) return false;
    take(keyword);
    return true;
}

void WordReader::require(std::string_view keyword) {
    const std::string_view word = take(quote(keyword));
    if (same_name(word, keyword)) return;
    throw Error(location_, fmt::format("expected '{}', but found {}", keyword, quote(word)));
}

bool WordReader::accept_prefix(std::string_view prefix) {
    if (accept(prefix)) return true;
    if (!peek().starts_with(prefix)) return false;
    words_[next_].text.erase(0, prefix.size());
    return true;
}

std::string_view WordReader::take(std::string_view what) {
    point_at_next();
    if (empty()) throw Error(location_, fmt::format("expected {}, but the line ends", what));
    return words_[next_++].text;
}

std::string WordReader::take_up_to(std::size_t end, std::string_view what) {
    std::string text(take(what));
    for (; next_ < end; ++next_) text += ' ' + words_[next_].text;
    return text;
}

bool WordReader::unit_follows(std::size_t index) const {
    if (index + 1 >= words_.size() || !to_real(words_[index].text)) return false;
    const std::string& unit = words_[index + 1].text;
    return !unit.empty() && !is_digit(unit.front());
}

std::string WordReader::take_until(std::string_view keyword, std::string_view what) {
    std::size_t end = next_ + 1;
    while (end < words_.size() && !same_name(words_[end].text, keyword)) ++end;
    return take_up_to(end, what);
}

std::string WordReader::take_until_last_quantity(std::string_view what) {
    const std::size_t count = words_.size();
    if (count - next_ <= 2) return std::string(take(what));
    return take_up_to(count - (unit_follows(count - 2) ? 2 : 1), what);
}

std::string WordReader::take_quantity(std::string_view what) {
    return take_up_to(next_ + (unit_follows(next_) ? 2 : 1), what);
}

Time WordReader::take_time() {
    return parse_time(take_quantity("a time such as 500us"));
}

bool WordReader::next_is_time() const {
    try {
        return WordReader(*this).take_time() > Time();
    } catch (const Error&) {
        return false;
    }
}

std::int64_t WordReader::take_integer(std::string_view what, std::int64_t min, std::int64_t max) {
    return parse_integer(take(fmt::format("a {}", what)), what, min, max);
}

void WordReader::finish() {
    if (empty()) return;
    point_at_next();
    throw Error(location_, fmt::format("unexpected {} after the command; remove it, or put a # "
                                       "before it to make it a comment",
                                       quote(peek())));
}

std::string WordReader::text() const {
    return std::string(trim(text_));
}

Location WordReader::start() const {
    return {location_.file, location_.line, words_.empty() ? 1 : words_.front().column};
}

void WordReader::point_at_next() {
    location_.column = empty() ? end_column_ : words_[next_].column;
}

void refuse_unknown(std::string_view kind, std::string_view name,
                    std::span<const std::string_view> known) {
    std::string cure = did_you_mean(name, known);
    if (cure.empty()) cure = "; choose from " + join(known, ", ");
    throw Error(fmt::format("unknown {} {}{}", kind, quote(name), cure));
}

}  // namespace ledemu
