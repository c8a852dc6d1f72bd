#include "records/watstore.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <span>

#include "core/text.hpp"
#include "records/usgs_peak_list.hpp"

namespace freeboard {

namespace {

/// Columns count from 1, as in the format's description.
std::string_view card_field(std::string_view card, std::size_t first, std::size_t last) {
    return card.size() < first ? "" : trim(card.substr(first - 1, last - first + 1));
}

Record parse_watstore(const Names& lines, const std::string& path) {
    UsgsPeakList file(path);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view card = lines[i];
        if (card.starts_with('3') && card.find('\t') == std::string_view::npos) {
            const auto part = [&](std::size_t first) {
                return card_field(card, first, first + 1).empty() ? "0" : card_field(card, first, first + 1);
            };
            file.add(static_cast<int>(i + 1),
                     {card_field(card, 2, 16),
                      fmt::format("{}-{}-{}", card_field(card, 17, 20), part(21), part(23)),
                      card_field(card, 25, 31), card_field(card, 32, 43), card_field(card, 56, 59)});
        } else if (card.starts_with('H')) {
            file.set_drainage_area(parse_number(card_field(card, 49, 55)));
        } else if (!trim(card).empty() && card.find_first_of("ZNYI24*#") != 0) {
            file.fail(static_cast<int>(i + 1),
                      "this is not a WATSTORE card with its fields in their columns");
        }
    }
    return file.finish();
}

bool is_peak_card(std::string_view line) {
    const auto station = card_field(line, 2, 16);
    return line.starts_with('3') && line.size() >= 31 && station.size() >= 8 &&
           station.find_first_not_of("0123456789.") == std::string_view::npos &&
           card_field(line, 17, 20).size() == 4 &&
           line.substr(16, 15).find_first_not_of("0123456789.- ") == std::string_view::npos;
}

}  // namespace

std::optional<Record> watstore_peaks_in(std::string_view text, const std::string& path) {
    const Names lines = split_lines(text);
    const auto first_lines = std::span(lines).first(std::min<std::size_t>(lines.size(), 500));
    return std::ranges::any_of(first_lines, is_peak_card) ? std::optional(parse_watstore(lines, path))
                                                          : std::nullopt;
}

}  // namespace freeboard
