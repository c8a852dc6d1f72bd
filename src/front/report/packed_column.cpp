#include "front/report/packed_column.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <cmath>

namespace freeboard::inline front {

std::size_t Dictionary::place(const std::string& word) {
    const auto [entry, added] = places.try_emplace(word, words.size());
    if (added) {
        words.push_back(word);
    }
    return entry->second;
}

void PackedColumn::add(const std::string& text) {
    cells_.push_back(static_cast<std::uint32_t>(values_.place(text)));
}

void PackedColumn::add(double number, int digits) {
    add(std::isfinite(number) ? fmt::format("{:.{}g}", number, digits) : "");
}

nlohmann::json PackedColumn::packed(bool is_text) const {
    nlohmann::json column;
    std::vector<std::string_view> values;
    // Codes would only add to a column whose values seldom repeat.
    if (3 * values_.words.size() > 2 * cells_.size()) {
        for (const std::uint32_t cell : cells_) {
            values.emplace_back(values_.words[cell]);
        }
    } else {
        values.assign(values_.words.begin(), values_.words.end());
        std::size_t width = 0;
        for (std::size_t reach = 1; reach < values.size(); reach *= code_digits.size()) {
            ++width;
        }
        std::string codes;
        for (std::size_t rest : cells_) {
            for (std::size_t digit = 0; digit < width; ++digit, rest /= code_digits.size()) {
                codes += code_digits[rest % code_digits.size()];
            }
        }
        column = {{"codes", codes}, {"width", width}};
    }
    if (is_text) {
        column["words"] = values;
    } else {
        column["numbers"] = fmt::format("{}", fmt::join(values, " "));
    }
    return column;
}

}  // namespace freeboard::inline front
