// Writes a store's tables as the sheets of an Excel workbook.
#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cmath>
#include <regex>
#include <utility>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"
#include "freeboard/store/export.hpp"
#include "run/store/durable_file.hpp"
#include "run/store/temporary_file.hpp"
#include "run/store/workbook_check.hpp"

namespace freeboard::inline run {
namespace {

/// Excel's limits.
constexpr lxw_row_t most_rows = 1'048'576;
constexpr std::size_t longest_sheet_name = 31;

std::string header_of(const Column& column) {
    const Names bare{"", "1", "see unit"};
    return column.is_text || std::ranges::count(bare, column.units) > 0
               ? column.name
               : fmt::format("{} ({})", column.name, column.units);
}

/// XML cannot hold U+FFFE, U+FFFF, or bytes that are not UTF-8. The library sees to control characters.
std::string fit_for_xml(const std::string& text) {
    std::string fit;
    for (auto next = text.begin(); next != text.end();) {
        const auto start = next;
        const auto letter = boost::locale::utf::utf_traits<char>::decode(next, text.end());
        if (!boost::locale::utf::is_valid_codepoint(letter)) {
            fit += "\uFFFD";
            next = start + 1;
        } else if (letter == 0xFFFE || letter == 0xFFFF) {
            fit += fmt::format("_x{:X}_", letter);
        } else {
            fit.append(start, next);
        }
    }
    return fit;
}

/// Excel reads "_x0041_" as the letter A, unless its first sign is itself written in that way.
std::string escaped(const std::string& text) {
    static const std::regex code("_(x[0-9A-Fa-f]{4})(?=_)");
    return fit_for_xml(text.find("_x") == std::string::npos ? text
                                                            : std::regex_replace(text, code, "_x005F_$1"));
}

class Workbook {
public:
    explicit Workbook(const std::string& path) {
        // Rows then go to the disk as they are written, so a nation's tables need little memory.
        lxw_workbook_options options{};
        options.constant_memory = LXW_TRUE;
        book_ = workbook_new_opt(path.c_str(), &options);
        if (book_ == nullptr) {
            throw SystemError("cannot start a workbook");
        }
        bold_ = workbook_add_format(book_);
        format_set_bold(bold_);
    }
    Workbook(const Workbook&) = delete;
    Workbook& operator=(const Workbook&) = delete;
    ~Workbook() {
        if (book_ != nullptr) {
            workbook_close(book_);
        }
    }

    /// A table that is too long for one sheet goes on in further ones.
    void add(const Store& store, const std::string& table) {
        int sheets = 0;
        store.for_each_block(table, [&](const Table& block) {
            if (sheets == 0) {
                start_sheet(block, table, ++sheets);
            }
            for (std::size_t row = 0; row < block.rows(); ++row) {
                if (row_ == most_rows) {
                    start_sheet(block, table, ++sheets);
                }
                write_row(block, row);
            }
        });
    }

    lxw_error close() { return workbook_close(std::exchange(book_, nullptr)); }
    std::size_t cells() const { return cells_; }

private:
    void start_sheet(const Table& block, const std::string& table, int number) {
        const std::string suffix = number > 1 ? fmt::format(" ({})", number) : "";
        const std::string name = table.substr(0, longest_sheet_name - suffix.size()) + suffix;
        if (const lxw_error fault = workbook_validate_sheet_name(book_, name.c_str());
            fault != LXW_NO_ERROR) {
            throw InputError(
                fmt::format("the table \"{}\" cannot name a sheet: {}", table, lxw_strerror(fault)));
        }
        sheet_ = workbook_add_worksheet(book_, name.c_str());
        if (sheet_ == nullptr) {
            throw SystemError("cannot make a temporary file for a sheet");
        }
        worksheet_freeze_panes(sheet_, 1, 1);
        for (std::size_t i = 0; i < block.columns.size(); ++i) {
            const std::string header = header_of(block.columns[i]);
            const auto place = static_cast<lxw_col_t>(i);
            worksheet_set_column(sheet_, place, place,
                                 static_cast<double>(std::max<std::size_t>(header.size() + 3, 12)), nullptr);
            worksheet_write_string(sheet_, 0, place, escaped(header).c_str(), bold_);
        }
        row_ = 1;
        cells_ += block.columns.size();
    }

    void write_row(const Table& block, std::size_t row) {
        for (std::size_t i = 0; i < block.columns.size(); ++i) {
            if (const lxw_error fault = write_cell(block.columns[i], row, static_cast<lxw_col_t>(i));
                fault != LXW_NO_ERROR) {
                throw InputError(fmt::format("the {} of a row of {} does not fit a workbook: {}",
                                             block.columns[i].name, block.name, lxw_strerror(fault)));
            }
        }
        ++row_;
    }

    lxw_error write_cell(const Column& column, std::size_t row, lxw_col_t place) {
        if (column.is_text ? column.texts[row].empty() : std::isnan(column.numbers[row])) {
            return LXW_NO_ERROR;
        }
        ++cells_;
        if (column.is_text) {
            return worksheet_write_string(sheet_, row_, place, escaped(column.texts[row]).c_str(), nullptr);
        }
        const double value = column.numbers[row];
        return std::isinf(value)
                   ? worksheet_write_string(sheet_, row_, place, value > 0 ? "inf" : "-inf", nullptr)
                   : worksheet_write_number(sheet_, row_, place, value, nullptr);
    }

    lxw_workbook* book_ = nullptr;
    lxw_format* bold_ = nullptr;
    lxw_worksheet* sheet_ = nullptr;
    lxw_row_t row_ = 0;
    std::size_t cells_ = 0;
};

}  // namespace

void export_workbook(const Store& store, const std::string& path, const std::vector<std::string>& tables) {
    check_output_name(path, ".xlsx");
    const TemporaryFile temporary(path);
    Workbook book(temporary.path());
    for (const std::string& table : tables.empty() ? store.table_names() : tables) {
        book.add(store, table);
    }
    if (const lxw_error fault = book.close(); fault != LXW_NO_ERROR) {
        throw SystemError(fmt::format("cannot write {}: {}", path, lxw_strerror(fault)));
    }
    if (!is_whole_workbook(temporary.path(), book.cells())) {
        throw SystemError(
            fmt::format("cannot write {}: a part was cut short; check the room on its disk and in the "
                        "system's temporary folder, and any limit on the size of files",
                        path));
    }
    publish_file(temporary.path(), path);
}

}  // namespace freeboard::inline run
