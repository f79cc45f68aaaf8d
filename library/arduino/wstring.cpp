#include <Arduino.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdarg>
#include <limits>
#include <string_view>
#include <utility>

namespace {

std::string_view view_of(const String& text) {
    return {text.c_str(), text.length()};
}

int index_or_minus_1(std::size_t found) {
    return found == std::string_view::npos ? -1 : static_cast<int>(found);
}

template <typename Integer>
String digits_of(Integer value, int base) {
    std::array<char, 65> digits{};
    const char* const end =
        std::to_chars(digits.begin(), digits.end(), value, base >= 2 && base <= 36 ? base : 10).ptr;
    return {digits.data(), static_cast<unsigned>(end - digits.data())};
}

char* copy_to(char* destination, const String& text) {
    text.toCharArray(destination, text.length() + 1);
    return destination;
}

}  // namespace

String::String(const char* text) {
    if (text != nullptr) concat(text, strlen(text));
}

// In other bases than 10, a board shows the 32 bits of a negative number.
String::String(long long value, int base) {
    const bool as_bits = base != 10 && value < 0 && value >= std::numeric_limits<int32_t>::min();
    *this = digits_of(as_bits ? static_cast<uint32_t>(value) : value, base);
}

String::String(unsigned long long value, int base) : String(digits_of(value, base)) {}

// A board rounds a half away from zero, where printf would round it to even.
String::String(double value, int decimals)
    : String(format("%.*f", decimals, nextafter(value, 2 * value))) {}

String::~String() {
    free(text_);
}

String String::format(const char* pattern, ...) {  // NOLINT(cert-dcl50-cpp)
    va_list arguments;
    va_start(arguments, pattern);
    String text = vformat(pattern, arguments);
    va_end(arguments);
    return text;
}

String String::vformat(const char* pattern, va_list arguments) {
    char* formatted = nullptr;
    if (vasprintf(&formatted, pattern, arguments) < 0) return {};
    String text(formatted);
    free(formatted);
    return text;
}

String& String::operator=(String other) {
    std::swap(text_, other.text_);
    std::swap(length_, other.length_);
    std::swap(capacity_, other.capacity_);
    return *this;
}

// The limit keeps a sketch that appends for ever from filling the PC's memory.
bool String::reserve(unsigned length) {
    constexpr unsigned longest = 1 << 20;
    if (text_ != nullptr && length <= capacity_) return true;
    if (length > longest) return false;
    const unsigned capacity = std::clamp(2 * capacity_, length, longest);
    char* const grown = static_cast<char*>(realloc(text_, capacity + 1));
    if (grown == nullptr) return false;
    text_ = grown;
    text_[length_] = '\0';
    capacity_ = capacity;
    return true;
}

bool String::concat(const char* text, unsigned length) {
    if (text == nullptr || length > ~length_ || !reserve(length_ + length)) return false;
    std::copy_n(text, length, end());
    length_ += length;
    text_[length_] = '\0';
    return true;
}

int String::compareTo(const String& other) const {
    return strcmp(c_str(), other.c_str());
}

bool String::equalsIgnoreCase(const String& other) const {
    return strcasecmp(c_str(), other.c_str()) == 0;
}

bool String::startsWith(const String& prefix, unsigned offset) const {
    return offset <= length_ && view_of(*this).substr(offset).starts_with(view_of(prefix));
}

bool String::endsWith(const String& suffix) const {
    return view_of(*this).ends_with(view_of(suffix));
}

char& String::operator[](unsigned at) {
    static char outside;
    outside = '\0';
    return at < length_ ? text_[at] : outside;
}

void String::toCharArray(char* buffer, unsigned size, unsigned from) const {
    if (size > 0) buffer[view_of(*this).copy(buffer, size - 1, std::min(from, length_))] = '\0';
}

int String::indexOf(const String& part, unsigned from) const {
    return index_or_minus_1(view_of(*this).find(view_of(part), from));
}

int String::lastIndexOf(const String& part, unsigned from) const {
    return index_or_minus_1(view_of(*this).rfind(view_of(part), from));
}

String String::substring(unsigned from, unsigned to) const {
    const unsigned first = std::min({from, to, length_});
    return {c_str() + first, std::min(std::max(from, to), length_) - first};
}

void String::replace(const String& part, const String& replacement) {
    if (part.isEmpty()) return;
    String result;
    unsigned from = 0;
    for (int found = indexOf(part); found >= 0; found = indexOf(part, from)) {
        result += substring(from, found) + replacement;
        from = found + part.length_;
    }
    *this = result + substring(from);
}

void String::remove(unsigned from, unsigned count) {
    if (from >= length_) return;
    *this = substring(0, from) + substring(from + std::min(count, length_ - from));
}

void String::toLowerCase() {
    for (char& c : *this) c = static_cast<char>(tolower(static_cast<unsigned char>(c)));
}

void String::toUpperCase() {
    for (char& c : *this) c = static_cast<char>(toupper(static_cast<unsigned char>(c)));
}

void String::trim() {
    constexpr std::string_view spaces = " \t\n\v\f\r";
    remove(view_of(*this).find_last_not_of(spaces) + 1);
    remove(0, view_of(*this).find_first_not_of(spaces));
}

long String::toInt() const {
    return strtol(c_str(), nullptr, 10);
}

double String::toDouble() const {
    return strtod(c_str(), nullptr);
}

char* itoa(int value, char* text, int base) {
    return copy_to(text, String(value, base));
}

char* ltoa(long value, char* text, int base) {
    return copy_to(text, String(value, base));
}

char* utoa(unsigned value, char* text, int base) {
    return copy_to(text, String(value, base));
}

char* ultoa(unsigned long value, char* text, int base) {
    return copy_to(text, String(value, base));
}

char* dtostrf(double value, int width, int decimals, char* text) {
    return copy_to(text, String::format("%*s", width, String(value, decimals).c_str()));
}
