#include "run/store/workbook_check.hpp"

#include <zip.h>

#include <array>
#include <memory>
#include <string_view>

namespace freeboard::inline run {
namespace {

/// Counts tags as the bytes pass, since a nation's sheet is too large to parse. Text has no bare "<" or ">".
struct TagCounts {
    void take(char next) {
        last = {last[1], last[2], last[3], next};
        if (last[2] == '<' && next != '?') {
            ++(next == '/' ? closed : opened);
        } else if (next == '>') {
            closed += last[2] == '/' ? 1 : 0;
            cells += std::string_view(last.data(), last.size()) == "</c>" ? 1 : 0;
        }
    }

    bool is_whole() const { return opened > 0 && opened == closed && last.back() == '>'; }

    std::array<char, 4> last{};
    std::size_t opened = 0;
    std::size_t closed = 0;
    std::size_t cells = 0;
};

}  // namespace

bool is_whole_workbook(const std::string& path, std::size_t cells) {
    const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr),
                                                                 zip_discard);
    if (!archive) {
        return false;
    }
    std::size_t found = 0;
    std::array<char, 65536> bytes{};
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> part(
            zip_fopen_index(archive.get(), index, 0), zip_fclose);
        TagCounts counts;
        zip_int64_t size = -1;
        while (part && (size = zip_fread(part.get(), bytes.data(), bytes.size())) > 0) {
            for (const char next : std::string_view(bytes.data(), size)) {
                if (next != '\n') {
                    counts.take(next);
                }
            }
        }
        if (size < 0 || !counts.is_whole()) {
            return false;
        }
        found += counts.cells;
    }
    return found == cells;
}

}  // namespace freeboard::inline run
