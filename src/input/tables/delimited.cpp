#include "input/tables/delimited.hpp"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <utility>

#include "core/stop.hpp"
#include "core/text.hpp"
#include "input/tables/cell_number.hpp"

namespace freeboard::inline input {
namespace {

class Splitter {
public:
    Splitter(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

    bool done() const { return text_.empty(); }
    /// The line of a quote that was never closed, or 0.
    int open_quote_line() const { return open_quote_line_; }
    /// Those before the first row.
    const std::string& comments() const { return comments_; }

    /// `width` receives the number of cells, the empty ones at the end included.
    TextTable::Row next_row(std::size_t& width) {
        while (at_comment()) {
            const std::string_view comment = text_.substr(0, text_.find_first_of("\r\n"));
            if (last_width_ == 0) {
                comments_.append(comment) += '\n';
            }
            text_.remove_prefix(comment.size());
            end_line();
        }
        TextTable::Row row{line_, {}};
        row.cells.reserve(last_width_);
        add_cell(row);
        while (!text_.empty() && is_delimiter(text_[0])) {
            text_.remove_prefix(1);
            add_cell(row);
        }
        end_line();
        width = last_width_ = row.cells.size();
        while (!row.cells.empty() && row.cells.back().empty()) {
            row.cells.pop_back();
        }
        return row;
    }

private:
    bool is_delimiter(char letter) const {
        return letter == delimiter_ || (delimiter_ == ' ' && letter == '\t');
    }

    /// `#2 Dam,...` and `#N/A,...` are rows of the table, and must not vanish.
    bool at_comment() const {
        if (!text_.starts_with('#')) {
            // Excel's hint of the delimiter.
            return line_ == 1 && text_.starts_with("sep=");
        }
        const std::string_view line = text_.substr(0, text_.find_first_of("\r\n"));
        const auto width = static_cast<std::size_t>(std::ranges::count(line, delimiter_)) + 1;
        if (last_width_ == 0 || line.size() == 1 || line[1] == '#') {
            return true;
        }
        // A name such as "# 2 Pond" differs from a row of numbers that has been commented out.
        const std::string_view first = trim(line.substr(1, line.find(delimiter_) - 1));
        const bool is_numbered_name = !first.empty() && first[0] >= '0' && first[0] <= '9' &&
                                      first.find(' ') != std::string_view::npos &&
                                      first.find_first_of(":/") == std::string_view::npos &&
                                      !is_cell_number(first);
        if (is_numbered_name && width > 2 && 2 * width > last_width_) {
            return false;
        }
        return line[1] == ' ' || width < last_width_;
    }

    void end_line() {
        text_.remove_prefix(text_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text_.size()));
        ++line_;
    }

    void add_cell(TextTable::Row& row) {
        while (text_.starts_with(' ') || (delimiter_ != '\t' && text_.starts_with('\t'))) {
            text_.remove_prefix(1);
        }
        if (text_.starts_with('"')) {
            std::string cell = quoted();
            row.add(cell.append(rest_of_cell()));
        } else {
            row.add(rest_of_cell());
        }
    }

    std::string_view rest_of_cell() {
        std::size_t end = 0;
        while (end < text_.size() && !is_delimiter(text_[end]) && text_[end] != '\r' && text_[end] != '\n') {
            ++end;
        }
        const std::string_view rest = text_.substr(0, end);
        text_.remove_prefix(end);
        return rest;
    }

    std::string quoted() {
        const int first_line = line_;
        std::string cell;
        while (text_.starts_with('"')) {
            const auto close = text_.find('"', 1);
            if (close == std::string_view::npos) {
                open_quote_line_ = first_line;
                text_ = {};
                break;
            }
            const auto part = text_.substr(1, close - 1);
            line_ += static_cast<int>(std::ranges::count(part, '\n'));
            text_.remove_prefix(close + 1);
            cell.append(part).append(text_.starts_with('"') ? "\"" : "");
        }
        return cell;
    }

    std::string_view text_;
    char delimiter_;
    std::string comments_;
    std::size_t last_width_ = 0;
    int line_ = 1;
    int open_quote_line_ = 0;
};

/// How many of the first rows a delimiter splits with a number among their cells.
std::size_t rows_split_by(std::string_view text, char delimiter) {
    if (text.find(delimiter) == std::string_view::npos && delimiter != ' ') {
        return 0;
    }
    Splitter splitter(text, delimiter);
    std::size_t count = 0;
    for (int i = 0; i < 300 && !splitter.done(); ++i) {
        std::size_t width = 0;
        const auto row = splitter.next_row(width);
        count += width > 1 && row.has_number() ? 1 : 0;
    }
    return count;
}

char find_delimiter(std::string_view text) {
    text = text.substr(0, std::size_t{1} << 20U);
    // A comma with no rival wins whatever it splits, so no rows need be tried.
    if (std::ranges::all_of(std::string_view("\t;| "),
                            [=](char other) { return text.find(other) == std::string_view::npos; })) {
        return ',';
    }
    // Commas and spaces also stand inside numbers, so they must do clearly better than the others to win.
    char best = ',';
    std::size_t most = 0;
    for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
        if (const std::size_t count = rows_split_by(text, delimiter); count > 2 * most) {
            best = delimiter;
            most = count;
        }
    }
    // A list of names has no numbers to judge by.
    const auto first = text.find_first_of("\t;,");
    return most == 0 && first != std::string_view::npos ? text[first] : best;
}

/// A quoted delimiter counts too, and a run of blanks counts once.
std::size_t most_cells(std::string_view text, char delimiter) {
    std::size_t count = 0;
    char before = ' ';
    for (const char letter : text) {
        const bool ends_line = letter == '\r' || (letter == '\n' && before != '\r');
        count += ends_line || (letter == delimiter && (letter != ' ' || before != ' ')) ? 1 : 0;
        before = letter;
    }
    return count;
}

/// The text with ASCII for its Arabic commas or semicolons, if those are what part its cells.
std::optional<std::string> with_ascii_delimiters(std::string_view text) {
    for (const auto& [arabic, ascii] : {std::pair{"\u061B", ";"}, std::pair{"\u060C", ","}}) {
        if (text.find(arabic) != std::string_view::npos) {
            std::string changed = boost::replace_all_copy(std::string(text), arabic, ascii);
            if (rows_split_by(changed, ascii[0]) > 2 * rows_split_by(text, find_delimiter(text))) {
                return changed;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

void check_text_size(std::string_view text, const std::string& path) {
    check_table_size(most_cells(text, find_delimiter(text)), path, 0);
}

DelimitedText split_delimited(std::string_view text, const std::string& path) {
    const auto changed = with_ascii_delimiters(text);
    text = changed ? *changed : text;
    DelimitedText result{find_delimiter(text), {}, {}};
    // Counting first spares the memory that a table past the limit would take.
    check_table_size(most_cells(text, result.delimiter), path, 0);
    Splitter splitter(text, result.delimiter);
    std::size_t cells = 0;
    while (!splitter.done()) {
        throw_if_stopped();
        std::size_t width = 0;
        result.rows.push_back(splitter.next_row(width));
        cells += width;
        check_table_size(cells, path, result.rows.back().line);
    }
    if (splitter.open_quote_line() > 0) {
        throw InputError(path, splitter.open_quote_line(), "a quotation mark opens here and never closes");
    }
    result.comments = splitter.comments();
    return result;
}

}  // namespace freeboard::inline input
