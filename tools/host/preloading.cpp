#include "tools/host/preloading.hpp"

#include <cstdlib>
#include <filesystem>

#include "support/error.hpp"

namespace ledemu {
namespace {

std::string prepended_to(const std::string& variable, const std::string& item) {
    const char* const rest = std::getenv(variable.c_str());
    return variable + '=' + item +
           (rest != nullptr && *rest != '\0' ? ':' + std::string(rest) : "");
}

}  // namespace

std::vector<std::string> preloading_variables(const PrivateFolder& folder) {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::path prefix = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
    fs::path library = prefix / "lib/ledemu/libledemu-i2cdev.so";
    if (!fs::is_regular_file(library, error)) {
        throw Error({library.string()},
                    "the library that `host` preloads is missing; install ledemu with `cmake "
                    "--install`, or run it from its build folder");
    }
    if (library.string().find_first_of(" :") != std::string::npos) {
        const fs::path link = folder.path() / library.filename();
        fs::create_symlink(library, link, error);
        if (error) throw Error({link.string()}, "cannot link: " + system_message(error.value()));
        library = link;
    }
    // AddressSanitizer refuses to start behind another library unless it is told to.
    return {prepended_to("LD_PRELOAD", library.string()),
            prepended_to("ASAN_OPTIONS", "verify_asan_link_order=0")};
}

}  // namespace ledemu
