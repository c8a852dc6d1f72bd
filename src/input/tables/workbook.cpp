#include "input/tables/workbook.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "core/stop.hpp"
#include "core/text.hpp"
#include "input/tables/cell_number.hpp"
#include "input/tables/clock.hpp"
#include "input/tables/input_files.hpp"

namespace freeboard::inline input {
namespace {

using Row = TextTable::Row;
using Xml = pugi::xml_node;

constexpr std::size_t most_sheet_columns = 16384;

/// Some programs put a prefix on every name.
std::vector<Xml> children(const Xml& parent, std::string_view name) {
    std::vector<Xml> found;
    for (const Xml& node : parent.children()) {
        if (const std::string_view full = node.name(); full.substr(full.find(':') + 1) == name) {
            found.push_back(node);
        }
    }
    return found;
}

Xml child(const Xml& parent, std::string_view name) {
    const auto found = children(parent, name);
    return found.empty() ? Xml() : found.front();
}

/// A workbook writes a control character, or an underscore that could be taken for one, as _xHHHH_.
std::string unescaped(std::string text) {
    for (auto at = text.find("_x00"); at != std::string::npos && at + 6 < text.size();
         at = text.find("_x00", at + 1)) {
        int code = 0;
        const char* const end = text.data() + at + 6;
        if (std::from_chars(text.data() + at + 2, end, code, 16).ptr == end && *end == '_' && code < 0x80) {
            text.replace(at, 7, 1, static_cast<char>(code));
        }
    }
    return text;
}

std::string rich_text(const Xml& item) {
    std::string text = child(item, "t").child_value();
    for (const Xml& run : children(item, "r")) {
        text += child(run, "t").child_value();
    }
    return unescaped(text);
}

/// What a cell's format makes of its number.
struct Format {
    enum class Kind { number, year, date, time };
    Kind kind = Kind::number;
    /// A format such as 00000 gives an id its leading zeros.
    std::size_t least_digits = 0;
};

Format format_of(int id, const std::string& code) {
    std::string letters;
    bool quoted = false;
    bool bracketed = false;
    char before = 0;
    for (const char letter : lower_case(code)) {
        quoted = quoted != (letter == '"');
        bracketed = letter == '[' || (bracketed && letter != ']');
        const bool elapsed_hours = before == '[' && letter == 'h';
        letters += elapsed_hours || !(quoted || bracketed || before == '\\') ? letter : ' ';
        before = letter;
    }
    const bool east_asian_date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    if (letters.find('y') != std::string::npos && letters.find_first_of("dmhs") == std::string::npos) {
        return {Format::Kind::year};
    }
    if ((id >= 14 && id <= 17) || id == 22 || east_asian_date ||
        letters.find_first_of("dy") != std::string::npos) {
        return {Format::Kind::date};
    }
    const bool timed =
        (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || letters.find_first_of("hms") != std::string::npos;
    const std::string digits = code.substr(0, code.find(';'));
    return {timed ? Format::Kind::time : Format::Kind::number,
            digits.find_first_not_of('0') == std::string::npos ? digits.size() : 0};
}

class Workbook {
public:
    Workbook(std::string_view bytes, std::string path) : path_(std::move(path)) {
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        archive_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (!archive_) {
            zip_source_free(source);
            refuse();
        }
        const auto strings = part("xl/sharedStrings.xml", false);
        std::ranges::transform(children(strings.document_element(), "si"), std::back_inserter(strings_),
                               rich_text);
        read_styles();
        read_sheet_list();
    }

    struct Sheet {
        std::string name;
        std::string part;
        bool hidden;
    };
    const std::vector<Sheet>& sheets() const { return sheets_; }

    std::vector<Row> rows(const Sheet& sheet) const {
        const auto document = part(sheet.part);
        std::vector<Row> all;
        std::size_t cells = 0;
        int line = 0;
        for (const Xml& node : children(child(document.document_element(), "sheetData"), "row")) {
            throw_if_stopped();
            const int next = node.attribute("r").as_int(line + 1);
            if (next <= line || next > 1 << 24) {
                refuse();
            }
            if (next > line + 1) {
                all.push_back({line + 1, {}});
            }
            line = next;
            all.push_back(read_row(node, line));
            cells += all.back().cells.size();
            check_table_size(cells, path_, line);
        }
        return all;
    }

private:
    [[noreturn]] void refuse() const {
        throw InputError(path_, 0, "is damaged, or is not an .xlsx workbook; save it as .xlsx or CSV");
    }

    pugi::xml_document part(const std::string& name, bool required = true) const {
        pugi::xml_document document;
        zip_stat_t about{};
        if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &about) != 0) {
            if (required) {
                refuse();
            }
            return document;
        }
        if (about.size > max_file_bytes) {
            throw InputError(path_, 0, "unpacks to more than the limit of 1 GiB; save the sheet as CSV");
        }
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
            zip_fopen_index(archive_.get(), about.index, 0), zip_fclose);
        // The checksum is tested on reading past the end.
        std::string text(about.size + 1, '\0');
        if (!file ||
            zip_fread(file.get(), text.data(), text.size()) != static_cast<zip_int64_t>(about.size) ||
            zip_file_get_error(file.get())->zip_err != ZIP_ER_OK) {
            refuse();
        }
        // The tree takes several times the text's memory, so its values are counted first.
        std::size_t values = 0;
        for (auto at = text.find("</v>"); at != std::string::npos; at = text.find("</v>", at + 1)) {
            check_table_size(++values, path_, 0);
        }
        throw_if_stopped();
        if (!document.load_buffer(text.data(), about.size,
                                  pugi::parse_default | pugi::parse_ws_pcdata_single)) {
            refuse();
        }
        return document;
    }

    void read_styles() {
        const auto styles = part("xl/styles.xml", false);
        std::map<int, std::string> codes;
        for (const Xml& code : children(child(styles.document_element(), "numFmts"), "numFmt")) {
            codes[code.attribute("numFmtId").as_int()] = code.attribute("formatCode").value();
        }
        for (const Xml& style : children(child(styles.document_element(), "cellXfs"), "xf")) {
            const int id = style.attribute("numFmtId").as_int();
            formats_.push_back(format_of(id, codes[id]));
        }
    }

    void read_sheet_list() {
        std::string name = "workbook.xml";
        const auto package = part("_rels/.rels", false);
        for (const Xml& link : children(package.document_element(), "Relationship")) {
            if (std::string_view(link.attribute("Type").value()).ends_with("/officeDocument")) {
                const std::string target = link.attribute("Target").value();
                name = target.substr(target.rfind('/') + 1);
            }
        }
        const auto links = part("xl/_rels/" + name + ".rels");
        const auto book = part("xl/" + name);
        from_1904_ = child(book.document_element(), "workbookPr").attribute("date1904").as_bool();
        for (const Xml& sheet : children(child(book.document_element(), "sheets"), "sheet")) {
            const auto id = sheet.find_attribute([](const pugi::xml_attribute& each) {
                return std::string_view(each.name()).ends_with(":id");
            });
            const std::string target = links.document_element()
                                           .find_child_by_attribute("Id", id.value())
                                           .attribute("Target")
                                           .value();
            sheets_.push_back({sheet.attribute("name").value(),
                               target.starts_with('/') ? target.substr(1) : "xl/" + target,
                               std::string_view(sheet.attribute("state").as_string("visible")) != "visible"});
        }
    }

    Row read_row(const Xml& node, int line) const {
        Row row{line, {}};
        std::size_t column = 0;
        for (const Xml& cell : children(node, "c")) {
            std::size_t stated = 0;
            for (const char letter : std::string_view(cell.attribute("r").value()).substr(0, 4)) {
                stated = letter >= 'A' && letter <= 'Z' ? 26 * stated + (letter - 'A' + 1) : stated;
            }
            column = stated > 0 ? stated : column + 1;
            if (column <= row.cells.size() || column > most_sheet_columns) {
                refuse();
            }
            if (const auto [text, typed] = read_cell(cell); !plain_cell(text).empty()) {
                row.cells.resize(column - 1);
                row.add(text);
                row.typed.resize(column);
                row.typed.back() = typed;
            }
        }
        return row;
    }

    /// The text, and whether the sheet holds it as a number.
    std::pair<std::string, bool> read_cell(const Xml& cell) const {
        const std::string_view type = cell.attribute("t").as_string("n");
        const std::string value = child(cell, "v").child_value();
        if (type == "inlineStr") {
            return {rich_text(child(cell, "is")), false};
        }
        if (type == "s") {
            const std::size_t index = child(cell, "v").text().as_uint(~0U);
            if (index >= strings_.size()) {
                refuse();
            }
            return {strings_[index], false};
        }
        if (type == "b") {
            return {value == "0" ? "FALSE" : "TRUE", false};
        }
        if (type == "n" && value.empty() && !child(cell, "f").empty()) {
            return {"a formula that was never calculated", false};
        }
        const auto number = parse_number(type == "n" ? value : "");
        const std::size_t style = cell.attribute("s").as_uint();
        const Format format = style < formats_.size() ? formats_[style] : Format{};
        if (!number) {
            return {value, false};
        }
        if (format.kind == Format::Kind::number || !(std::abs(*number) < 3e6)) {
            const std::string text = fmt::format("{}", *number);
            return {is_digits(text) ? fmt::format("{:0>{}}", text, format.least_digits) : text, true};
        }
        // A time is held in days, and must not pass for a number of hours.
        const long seconds = std::lround(*number * seconds_per_day);
        const auto clock = [](long all) {
            return fmt::format("{:02}:{:02}:{:02}", all / 3600, all / 60 % 60, all % 60);
        };
        if (format.kind == Format::Kind::time) {
            return {clock(seconds), false};
        }
        const std::string date = date_text(static_cast<double>(seconds) / seconds_per_day);
        if (format.kind == Format::Kind::year) {
            return {date.substr(0, 4), true};
        }
        const long of_day = seconds % static_cast<long>(seconds_per_day);
        return {of_day > 0 ? date + " " + clock(of_day) : date, false};
    }

    std::string date_text(double serial) const {
        using namespace std::chrono;
        // The 1900 system counts a 29 February 1900 that never was.
        const sys_days origin =
            from_1904_ ? 1904y / 1 / 1 : 1899y / 12 / (serial > 0 && serial < 60 ? 31 : 30);
        const year_month_day date(origin + days(static_cast<int>(std::floor(serial))));
        return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                           static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    }

    std::string path_;
    std::unique_ptr<zip_t, decltype(&zip_discard)> archive_{nullptr, zip_discard};
    std::vector<std::string> strings_;
    std::vector<Format> formats_;
    std::vector<Sheet> sheets_;
    bool from_1904_ = false;
};

}  // namespace

bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

std::vector<Row> read_sheet(std::string_view bytes, const std::string& path, const std::string& sheet) {
    const Workbook book(bytes, path);
    Names names;
    std::vector<Row> found;
    for (const auto& each : book.sheets()) {
        if (!sheet.empty()) {
            if (lower_case(each.name) == lower_case(sheet)) {
                return book.rows(each);
            }
            names.push_back(each.name);
        } else if (auto rows = each.hidden ? std::vector<Row>{} : book.rows(each);
                   std::ranges::any_of(rows, [](const Row& row) { return !row.cells.empty(); })) {
            names.push_back(each.name);
            found = std::move(rows);
        }
    }
    if (!sheet.empty()) {
        throw InputError(path, 0, fmt::format("has no sheet \"{}\"; {}", sheet, suggest(sheet, names)));
    }
    if (names.size() > 1) {
        throw InputError(path, 0, "has several sheets; set sheet (--sheet) to one of " + join(names));
    }
    return found;
}

}  // namespace freeboard::inline input
