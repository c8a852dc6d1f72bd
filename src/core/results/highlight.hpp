// What the summary that ends a run shows of one table.
#pragma once

#include <string_view>
#include <vector>

#include "core/results/row.hpp"

namespace freeboard::inline core {

/// Probabilities are validated down to this.
inline constexpr double smallest_promised = 1e-15;

/// A column of the summary, with its significant digits.
struct Shown {
    template <class Row, class Member>
    Shown(Member Row::*member, int significant_digits = 6)
        : column(name_of(member)), digits(significant_digits) {}
    explicit Shown(std::string_view name) : column(name) {}

    std::string_view column;
    int digits = 6;
};

struct Highlight {
    /// A portfolio is told by its ranking, and a few sites by their own tables.
    enum class Suits { any_study, few_dams, several_dams };

    TableName table;
    /// They follow `site` and any varied inputs.
    std::vector<Shown> columns;
    Suits suits = Suits::any_study;
    /// Says which rows are shown, when not all are.
    std::string_view caption = "the first";
    /// The rows with the highest values of this column are shown, or else the first rows.
    std::string_view ranked_by = {};
    bool lowest_first = false;
    /// If given, a site shows only its highest row for each value of this column.
    std::string_view one_row_for = {};
};

}  // namespace freeboard::inline core
