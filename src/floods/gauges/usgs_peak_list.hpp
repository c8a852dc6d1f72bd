// Gathers a USGS gauge's peaks into a record, and applies their qualification codes, whatever the file's
// layout.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "floods/frequency/record.hpp"
#include "freeboard/core/error.hpp"
#include "input/tables/text_table.hpp"

namespace freeboard::inline floods {

/// NaN for a mark such as NA, which R writes for an empty cell. Throws InputError.
std::vector<double> peak_flows(TextTable table, std::size_t column);

class UsgsPeakList {
public:
    struct Row {
        std::string date;
        std::string_view flow;
        std::string_view codes;
        std::string_view highest_since;
    };

    explicit UsgsPeakList(const std::string& path);

    void add(int line, const Row& row);
    void fail(int line, const std::string& message) {
        problems_.push_back({record_.path, line, "", message});
    }

    void set_drainage_area(std::optional<double> area) { record_.drainage_area = area; }

    /// Throws InputError if any row has failed.
    Record finish(const std::string& layout);

private:
    Record record_;
    /// By the index of the peak.
    std::map<std::size_t, int> highest_since_;

    std::vector<Problem> problems_;
};

}  // namespace freeboard::inline floods
