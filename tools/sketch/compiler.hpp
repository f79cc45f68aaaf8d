#pragma once

#include <optional>
#include <set>

#include "tools/sketch/sources.hpp"

namespace ledemu::sketch {

/// The machine's C++ compiler: `$CXX`, or `c++`, with `$CXXFLAGS`. Its messages go to standard
/// error, and each failure is an Error.
class Compiler {
public:
    /// Its files go to `work_folder`.
    Compiler(Path work_folder, std::span<const Path> include_folders);

    std::string preprocess(std::string_view source);
    void compile_preprocessed(std::string_view text);

    /// A C or C++ file, unless it has been compiled already.
    void compile(const Path& unit);

    /// Whether anything so far has included that header.
    bool has_included(const Path& header) const;

    /// Links all that was compiled, and returns the program.
    Path link(const Path& shared_library);

private:
    using Arguments = std::vector<std::string>;

    void run(const Arguments& arguments, const std::string& failure) const;
    void run_on_source(const Arguments& source, const Arguments& output);

    /// Notes the headers that `source` includes, and returns the first that is missing.
    std::optional<Path> find_headers(const Arguments& source);

    /// Lets `name` stand for a header that differs from it only in case, if there is one.
    bool add_alias(const Path& name) const;

    Arguments permissive_flags() const;
    std::string write_work_file(const std::string& name, std::string_view text) const;
    std::string next_object();

    Path work_folder_;
    std::vector<Path> include_folders_;
    Arguments command_;
    Arguments flags_;
    Arguments cpp_flags_;
    Arguments objects_;
    std::set<Path> compiled_;
    std::set<Path> included_;
};

}  // namespace ledemu::sketch
