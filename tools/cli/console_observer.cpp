#include "tools/cli/console_observer.hpp"

#include <unistd.h>

#include "support/output_file.hpp"
#include "tools/cli/console.hpp"

namespace ledemu {

void ConsoleObserver::warn(const ReportedWarning& warning) {
    warnings_.warn(warning.graded(), warning.text);
}

void ConsoleObserver::note(const std::string& text) {
    print_note(text);
}

void ConsoleObserver::show(const std::string& line) {
    if (output_is_taken_) {
        print_message(line);
        return;
    }
    if (isatty(STDERR_FILENO) != 0) show_status({});
    print(line + '\n');
}

void ConsoleObserver::save(const std::string& path, std::string_view content) {
    write_whole_file(path, content);
}

}  // namespace ledemu
