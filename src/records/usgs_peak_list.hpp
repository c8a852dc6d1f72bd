// Gathers a USGS gauge's peaks into a record, and applies their qualification codes, whatever the file's
// layout.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "freeboard/core/error.hpp"
#include "frequency/record.hpp"

namespace freeboard {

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
    void warn(const std::string& message) { record_.warnings.push_back(message); }
    void set_drainage_area(std::optional<double> area) { record_.drainage_area = area; }

    /// Throws InputError if any row has failed.
    Record finish(const std::string& layout);

private:
    Record record_;

    std::vector<Problem> problems_;
};

}  // namespace freeboard
