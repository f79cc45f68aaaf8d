#pragma once

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper*>(text))

class String {
public:
    String(const char* text = "");
    String(const char* text, unsigned length) { concat(text, length); }
    String(const __FlashStringHelper* text) : String(reinterpret_cast<const char*>(text)) {}
    String(const String& other) : String(other.c_str(), other.length_) {}
    explicit String(char c) : String(&c, 1) {}
    explicit String(int value, int base = 10) : String(static_cast<long long>(value), base) {}
    explicit String(long value, int base = 10) : String(static_cast<long long>(value), base) {}
    explicit String(long long value, int base = 10);
    explicit String(unsigned value, int base = 10) : String(0ULL + value, base) {}
    explicit String(unsigned long value, int base = 10) : String(0ULL + value, base) {}
    explicit String(unsigned long long value, int base = 10);
    explicit String(double value, int decimals = 2);
    ~String();

    /// Particle's.
    __attribute__((format(printf, 1, 2))) static String format(const char* pattern, ...);
    static String vformat(const char* pattern, __builtin_va_list arguments);

    String& operator=(String other);
    template <typename Number, typename = decltype(Number() * 2)>
    String& operator=(Number value) {
        return *this = String(value);
    }

    bool reserve(unsigned length);
    unsigned length() const { return length_; }
    bool isEmpty() const { return length_ == 0; }
    const char* c_str() const { return text_ != nullptr ? text_ : ""; }
    explicit operator bool() const { return true; }

    char* begin() { return text_; }
    char* end() { return text_ + length_; }
    const char* begin() const { return text_; }
    const char* end() const { return text_ + length_; }

    bool concat(const char* text, unsigned length);
    template <typename Value>
    bool concat(const Value& value) {
        const String text(value);
        return concat(text.c_str(), text.length_);
    }
    template <typename Value>
    String& operator+=(const Value& value) {
        concat(value);
        return *this;
    }
    template <typename Value>
    String operator+(const Value& value) const {
        return String(*this) += value;
    }
    friend String operator+(const char* a, const String& b) { return String(a) + b; }
    friend String operator+(const __FlashStringHelper* a, const String& b) { return String(a) + b; }
    template <typename Number, typename = decltype(Number() * 2)>
    friend String operator+(Number a, const String& b) {
        return String(a) + b;
    }

    int compareTo(const String& other) const;
    bool equals(const String& other) const { return compareTo(other) == 0; }
    bool equalsIgnoreCase(const String& other) const;
    bool startsWith(const String& prefix, unsigned offset = 0) const;
    bool endsWith(const String& suffix) const;
    friend bool operator==(const String& a, const String& b) { return a.compareTo(b) == 0; }
    friend bool operator!=(const String& a, const String& b) { return a.compareTo(b) != 0; }
    friend bool operator<(const String& a, const String& b) { return a.compareTo(b) < 0; }
    friend bool operator>(const String& a, const String& b) { return a.compareTo(b) > 0; }
    friend bool operator<=(const String& a, const String& b) { return a.compareTo(b) <= 0; }
    friend bool operator>=(const String& a, const String& b) { return a.compareTo(b) >= 0; }

    /// Past the end, a character reads as 0 and a write to it is lost.
    char& operator[](unsigned at);
    char operator[](unsigned at) const { return charAt(at); }
    char charAt(unsigned at) const { return at < length_ ? text_[at] : '\0'; }
    void setCharAt(unsigned at, char c) { (*this)[at] = c; }
    void toCharArray(char* buffer, unsigned size, unsigned from = 0) const;
    void getBytes(unsigned char* buffer, unsigned size, unsigned from = 0) const {
        toCharArray(reinterpret_cast<char*>(buffer), size, from);
    }

    int indexOf(const String& part, unsigned from = 0) const;
    int indexOf(char c, unsigned from = 0) const { return indexOf(String(c), from); }
    int lastIndexOf(const String& part, unsigned from = ~0U) const;
    int lastIndexOf(char c, unsigned from = ~0U) const { return lastIndexOf(String(c), from); }
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(const String& part, const String& replacement);
    void replace(char c, char replacement) { replace(String(c), String(replacement)); }
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    double toDouble() const;
    float toFloat() const { return static_cast<float>(toDouble()); }

private:
    char* text_ = nullptr;
    unsigned length_ = 0;
    unsigned capacity_ = 0;
};
