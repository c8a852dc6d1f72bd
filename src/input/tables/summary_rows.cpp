#include "input/tables/summary_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "input/tables/cell_number.hpp"

namespace freeboard::inline input {
namespace {

const Names& summary_words() {
    static const Names words = split(
        "total totals subtotal sum mean average avg median max maximum min minimum highest lowest largest "
        "smallest count sd std stdev stddev deviation variance skew skewness cv moyenne somme media promedio "
        "suma mittel mittelwert summe جمع مجموع میانگین حداکثر حداقل",
        ' ');
    return words;
}

bool has_digit_first(std::string_view cell) {
    return is_digits(cell.substr(cell.starts_with('-') ? 1 : 0, 1));
}

}  // namespace

bool has_summary_word(std::string_view cell) {
    return !has_digit_first(cell) && has_word(cell, summary_words());
}

bool is_summary_label(std::string_view cell) {
    static const Names fillers =
        split("grand sub overall all of the standard dev annual value flood peak", ' ');
    return has_summary_word(cell) && std::ranges::all_of(words_of(cell), [](const std::string& word) {
               return is_digits(word) || std::ranges::count(summary_words(), word) > 0 ||
                      std::ranges::count(fillers, word) > 0;
           });
}

std::string_view first_filled(const TextTable::Row& row) {
    const auto cell = std::ranges::find_if_not(row.cells, &std::string::empty);
    return cell == row.cells.end() ? std::string_view() : *cell;
}

TextTable without_summaries(TextTable table) {
    const auto& rows = table.rows();
    std::map<std::pair<std::size_t, std::string_view>, std::vector<int>> lines_by_label;
    std::vector<std::size_t> figures(table.header().size());
    for (const auto& row : rows) {
        const std::string_view label = first_filled(row);
        const auto column = static_cast<std::size_t>(std::ranges::find(row.cells, label) - row.cells.begin());
        if (has_summary_word(label)) {
            lines_by_label[{column, label}].push_back(row.line);
        } else if (has_digit_first(label)) {
            ++figures[column];
        }
    }
    std::set<int> summaries;
    for (const auto& [place, lines] : lines_by_label) {
        const auto& [column, label] = place;
        // A label that most rows have says what the data are.
        if (2 * lines.size() >= rows.size()) {
            continue;
        }
        if (2 * (figures[column] + lines_by_label.size()) > rows.size() && figures[column] > 0) {
            summaries.insert(lines.begin(), lines.end());
        } else if (is_summary_label(label)) {
            throw InputError(table.path(), lines.front(),
                             fmt::format("the row \"{}\" looks like a summary of the others; delete it, or "
                                         "give it another label if it is data",
                                         label));
        }
    }
    return std::move(table).without([&](const TextTable::Row& row) { return summaries.contains(row.line); });
}

}  // namespace freeboard::inline input
