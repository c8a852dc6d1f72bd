#include "input/tables/decode.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

#include <algorithm>
#include <cstdint>
#include <span>

#include "core/stop.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline input {
namespace {

/// ICU tells code pages apart by their languages' words, which a table of numbers lacks. So it is asked only
/// for the form of Unicode, and the code page is the one that `encoding` has by default.
std::string detected_encoding(std::string_view bytes) {
    // Plain ASCII tells the detector nothing, and a whole inventory would take it seconds.
    const auto telling = std::ranges::find_if(bytes, [](signed char byte) { return byte <= 0; });
    const auto sample = bytes.substr(static_cast<std::size_t>(telling - bytes.begin()) / 4 * 4, 1U << 16U);
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
    ucsdet_setText(detector.getAlias(), sample.data(), static_cast<std::int32_t>(sample.size()), &status);
    std::int32_t count = 0;
    const UCharsetMatch** matches = ucsdet_detectAll(detector.getAlias(), &count, &status);
    for (const UCharsetMatch* match : std::span(matches, static_cast<std::size_t>(count))) {
        if (std::string name = ucsdet_getName(match, &status);
            name.starts_with("UTF-") && ucsdet_getConfidence(match, &status) > 50) {
            return name;
        }
    }
    return "windows-1252";
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& path, const std::string& stated) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(path, 0, "is a spreadsheet or an archive; a table must be saved as CSV or .xlsx");
    }
    const std::string encoding = stated.empty() ? detected_encoding(bytes) : stated;
    UErrorCode status = U_ZERO_ERROR;
    const icu::LocalUConverterPointer converter(ucnv_open(encoding.c_str(), &status));
    ucnv_setToUCallBack(converter.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    if (U_FAILURE(status) != 0) {
        throw InputError(
            path, 0, "cannot be read as \"" + encoding + "\", which is not an encoding such as windows-1256");
    }
    // The first try finds the length, if the text is longer than the bytes.
    std::string text(bytes.size(), '\0');
    for (bool fits = bytes.empty(); !fits; fits = status != U_BUFFER_OVERFLOW_ERROR) {
        throw_if_stopped();
        status = U_ZERO_ERROR;
        text.resize(static_cast<std::size_t>(ucnv_toAlgorithmic(
            UCNV_UTF8, converter.getAlias(), text.data(), static_cast<std::int32_t>(text.size()),
            bytes.data(), static_cast<std::int32_t>(bytes.size()), &status)));
    }
    // A byte-order mark that was read in a code page would pass for a header.
    const bool has_lost_mark = bytes.starts_with("\uFEFF") && !text.starts_with("\uFEFF");
    if (U_FAILURE(status) != 0 || has_lost_mark || text.find('\0') != std::string::npos) {
        throw InputError(path, 0,
                         "is not a text file in " + encoding +
                             "; save it as UTF-8, or set encoding (--encoding) to the one that it has");
    }
    text.erase(0, text.starts_with("\uFEFF") ? 3 : 0);
    // DOS programs end a file with Ctrl-Z.
    if (text.ends_with('\x1A')) {
        text.pop_back();
    }
    return text;
}

}  // namespace freeboard::inline input
