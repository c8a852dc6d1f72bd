#include "freeboard/store/export.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <ostream>

#include "core/text.hpp"

namespace freeboard {
namespace {

std::string csv_text(std::string text) {
    if (text.find_first_of("=+-@\t\r") == 0 && !parse_number(text)) {
        text.insert(0, "'");
    }
    if (text.find_first_of(",;\"\r\n") == std::string::npos) {
        return text;
    }
    return '"' + join(split(text, '"'), "\"\"") + '"';
}

std::string json_text(const std::string& text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

class Exporter {
public:
    Exporter(ExportFormat format, std::ostream& out) : json_(format == ExportFormat::json), out_(out) {}

    void write(const Table& block) {
        if (!started_) {
            start(block);
        }
        for (std::size_t row = 0; row < block.rows(); ++row) {
            std::string line = json_ ? (rows_++ > 0 ? ",\n{" : "\n{") : "";
            for (std::size_t i = 0; i < block.columns.size(); ++i) {
                line.append(prefixes_[i]).append(cell(block.columns[i], row));
            }
            out_ << line << (json_ ? '}' : '\n');
        }
    }

    void finish() { out_ << (json_ ? "\n]\n" : ""); }

private:
    void start(const Table& block) {
        started_ = true;
        for (const auto& column : block.columns) {
            const std::string comma = prefixes_.empty() ? "" : ",";
            prefixes_.push_back(json_ ? comma + json_text(column.name) + ":" : comma);
            out_ << (json_ ? "" : comma + csv_text(column.name));
        }
        out_ << (json_ ? '[' : '\n');
    }

    std::string cell(const Column& column, std::size_t row) const {
        if (column.is_text) {
            return json_ ? json_text(column.texts[row]) : csv_text(column.texts[row]);
        }
        const double value = column.numbers[row];
        if (json_ && !std::isfinite(value)) {
            return "null";
        }
        return std::isnan(value) ? "" : fmt::format("{}", value);
    }

    bool json_;
    std::ostream& out_;
    std::vector<std::string> prefixes_;
    bool started_ = false;
    std::size_t rows_ = 0;
};

}  // namespace

void export_table(const Store& store, const std::string& table, ExportFormat format, std::ostream& out) {
    Exporter exporter(format, out);
    store.for_each_block(table, [&](const Table& block) { exporter.write(block); });
    exporter.finish();
}

void export_table(const Table& table, ExportFormat format, std::ostream& out) {
    Exporter exporter(format, out);
    exporter.write(table);
    exporter.finish();
}

}  // namespace freeboard
