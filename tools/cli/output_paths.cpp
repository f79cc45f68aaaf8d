#include "tools/cli/output_paths.hpp"

#include <fmt/format.h>

#include "support/output_file.hpp"

namespace ledemu {

void check_output_paths(std::span<const std::string> outputs, std::span<const std::string> inputs) {
    for (std::size_t index = 0; index < outputs.size(); ++index) {
        const std::string& path = outputs[index];
        for (const std::string& earlier : outputs.first(index)) {
            if (!same_file(path, earlier)) continue;
            throw Error(fmt::format("two outputs would go to {}; give each its own file",
                                    path == "-" ? "standard output" : quote(path)));
        }
        for (const std::string& input : inputs) {
            if (path == "-" || !same_file(path, input)) continue;
            throw Error({path}, "this output would replace the input; choose another name");
        }
    }
}

std::string title_for(std::span<const std::string> input_paths) {
    if (input_paths.empty() || input_paths.front() == "-") return "ledemu";
    return input_paths.front().substr(input_paths.front().rfind('/') + 1);
}

}  // namespace ledemu
