#include "floods/peakfq/specified_record.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cctype>
#include <filesystem>
#include <functional>

#include "floods/gauges/record_file.hpp"
#include "floods/gauges/stations.hpp"
#include "input/tables/decode.hpp"

namespace freeboard::inline floods {

namespace {

/// A shell pattern for this path, with the last part in either case.
std::string in_any_case(const std::filesystem::path& path) {
    std::string pattern;
    const std::string whole = path.string();
    for (std::size_t i = 0; i < whole.size(); ++i) {
        const auto letter = static_cast<unsigned char>(whole[i]);
        if (i + path.filename().string().size() >= whole.size() && std::isalpha(letter) != 0) {
            pattern += fmt::format("[{:c}{:c}]", std::tolower(letter), std::toupper(letter));
        } else {
            pattern +=
                std::string(std::string_view("*?[\\").find(whole[i]) == std::string_view::npos ? "" : "\\") +
                whole[i];
        }
    }
    return pattern;
}

/// PeakFQ runs on Windows, where a name's case does not matter, and it often writes the whole path of the
/// machine that it ran on. Such a file is looked for beside the specification.
std::string find_peaks(InputFiles& files, const PeakfqFile& file) {
    std::string name = file.peaks_name;
    std::erase(name, '"');
    std::ranges::replace(name, '\\', '/');
    for (const std::string& tried : {name, std::filesystem::path(name).filename().string()}) {
        std::string exact = resolve_path(file.path, tried);
        const auto found = files.glob(in_any_case(exact));
        if (std::ranges::count(found, exact) > 0 || files.contents().contains(exact)) {
            return exact;
        }
        if (found.size() == 1) {
            return found.front();
        }
    }
    throw InputError(file.path, file.peaks_line,
                     fmt::format("the file of peaks, {}, is not there or beside this file", file.peaks_name));
}

void apply_override(const Peak& given, Record& record) {
    std::erase(record.years_without_value, given.year.value());
    const auto recorded = std::ranges::find(record.peaks, given.year, &Peak::year);
    if (recorded == record.peaks.end()) {
        record.peaks.push_back(given);
        record.peaks.back().line = 0;
        return;
    }
    recorded->excluded = given.excluded;
    if (!given.excluded) {
        recorded->value =
            recorded->value >= given.lower && recorded->value <= given.upper ? recorded->value : given.value;
        recorded->lower = given.lower;
        recorded->upper = given.upper;
    }
}

void note_years(Record& record, const std::vector<int>& years, std::string_view before,
                std::string_view after) {
    if (!years.empty()) {
        record.warnings.push_back(fmt::format("{} {} {}", before, year_list(years), after));
    }
}

/// The thresholds set the period. A year under one that nothing passes is unknown, even if it has a peak.
void apply_period(const PeakfqFile& file, const PeakfqStation& station, Record& record) {
    record.thresholds = station.thresholds;
    record.is_specified = !station.thresholds.empty();
    const int first = record.is_specified
                          ? std::ranges::min(station.thresholds, {}, &Threshold::first_year).first_year
                          : station.first_year.value_or(-100'000);
    const int last = record.is_specified
                         ? std::ranges::max(station.thresholds, {}, &Threshold::last_year).last_year
                         : station.last_year.value_or(100'000);
    for (const Peak& given : station.overrides) {
        if (given.year < first || given.year > last) {
            throw InputError(file.path, given.line,
                             fmt::format("the year {} is outside the station's period, {} to {}",
                                         given.year.value(), first, last));
        }
    }
    std::vector<int> stage_only = std::exchange(record.years_without_value, {});
    const auto thresholds = record.thresholds_by_year();
    const auto is_below_threshold = [&](int year) {
        return thresholds.contains(year) && is_informative(thresholds.at(year));
    };
    std::ranges::remove_copy_if(stage_only, std::back_inserter(record.years_without_value),
                                is_below_threshold);
    std::erase_if(stage_only, std::not_fn(is_below_threshold));

    std::vector<int> outside;
    std::vector<int> uncovered;
    for (Peak& peak : record.peaks) {
        const int year = peak.year.value_or(first);
        if (year < first || year > last ||
            (thresholds.contains(year) && thresholds.at(year).lower == infinity)) {
            peak.excluded = true;
            outside.push_back(year);
        } else if (record.is_specified && !thresholds.contains(year)) {
            uncovered.push_back(year);
        }
    }
    note_years(record, stage_only, "the years",
               "have a row but no flow, and are taken as below their thresholds");
    note_years(record, outside, "the peaks of", "are outside the specified period, and are left out");
    note_years(record, uncovered, "assumed, since no threshold covers them: any flood of",
               "would have been seen");
}

}  // namespace

PeakfqFile load_peakfq_file(InputFiles& files, const std::string& path, const TableOptions& options) {
    return parse_peakfq_file(decode_text(files.read(path), path, options.encoding), path);
}

const PeakfqStation& chosen_station(const PeakfqFile& file, const RecordFormat& format) {
    std::vector<std::string> ids;
    std::ranges::transform(file.stations, std::back_inserter(ids), &PeakfqStation::id);
    const std::string id = choose_station(ids, format.site, file.path);
    return file.stations.at(static_cast<std::size_t>(std::ranges::find(ids, id) - ids.begin()));
}

Record load_specified_record(InputFiles& files, const PeakfqFile& file, const PeakfqStation& station,
                             RecordFormat format) {
    format.site = station.id;
    Record record = load_record(files, find_peaks(files, file), format);
    if (!station.keeps_regulated) {
        drop_peaks(record, true);
    }
    for (const Peak& given : station.overrides) {
        apply_override(given, record);
    }
    std::ranges::stable_sort(record.peaks, {}, &Peak::year);
    apply_period(file, station, record);
    record.warnings.insert(record.warnings.end(), station.warnings.begin(), station.warnings.end());
    return record;
}

}  // namespace freeboard::inline floods
