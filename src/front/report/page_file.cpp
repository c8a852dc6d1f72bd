#include "front/report/page_file.hpp"

#include <filesystem>
#include <fstream>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "run/store/durable_file.hpp"

namespace freeboard::inline front {

void check_page_name(const std::string& path) {
    namespace fs = std::filesystem;
    if (!fs::is_directory(fs::absolute(path).parent_path())) {
        throw InputError(path, 0, "is in a folder that does not exist");
    }
    if (fs::exists(path)) {
        std::string start;
        if (!fs::is_regular_file(path) ||
            (std::ifstream(path) >> start && lower_case(start) != "<!doctype")) {
            throw InputError(path, 0, "exists and is not a web page; choose another name");
        }
    }
}

void save_page(const std::string& path, const std::function<void(std::ostream&)>& write) {
    check_page_name(path);
    write_file_durably(path, printed(write));
}

}  // namespace freeboard::inline front
