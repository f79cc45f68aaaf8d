#include "tools/replay/conversion_advice.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/text.hpp"
#include "traces/trace_reader.hpp"

namespace ledemu::capture {
namespace {

/// `file` as one word of a shell command.
std::string as_shell_word(const std::string& file) {
    if (file == "<stdin>") return "FILE";
    std::string word;
    bool plain = true;
    for (const char c : printable(file)) {
        plain &= is_letter(c) || is_digit(c) || c == '.' || c == '/' || c == '-' || c == '_';
        word += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return plain ? word : '\'' + word + '\'';
}

/// What the file is and how to convert it, or nothing.
std::string conversion_advice(const std::string& file, std::string_view bytes) {
    if (bytes.starts_with("\x17\x08\x44tracing")) {
        return fmt::format(
            "trace-cmd's binary file; convert it with `trace-cmd report -i {} > "
            "capture.txt`",
            as_shell_word(file));
    }
    if (bytes.starts_with(sigrok_csv_title)) {
        return "sigrok's CSV, which has no times in seconds; export a VCD instead, with `-O vcd`";
    }
    if (bytes.starts_with("<SALEAE>")) return "Saleae's binary export; export as CSV instead";

    constexpr std::size_t first_zip_name = 30;
    const std::string name = lower_case(file);
    const bool is_zip = bytes.starts_with("PK\x03\x04") && bytes.size() > first_zip_name;
    if (!is_zip && bytes.find('\0') == std::string_view::npos) return "";
    if (is_zip && name.ends_with(".dsl")) {
        return "a DSView session; export the I2C decoder's results from DSView as CSV";
    }
    if (is_zip && (name.ends_with(".sr") || bytes.substr(first_zip_name).starts_with("version"))) {
        return fmt::format(
            "a sigrok session; convert it with `sigrok-cli -i {0} -O vcd -o capture.vcd`\n"
            "note: if that loses the traffic, decode it, with your channels' names: `sigrok-cli -i "
            "{0} "
            "-P i2c:scl=SCL:sda=SDA -A i2c=addr-data --protocol-decoder-samplenum > capture.txt`",
            as_shell_word(file));
    }
    if (name.ends_with(".sal") || name.ends_with(".logicdata")) {
        return "a Saleae session; export the I2C analyser's table from Logic as CSV";
    }
    if (name.ends_with(".kvdat")) {
        return "a Kingst session; export the I2C analyser's results from KingstVIS as CSV";
    }
    return is_zip ? "a zip archive or a workbook; unpack the capture, or save it as CSV" : "";
}

}  // namespace

void refuse_if_unconverted(const std::string& file, std::string_view first_bytes) {
    const std::string advice = conversion_advice(file, first_bytes);
    if (!advice.empty()) throw Error({file}, "this is " + advice);
}

}  // namespace ledemu::capture
