#include "input/tables/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "freeboard/core/error.hpp"

namespace freeboard::inline input {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string source(bytes);
    std::string text(3 * bytes.size(), '\0');
    char* in = source.data();
    char* out = text.data();
    std::size_t in_left = source.size();
    std::size_t out_left = text.size();
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    text.resize(text.size() - out_left);
    return in_left == 0 ? std::optional(text) : std::nullopt;
}

std::optional<std::string> decode(std::string_view bytes, const std::string& code_page) {
    constexpr std::array marks{std::pair{"\xEF\xBB\xBF"sv, "UTF-8"}, std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                               std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"}, std::pair{"\xFF\xFE"sv, "UTF-16LE"},
                               std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return convert(bytes.substr(mark.size()), encoding);
        }
    }
    if (const auto zero = bytes.substr(0, 200).find('\0'); zero != std::string_view::npos) {
        return convert(bytes, zero % 2 == 1 ? "UTF-16LE" : "UTF-16BE");
    }
    if (std::ranges::all_of(bytes, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) {
        return std::string(bytes);
    }
    if (!code_page.empty()) {
        const auto text = convert(bytes, "UTF-8");
        return text ? text : convert(bytes, code_page.c_str());
    }
    for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
        if (auto text = convert(bytes, encoding)) {
            return text;
        }
    }
    return std::nullopt;
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& path, const std::string& code_page) {
    if (!code_page.empty() && !convert("", code_page.c_str())) {
        throw InputError(
            path, 0,
            "cannot be read as \"" + code_page + "\", which is not an encoding such as windows-1256");
    }
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(path, 0, "is a spreadsheet or an archive; a table must be saved as CSV or .xlsx");
    }
    auto text = decode(bytes, code_page);
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError(path, 0, code_page.empty() ? "is not a text file" : "is not text in " + code_page);
    }
    // DOS programs end a file with Ctrl-Z.
    if (text->ends_with('\x1A')) {
        text->pop_back();
    }
    return *text;
}

}  // namespace freeboard::inline input
