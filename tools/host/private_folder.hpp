#pragma once

#include <string>

namespace ledemu {

/// A temporary folder that only this user can enter, and that goes with its contents. Its path is
/// short enough for a socket and has nothing that LD_PRELOAD would split at.
class PrivateFolder {
public:
    PrivateFolder();
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder();

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

}  // namespace ledemu
