#include "tools/cli/line_editor.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <memory>

#include "support/text.hpp"

namespace ledemu {

std::optional<LineEditor> LineEditor::open() {
    if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) return std::nullopt;
    // Its names on Debian, on other Linux systems, and on macOS.
    for (const char* name : {"libedit.so.2", "libedit.so.0", "libedit.dylib"}) {
        void* const library = dlopen(name, RTLD_LAZY);
        if (library == nullptr) continue;
        LineEditor editor;
        editor.readline_ = reinterpret_cast<decltype(readline_)>(dlsym(library, "readline"));
        editor.add_history_ =
            reinterpret_cast<decltype(add_history_)>(dlsym(library, "add_history"));
        if (editor.readline_ == nullptr || editor.add_history_ == nullptr) continue;
        std::setlocale(LC_CTYPE, "");  // Otherwise it takes only ASCII.
        return editor;
    }
    return std::nullopt;
}

std::optional<std::string> LineEditor::read(const std::string& prompt) {
    const std::unique_ptr<char, void (*)(void*)> line(readline_(prompt.c_str()), std::free);
    if (!line) return std::nullopt;
    if (!trim(line.get()).empty() && line.get() != last_line_) {
        add_history_(line.get());
        last_line_ = line.get();
    }
    return line.get();
}

}  // namespace ledemu
