#include "tools/host/private_folder.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "support/error.hpp"

namespace ledemu {

PrivateFolder::PrivateFolder() {
    constexpr std::size_t longest_parent = 64;
    const char* const chosen = std::getenv("TMPDIR");
    std::string parent = chosen != nullptr ? chosen : "";
    if (!parent.starts_with('/') || parent.size() > longest_parent ||
        parent.find_first_of(" :") != std::string::npos) {
        parent = "/tmp";
    }
    path_ = parent + "/ledemu-XXXXXX";
    if (mkdtemp(path_.data()) == nullptr) {
        throw Error({parent}, "cannot make a temporary folder here: " + system_message(errno) +
                                  "; set TMPDIR to a folder that you can write");
    }
}

PrivateFolder::~PrivateFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace ledemu
