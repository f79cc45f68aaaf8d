#include "tools/cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "support/output_file.hpp"

namespace ledemu {
namespace {

bool status_is_shown = false;
HeldMessages* held_messages = nullptr;

// If standard error fails there is nowhere left to say so.
void write_to_standard_error(std::string_view text) {
    const std::string whole = (status_is_shown ? "\r\x1B[K" : "") + std::string(text);
    std::fwrite(whole.data(), 1, whole.size(), stderr);
    status_is_shown = false;
}

}  // namespace

void print(std::string_view text) {
    write_whole_file("-", text);
}

void print_message(std::string_view line) {
    if (held_messages != nullptr) held_messages->add(line);
    if (held_messages == nullptr || isatty(STDERR_FILENO) == 0) {
        write_to_standard_error(std::string(line) + '\n');
    }
}

void print_note(std::string_view text) {
    print_message("note: " + printable(text));
}

HeldMessages::HeldMessages() {
    held_messages = this;
}

HeldMessages::~HeldMessages() {
    held_messages = nullptr;
    if (count_ == 0 || isatty(STDERR_FILENO) == 0) return;
    for (const std::string& line : first_) print_message(line);
    const std::size_t later = count_ - first_.size();
    if (later > latest_.size()) {
        print_message("(" + std::to_string(later - latest_.size()) + " lines left out)");
    }
    for (const std::string& line : std::span(latest_).last(std::min(later, latest_.size()))) {
        print_message(line);
    }
}

void HeldMessages::add(std::string_view line) {
    constexpr std::size_t most_first = 1000;
    constexpr std::size_t most_latest = 3;
    if (++count_ <= most_first) first_.emplace_back(line);
    if (latest_.size() == most_latest) latest_.erase(latest_.begin());
    latest_.emplace_back(line);
}

void show_status(std::string_view line) {
    write_to_standard_error(line);
    status_is_shown = !line.empty();
}

}  // namespace ledemu
