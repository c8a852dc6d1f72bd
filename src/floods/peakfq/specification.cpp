#include "floods/peakfq/specification.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <map>

#include "core/text.hpp"
#include "freeboard/core/error.hpp"

namespace freeboard::inline floods {

namespace {

/// PeakFQ writes an unlimited flow as 1E+20, and its older versions as 1E+10.
constexpr double unlimited_flow = 1e10;
/// In a `Peak` line of version 7, this leaves the year out.
constexpr double dropped_year_mark = -8888;

/// A line's words. Reading one that is absent or malformed throws InputError.
class Line {
public:
    Line(std::string_view text, const std::string& path, int number)
        : text_(trim(text)), path_(&path), number_(number) {
        for (std::string_view rest = text_; !rest.empty(); rest = trim(rest.substr(words_.back().size()))) {
            words_.push_back(rest.substr(0, rest.find_first_of(" \t")));
        }
    }

    bool is_blank() const { return words_.empty() || text_.starts_with('\''); }
    int number() const { return number_; }
    std::size_t word_count() const { return words_.size(); }
    std::string keyword() const { return lower_case(words_.front()); }
    std::string_view as_written() const { return words_.front(); }

    [[noreturn]] void fail(const std::string& message) const {
        throw InputError(*path_, number_, fmt::format("{} {}", words_.front(), message));
    }

    std::string_view word(std::size_t place, std::string_view meaning) const {
        if (place >= words_.size()) {
            fail(fmt::format("lacks {}", meaning));
        }
        return words_[place];
    }

    /// From a word to the line's end.
    std::string_view rest(std::size_t place, std::string_view meaning) const {
        return text_.substr(static_cast<std::size_t>(word(place, meaning).data() - text_.data()));
    }

    std::string choice(std::size_t place, const Names& choices) const {
        std::string chosen = lower_case(word(place, "its value"));
        if (std::ranges::count(choices, chosen) == 0) {
            fail(fmt::format("is \"{}\"; {}", words_[place], suggest(chosen, choices)));
        }
        return chosen;
    }

    double value(std::size_t place, std::string_view meaning) const {
        const auto value = parse_number(word(place, meaning));
        if (!value) {
            fail(fmt::format("has \"{}\" for {}, which is not a number", words_[place], meaning));
        }
        return *value;
    }

    int year(std::size_t place, std::string_view meaning) const {
        const double year = value(place, meaning);
        if (year != std::floor(year) || std::abs(year) > 99'999) {
            fail(fmt::format("has {} for {}, which is not a year", words_[place], meaning));
        }
        return static_cast<int>(year);
    }

    double flow(std::size_t place, std::string_view meaning) const {
        const double flow = lower_case(word(place, meaning)) == "inf" ? infinity : value(place, meaning);
        if (flow < 0) {
            fail(fmt::format("has {} for {}, which cannot be negative", words_[place], meaning));
        }
        return flow >= unlimited_flow ? infinity : flow;
    }

    /// Two flows in order.
    std::pair<double, double> range(std::size_t place) const {
        const std::pair ends{flow(place, "its lower flow"), flow(place + 1, "its upper flow")};
        if (ends.second < ends.first) {
            fail("has an upper flow below its lower one");
        }
        return ends;
    }

private:
    std::string_view text_;
    const std::string* path_;
    int number_;
    Names words_;
};

/// A station while its lines are read. Those that may be given once wait here, since they depend on each
/// other.
struct Draft {
    PeakfqStation station;
    std::vector<Peak> intervals = {};
    std::map<std::string, Line> settings = {};

    const Line* setting(const std::string& keyword) const {
        return settings.contains(keyword) ? &settings.at(keyword) : nullptr;
    }
};

Peak interval(int year, std::pair<double, double> ends, int line) {
    const auto [lower, upper] = ends;
    const double middle = upper == infinity ? lower : (lower == 0 ? upper : (lower + upper) / 2);
    return {year, middle, lower, upper, false, lower == 0 && upper == infinity, "", line};
}

/// PeakFQ 7 may follow the flow with a qualification code, where PeakFQ 8 has only a comment.
Peak read_peak(const Line& line, PeakfqStation& station) {
    const int year = line.year(1, "its year");
    // PeakFQ leaves out a peak with the code D or O by making its flow negative.
    const bool is_negated = line.value(2, "its flow") < 0 && line.word_count() > 3 &&
                            line.word(3, "").size() <= 5 &&
                            line.word(3, "").find_first_of("DO3") != std::string_view::npos;
    if (is_negated || line.value(2, "its flow") == dropped_year_mark ||
        line.flow(2, "its flow") == infinity) {
        return interval(year, {0, infinity}, line.number());
    }
    const double flow = line.flow(2, "its flow");
    const std::string_view codes = line.word_count() > 3 ? line.word(3, "") : "";
    const bool is_code =
        codes.size() == 1 || ((codes.size() <= 3 || codes.find(',') != std::string_view::npos) &&
                              codes.find_first_not_of("123456789,") == std::string_view::npos);
    const auto has = [&](std::string_view marks) {
        return is_code && codes.find_first_of(marks) != std::string_view::npos;
    };
    if (has("348LGDO")) {
        station.warnings.push_back(
            fmt::format("\"{}\" on line {} is read as the peak's qualification code", codes, line.number()));
    }
    Peak peak = interval(year, {has("34LDO") ? 0 : flow, has("38GDO") ? infinity : flow}, line.number());
    peak.historic = has("7H");
    return peak;
}

void read_head_line(const Line& line, PeakfqFile& file) {
    if (line.keyword() == "i") {
        if (line.choice(1, {"asci", "ascii", "rdb", "info"}) != "info") {
            file.peaks_name = line.rest(2, "the name of the file of peaks");
            file.peaks_line = line.number();
        }
        return;
    }
    // The other output options choose PeakFQ's own files and plots.
    if (const std::string option = lower_case(line.word(1, "its option"));
        option == "confinterval" || option == "confidence") {
        file.confidence = line.value(2, "the confidence");
        if (file.confidence < 0.5 || file.confidence > 0.999) {
            line.fail("ConfInterval must be from 0.5 to 0.999");
        }
    } else if (option == "extended") {
        file.is_extended = line.choice(2, {"yes", "no"}) == "yes";
    }
}

void read_station_line(const Line& line, Draft& draft) {
    static const Names settings{"skewopt", "genskew",   "skewse",  "lotype",  "lothresh",
                                "urb/reg", "weightopt", "begyear", "endyear", "analyze"};
    static const Names harmless{"latitude", "longitude", "plotname", "useskewmap"};
    static const Names obsolete{"histperiod", "hithresh", "gagebase", "hisys", "lohist"};
    const std::string keyword = line.keyword();
    PeakfqStation& station = draft.station;
    if (keyword == "pcpt_thresh") {
        const auto [lower, upper] = line.range(3);
        station.thresholds.push_back(
            {line.year(1, "its first year"), line.year(2, "its last year"), lower, upper});
        if (station.thresholds.back().last_year < station.thresholds.back().first_year) {
            line.fail("has a period that ends before it starts");
        }
    } else if (keyword == "interval") {
        draft.intervals.push_back(interval(line.year(1, "its year"), line.range(2), line.number()));
        if (draft.intervals.back().lower == infinity) {
            line.fail("has no finite lower flow; to leave a year out, give 0 and 1E+20");
        }
    } else if (keyword == "peak") {
        station.overrides.push_back(read_peak(line, station));
    } else if (std::ranges::count(settings, keyword) > 0) {
        if (const auto [earlier, is_new] = draft.settings.emplace(keyword, line); !is_new) {
            line.fail(fmt::format("is repeated; it was first given on line {}", earlier->second.number()));
        }
    } else if (std::ranges::count(obsolete, keyword) > 0) {
        station.warnings.push_back(fmt::format("{} on line {} belongs to Bulletin 17B, and is not used",
                                               line.as_written(), line.number()));
    } else if (std::ranges::count(harmless, keyword) == 0) {
        Names known{"Station", "PCPT_Thresh", "Interval", "Peak",    "SkewOpt",  "GenSkew",
                    "SkewSE",  "LOType",      "LoThresh", "Urb/Reg", "WeightOpt"};
        line.fail("is not a PeakFQ keyword; " + suggest(line.as_written(), known));
    }
}

void settle_skew(Draft& draft) {
    const Line* option = draft.setting("skewopt");
    const Line* skew = draft.setting("genskew");
    const Line* error = draft.setting("skewse");
    const std::string use = option != nullptr
                                ? option->choice(1, {"station", "weighted", "generalized", "regional"})
                                : (skew != nullptr ? "weighted" : "station");
    if (option == nullptr) {
        draft.station.warnings.push_back(fmt::format("assumed, since there is no SkewOpt: the {} skew", use));
    }
    if (use == "station") {
        return;
    }
    if (skew == nullptr || error == nullptr) {
        (option != nullptr ? *option : *skew)
            .fail("needs both GenSkew and SkewSE; there is no map of skews to fall back on");
    }
    RegionalSkew regional{skew->value(1, "the skew"), std::pow(error->value(1, "the error"), 2), {}};
    if (std::abs(regional.skew) > 3) {
        skew->fail("must be from -3 to 3");
    }
    if (error->value(1, "the error") < 0) {
        error->fail("cannot be negative");
    }
    if (use != "weighted") {
        regional.weighting = SkewWeighting::regional_only;
    } else {
        // PeakFQ has taken HWN by default since version 7.5.
        const Line* weighting = draft.setting("weightopt");
        regional.weighting =
            skew_weighting_named(weighting != nullptr ? weighting->choice(1, {"inv", "erl", "hwn"}) : "hwn");
    }
    draft.station.options.regional_skew = regional;
}

void settle_low_outliers(Draft& draft) {
    const Line* type = draft.setting("lotype");
    const Line* threshold = draft.setting("lothresh");
    FitOptions& options = draft.station.options;
    const double fixed = threshold != nullptr ? threshold->flow(1, "its flow") : 0;
    const std::string test =
        type != nullptr ? type->choice(1, {"mgbt", "fixed", "none", "gbt"}) : (fixed > 0 ? "fixed" : "mgbt");
    if (test == "fixed" && type != nullptr && threshold == nullptr) {
        type->fail("is FIXED, which needs LoThresh");
    }
    if (test != "fixed" && fixed > 0) {
        draft.station.warnings.push_back(
            fmt::format("LoThresh on line {} is not used, because LOType is not FIXED", threshold->number()));
    }
    static const std::map<std::string, LowOutlierTest> tests{{"mgbt", LowOutlierTest::mgbt},
                                                             {"fixed", LowOutlierTest::fixed},
                                                             {"none", LowOutlierTest::none},
                                                             {"gbt", LowOutlierTest::grubbs_beck}};
    options.low_outliers = tests.at(test);
    options.low_threshold = fixed;
}

PeakfqStation finished(Draft draft) {
    settle_skew(draft);
    settle_low_outliers(draft);
    PeakfqStation& station = draft.station;
    station.overrides.insert(station.overrides.end(), draft.intervals.begin(), draft.intervals.end());
    if (const Line* regulated = draft.setting("urb/reg")) {
        station.keeps_regulated = regulated->choice(1, {"yes", "no"}) == "yes";
    }
    if (const Line* method = draft.setting("analyze");
        method != nullptr && method->choice(1, {"ema", "b17b"}) != "ema") {
        station.warnings.push_back(fmt::format(
            "Analyze on line {} is not used: as in PeakFQ 8, Bulletin 17C applies", method->number()));
    }
    for (const auto& [keyword, year] :
         {std::pair("begyear", &station.first_year), std::pair("endyear", &station.last_year)}) {
        if (const Line* line = draft.setting(keyword); line != nullptr && line->year(1, "its year") != 0) {
            *year = line->year(1, "its year");
        }
    }
    return station;
}

}  // namespace

bool is_peakfq_file(const std::string& path) {
    return lower_case(path).ends_with(".psf");
}

PeakfqFile parse_peakfq_file(std::string_view text, const std::string& path) {
    PeakfqFile file;
    file.path = path;
    std::vector<Problem> problems;
    const auto attempt = [&](const auto& read) {
        try {
            read();
        } catch (const InputError& failure) {
            problems.push_back(failure.problems().front());
        }
    };
    std::vector<Draft> drafts;
    std::map<std::string, int> first_lines;
    const Names lines = split_lines(text);
    for (std::size_t i = 0; i < lines.size() && problems.size() < 20; ++i) {
        const Line line(lines[i], path, static_cast<int>(i + 1));
        attempt([&] {
            // These two tell PeakFQ 7 how much to print, and to rewrite its file.
            if (line.is_blank() || line.keyword() == "verbose" || line.keyword() == "update") {
                return;
            }
            if (line.keyword() == "i" || line.keyword() == "o") {
                read_head_line(line, file);
            } else if (line.keyword() == "station") {
                drafts.push_back({{std::string(line.word(1, "its id")), line.number()}});
                if (const auto [first, is_new] = first_lines.emplace(drafts.back().station.id, line.number());
                    !is_new) {
                    line.fail(fmt::format("{} is repeated; it was first given on line {}", first->first,
                                          first->second));
                }
            } else if (drafts.empty()) {
                line.fail("comes before any Station line");
            } else {
                read_station_line(line, drafts.back());
            }
        });
    }
    for (const Draft& draft : drafts) {
        attempt([&] { file.stations.push_back(finished(draft)); });
    }
    if (problems.empty() && (file.peaks_name.empty() || drafts.empty())) {
        problems.push_back({path, 0, "",
                            drafts.empty()
                                ? "has no Station line"
                                : "has no line \"I ASCI FILE\" or \"I RDB FILE\" to name its peaks"});
    }
    if (!problems.empty()) {
        throw InputError(problems);
    }
    return file;
}

}  // namespace freeboard::inline floods
