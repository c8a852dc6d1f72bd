// Finds the header and the data among a file's rows, and reads its cells as numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline input {

/// A table, as people and spreadsheets save one. Titles above the header, blank rows, comment
/// lines and notes below or beside the data are passed over; a row among the data never is.
class TextTable {
public:
    struct Row {
        int line = 0;
        std::vector<std::string> cells;
        /// Marks the cells that a workbook holds as numbers, whose decimal mark is always a point.
        std::vector<bool> typed = {};
        /// By column, the cells whose Persian or Arabic digits were made ASCII, as they were before.
        std::vector<std::pair<std::size_t, std::string>> originals = {};

        /// Adds a cell of text, in its plain form.
        void add(std::string_view cell);
        /// For an id or a name, whose digits must stay as they are.
        const std::string& as_written(std::size_t column) const;

        bool is_typed(std::size_t column) const { return column < typed.size() && typed[column]; }
        /// A flagged number counts.
        bool has_number() const;
    };

    /// A `decimal_mark` of 0 is found from the cells, or is a point if `point_is_usual` and no number has a
    /// comma. Throws InputError if the rows hold no table.
    TextTable(std::vector<Row> rows, std::string path, char decimal_mark, bool point_is_usual,
              std::string comments = "");

    const std::string& path() const { return path_; }
    /// Empty names if the file has no header. A header of several rows is joined, with any unit in brackets.
    const std::vector<std::string>& header() const { return header_.cells; }
    int header_line() const { return header_.line; }
    /// The comments and the titles above the header, a line each.
    const std::string& title() const { return title_; }
    const std::vector<Row>& rows() const { return rows_; }

    template <class Unwanted>
    TextTable without(const Unwanted& is_unwanted) const& {
        return TextTable(*this).without(is_unwanted);
    }
    template <class Unwanted>
    TextTable without(const Unwanted& is_unwanted) && {
        std::erase_if(rows_, is_unwanted);
        return std::move(*this);
    }

    /// Frees the cells of rows that will not be read again.
    void release(std::size_t first, std::size_t count) {
        for (std::size_t row = first; row < first + count; ++row) {
            rows_[row] = {rows_[row].line, {}};
        }
    }

    /// Changes each cell of a column.
    template <class Change>
    void rewrite(std::size_t column, const Change& change) {
        for (Row& row : rows_) {
            row.cells[column] = change(row.cells[column]);
        }
    }

    /// Ignores case, and takes spaces, hyphens and underscores as the same. A header's later rows may be left
    /// out.
    std::optional<std::size_t> find_column(std::string_view name) const;
    /// The header's unit may be left out too. Throws InputError with the choices.
    std::size_t column(std::string_view name) const;

    /// NaN for an empty cell. Throws InputError for the cells that are not numbers, or are ambiguous ones.
    std::vector<double> numbers(std::size_t column, bool allows_infinity = false) const;
    /// Nothing for a cell that is empty, ambiguous or no number.
    std::optional<double> number(std::size_t row, std::size_t column) const;
    /// As numbers, but an empty cell is an error too.
    std::vector<double> complete_numbers(std::size_t column) const;

    /// Whether most of a column's filled cells look like numbers.
    bool is_numeric(std::size_t column) const;

    /// Such as `column "Flow"` or `column 2`.
    std::string column_name(std::size_t column) const;

private:
    char decimal_mark(const Row& row, std::size_t column) const {
        return row.is_typed(column) ? '.' : decimal_mark_;
    }

    std::string path_;
    std::string title_;
    Row header_;
    /// The header's first row.
    std::vector<std::string> top_names_;
    std::vector<Row> rows_;
    /// The decimal mark, where the file settles it; otherwise 0.
    char decimal_mark_ = 0;
};

/// What TextTable throws for a file that holds only words.
class NoNumbersError : public InputError {
public:
    explicit NoNumbersError(const std::string& path) : InputError(path, 0, "has no rows of numbers") {}
};

/// In lower case. Any ASCII but letters and digits parts words.
std::vector<std::string> words_of(std::string_view text);

/// Whether any of the lower-case `words` is a whole word of a header.
bool has_word(std::string_view header, const Names& words);

/// Throws InputError past the limit.
void check_table_size(std::size_t cells, const std::string& path, int line);

/// The form in which headers are compared.
std::string header_key(std::string_view name);

}  // namespace freeboard::inline input
