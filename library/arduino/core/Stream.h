#pragma once

#include "Print.h"

class Stream : public Print {
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    /// How long the functions below wait for each byte.
    void setTimeout(unsigned long ms) { timeout_ms_ = ms; }
    unsigned long getTimeout() const { return timeout_ms_; }

    size_t readBytesUntil(int end, void* buffer, size_t size);
    size_t readBytes(void* buffer, size_t size) { return readBytesUntil(-1, buffer, size); }
    String readStringUntil(int end);
    String readString() { return readStringUntil(-1); }
    bool find(const String& target);
    bool find(char target) { return find(String(target)); }
    long parseInt() { return next_number("-0123456789").toInt(); }
    float parseFloat() { return next_number("-0123456789.").toFloat(); }

protected:
    int timedPeek();
    int timedRead() { return timedPeek() < 0 ? -1 : read(); }

private:
    String next_number(const String& characters);

    unsigned long timeout_ms_ = 1000;
};
