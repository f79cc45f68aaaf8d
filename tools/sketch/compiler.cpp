#include "tools/sketch/compiler.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <cstdlib>

#include "support/input_file.hpp"
#include "support/numbers.hpp"
#include "support/output_file.hpp"
#include "support/text.hpp"
#include "tools/host/child.hpp"
#include "tools/sketch/headers.hpp"

namespace ledemu::sketch {
namespace {

/// In the work folder, it has a header for each name that the sketch spells in another case.
constexpr std::string_view aliases_folder = "aliases";

constexpr const char* does_not_compile = "the sketch does not compile";

std::vector<std::string> operator+(std::vector<std::string> a, const std::vector<std::string>& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

std::vector<std::string> arguments_in(const char* text) {
    const std::vector<std::string_view> words = split_words(text != nullptr ? text : "");
    return {words.begin(), words.end()};
}

std::string read_work_file(const Path& file) {
    return InputFile::open(file.string(), InputFile::unlimited).read_all();
}

}  // namespace

Compiler::Compiler(Path work_folder, std::span<const Path> include_folders)
    : work_folder_(std::move(work_folder)),
      include_folders_(include_folders.begin(), include_folders.end()),
      command_(arguments_in(std::getenv("CXX"))),
      // The sketch's names are hidden, so that a variable called `write` replaces no function.
      flags_(
          arguments_in("-w -g1 -fPIC -fwrapv -fsigned-char -ffp-contract=off -fvisibility=hidden "
                       "-DARDUINO=10819 -DARDUINO_ARCH_LEDEMU -DF_CPU=16000000L")) {
    if (command_.empty()) command_ = {"c++"};
    flags_ = flags_ + Arguments{R"(-D__DATE__="Jan  1 1970")", R"(-D__TIME__="00:00:00")"};
    for (const Path& folder : include_folders) flags_.push_back("-I" + folder.string());
    flags_ = flags_ + arguments_in(std::getenv("CXXFLAGS"));
    flags_.push_back("-I" + (work_folder_ / aliases_folder).string());
    cpp_flags_ = Arguments{"-std=gnu++17"} + permissive_flags();
}

// Arduino's compilers let through a narrowing initialiser, a missing return value and the use of a
// variable that was never set. Here such a variable is 0, so that every run is the same.
Compiler::Arguments Compiler::permissive_flags() const {
    const std::string probe = write_work_file("probe.cpp", "__clang_major__ __GNUC__\n");
    run({"-E", "-P", probe, "-o", probe + ".txt"}, "the compiler does not work");
    const std::string text = read_work_file(probe + ".txt");
    std::string_view versions = text;
    const std::int64_t clang = to_integer(take_word(versions)).value_or(0);
    const std::int64_t gcc = clang != 0 ? 0 : to_integer(take_word(versions)).value_or(0);

    Arguments flags{"-fpermissive", "-Wno-narrowing", "-Wno-register"};
    if (clang != 0) flags.emplace_back("-fno-strict-return");
    if (gcc >= 13) flags.emplace_back("-fno-unreachable-traps");
    if (gcc >= 12 || clang >= 16) flags.emplace_back("-ftrivial-auto-var-init=zero");
    return flags;
}

std::string Compiler::preprocess(std::string_view source) {
    const std::string output = work_folder_ / "tabs.ii";
    run_on_source(cpp_flags_ + Arguments{write_work_file("tabs.cpp", source)},
                  {"-E", "-o", output});
    return read_work_file(output);
}

void Compiler::compile_preprocessed(std::string_view text) {
    run(cpp_flags_ + flags_ +
            Arguments{"-c", write_work_file("tabs.ii", text), "-o", next_object()},
        does_not_compile);
}

void Compiler::compile(const Path& unit) {
    if (!compiled_.insert(real_path(unit)).second) return;
    const Arguments language =
        unit.extension() == ".c" ? Arguments{"-xc", "-std=gnu11"} : cpp_flags_;
    const Path not_an_option = unit.string().starts_with('-') ? "." / unit : unit;
    run_on_source(language + Arguments{not_an_option}, {"-c", "-o", next_object()});
}

bool Compiler::has_included(const Path& header) const {
    return included_.contains(real_path(header));
}

Path Compiler::link(const Path& shared_library) {
    Path program = work_folder_ / "sketch";
    run(objects_ + arguments_in(LEDEMU_CORE_LINK_FLAGS) + Arguments{shared_library, "-o", program},
        "the sketch does not link");
    return program;
}

void Compiler::run_on_source(const Arguments& source, const Arguments& output) {
    const std::optional<Path> missing = find_headers(source);
    run(source + flags_ + output,
        missing ? fmt::format("the sketch needs {}; give the folder of its library with --library",
                              quote(missing->string()))
                : does_not_compile);
}

// With -MG the compiler lists a missing header too. Once that has an alias, it may include more.
std::optional<Path> Compiler::find_headers(const Arguments& source) {
    const std::string rule = work_folder_ / "included.d";
    for (;;) {
        run(source + flags_ + Arguments{"-M", "-MG", "-MT", "unit", "-MF", rule}, does_not_compile);
        std::optional<Path> missing;
        for (const Path& header : prerequisites_of(read_work_file(rule))) {
            std::error_code error;
            if (std::filesystem::exists(header, error)) {
                included_.insert(real_path(header));
            } else if (!missing) {
                missing = header;
            }
        }
        if (!missing || !add_alias(*missing)) return missing;
    }
}

bool Compiler::add_alias(const Path& name) const {
    const std::optional<Path> header = find_ignoring_case(name, include_folders_);
    const Path alias = aliases_folder / name;
    std::error_code error;
    if (!header || std::filesystem::exists(work_folder_ / alias, error)) return false;
    std::filesystem::create_directories((work_folder_ / alias).parent_path(), error);
    write_work_file(alias, fmt::format("#include \"{}\"\n", real_path(*header).string()));
    return true;
}

void Compiler::run(const Arguments& arguments, const std::string& failure) const {
    std::optional<int> status;
    try {
        Child compiler({command_ + arguments, {}, true});
        while (!(status = compiler.poll())) {
            pollfd news{compiler.descriptor(), POLLIN};
            poll(&news, 1, -1);
        }
    } catch (const StartError& error) {
        throw Error(error.message() + "; install GCC or Clang, or name a C++ compiler in CXX");
    }
    if (*status > 128) throw Error(fmt::format("signal {} ended the compiler", *status - 128));
    if (*status != 0) throw Error(failure);
}

std::string Compiler::write_work_file(const std::string& name, std::string_view text) const {
    std::string path = work_folder_ / name;
    OutputFile file(path);
    file.write(text);
    file.commit();
    return path;
}

std::string Compiler::next_object() {
    return objects_.emplace_back(work_folder_ / fmt::format("{}.o", objects_.size()));
}

}  // namespace ledemu::sketch
