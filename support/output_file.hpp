#pragma once

#include <span>
#include <string>

#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/sink.hpp"

namespace ledemu {

/// A file that appears whole or not at all.
///
/// The bytes go to a temporary file beside the target, which `commit` renames and destruction
/// removes. A file that is replaced keeps its permissions, and a symbolic link is followed.
/// Devices, pipes and `-` (standard output) are written directly. Every failure is an Error.
class OutputFile final : public Sink {
public:
    explicit OutputFile(const std::string& path);
    ~OutputFile() override;

    /// The name for messages: the path, or `<stdout>`.
    const std::string& name() const { return name_; }

    /// Writes out what is buffered. Nothing may be written afterwards.
    void finish();

    /// Finishes the file and puts it in place.
    void commit();

private:
    void drain(std::string_view bytes) override;

    void create_temporary();
    void forget_temporary();
    [[noreturn]] void fail(std::string_view action) const;

    std::string name_;
    std::string target_;
    std::string temporary_;  ///< Empty when there is none.
    Descriptor file_;
    bool broken_ = false;
};

/// Writes a file through an OutputFile.
void write_whole_file(const std::string& path, std::string_view content);

/// Finishes every file before it commits any, so that a full disk replaces none of them.
void commit_all(std::span<OutputFile* const> files);

/// Whether both paths name one regular file, present or to come, or both are `-`.
bool same_file(const std::string& a, const std::string& b);

/// Makes the signals that end a process (Ctrl-C, SIGTERM, SIGHUP, a closed pipe) remove unfinished
/// outputs first, and makes a file-size limit a write error. Call it once, from `main`.
void install_output_cleanup();

}  // namespace ledemu
