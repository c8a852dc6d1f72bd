#include "floods/gauges/usgs_history.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.hpp"
#include "floods/gauges/watstore.hpp"

namespace freeboard::inline floods {

namespace {

/// The rows of a table of thresholds for a period's ungauged years; empty if it has none.
std::string threshold_rows(const Record& record, int first, int last, double flow) {
    std::set<int> gauged;
    for (const Peak& peak : record.peaks) {
        if (!peak.historic && !peak.excluded) {
            gauged.insert(peak.year.value_or(0));
        }
    }
    std::vector<std::string> rows;
    while (first <= last) {
        const auto next = gauged.lower_bound(first);
        const int end = next == gauged.end() ? last : std::min(last, *next - 1);
        if (end >= first) {
            rows.push_back(fmt::format("\"{},{},{}\"", first, end, flow));
        }
        first = end + 2;
    }
    return fmt::format("{}", fmt::join(rows, " and "));
}

std::string as_thresholds(const std::string& rows) {
    return rows.empty() ? "every year of that period is gauged, so there is nothing to add"
                        : "to use it, give thresholds (--thresholds) a table headed "
                          "\"start_year,end_year,lower\" with " +
                              rows;
}

/// PeakFQ takes a blank field for 0, except the skew's.
struct OptionCard {
    std::optional<double> skew;
    double historic_years = 0;
    double high_threshold = 0;
    double low_threshold = 0;
    double gauge_base = 0;
    double skew_error = 0;
    std::string_view letters;
    double first_year = 0;
    double last_year = 0;
};

std::optional<OptionCard> parse_card(std::string_view card) {
    bool is_sound = true;
    const auto number = [&](std::size_t first, std::size_t last) {
        const auto field = card_field(card, first, last);
        is_sound = is_sound && (field.empty() || std::abs(parse_number(field).value_or(infinity)) < 1e8);
        return parse_number(field);
    };
    const OptionCard options{number(17, 24),
                             number(25, 32).value_or(0),
                             number(33, 40).value_or(0),
                             number(41, 48).value_or(0),
                             number(49, 56).value_or(0),
                             number(57, 64).value_or(0),
                             card_field(card, 65, 69),
                             number(71, 74).value_or(0),
                             number(75, 78).value_or(0)};
    return is_sound ? std::optional(options) : std::nullopt;
}

std::string skew_advice(const OptionCard& card) {
    // Of the two letters, the later holds.
    const auto letter = card.letters.find_last_of("GS");
    const char choice = letter == std::string_view::npos ? ' ' : card.letters[letter];
    if (choice == 'S') {
        return "asks for the station's own skew, which is used unless regional_skew is given";
    }
    if (!card.skew) {
        return choice == 'G' || card.skew_error > 0 ? "relies on the skew map of Bulletin 17B; to follow it, "
                                                      "set regional_skew and regional_skew_mse"
                                                    : "";
    }
    constexpr double error_of_skew_map = 0.55;
    const double error = card.skew_error > 0 ? card.skew_error : error_of_skew_map;
    return fmt::format(
        "gives a generalized skew; to use it, set regional_skew (--regional-skew) to {:g} and "
        "regional_skew_mse (--regional-skew-mse) to {:g}",
        *card.skew, choice == 'G' ? 0 : error * error);
}

/// The period ends with the record, and its threshold is the smallest historic peak unless the card has one.
std::string history_advice(const OptionCard& card, const Record& record) {
    if (card.historic_years < 1) {
        return card.high_threshold > 0
                   ? "gives a high-outlier threshold, which means nothing without a historic period"
                   : "";
    }
    int last = 0;
    double least_historic = infinity;
    for (const Peak& peak : record.peaks) {
        last = std::max(last, peak.year.value_or(0));
        least_historic = peak.historic ? std::min(least_historic, peak.value) : least_historic;
    }
    last = card.last_year > 0 ? static_cast<int>(card.last_year) : last;
    const int first = last - static_cast<int>(card.historic_years) + 1;
    const double flow = card.high_threshold > 0 ? card.high_threshold : least_historic;
    return fmt::format(
        "gives a historic period from {} to {}; {}", first, last,
        std::isinf(flow)
            ? "to use it, give thresholds (--thresholds) with the least flood that would have been noticed"
            : as_thresholds(threshold_rows(record, first, last, flow)));
}

std::string years_advice(const OptionCard& card, const Record& record) {
    std::set<int> outside;
    for (const Peak& peak : record.peaks) {
        const int year = peak.year.value_or(0);
        if (!peak.historic && (year < card.first_year || (card.last_year > 0 && year > card.last_year))) {
            outside.insert(year);
        }
    }
    return outside.empty()
               ? ""
               : fmt::format("limits the years; to follow it, set exclude_years (--exclude-years) to {}",
                             fmt::join(outside, ", "));
}

}  // namespace

std::string advice_on_highest_since(const Record& record, const Peak& peak, int since) {
    const int year = peak.year.value_or(0);
    const std::string fact =
        fmt::format("the peak of {} is the highest since {}, which is not applied", year, since);
    return since >= year || peak.excluded
               ? fact
               : fact + "; " + as_thresholds(threshold_rows(record, since + 1, year, peak.value));
}

std::vector<std::string> advice_on_option_card(const Record& record, std::string_view card, int line) {
    std::vector<std::string> advice;
    const auto add = [&](const std::string& words) {
        if (!words.empty()) {
            advice.push_back(fmt::format("the I card on line {}, which is not applied, {}", line, words));
        }
    };
    const auto options = parse_card(card);
    if (!options) {
        add("does not have its numbers in their columns");
        return advice;
    }
    add(skew_advice(*options));
    add(history_advice(*options, record));
    if (options->low_threshold > 0) {
        add(fmt::format("gives a low-outlier threshold; to use it, set low_outliers (--low-outliers) to {}",
                        options->low_threshold));
    }
    if (options->gauge_base > 0) {
        add(fmt::format(
            "gives a gauge base of {}; low_outliers (--low-outliers) can censor the peaks below it",
            options->gauge_base));
    }
    add(years_advice(*options, record));
    if (options->letters.find('K') != std::string_view::npos) {
        add("asks to keep regulated and urban peaks, which needs regulated (--regulated) to be keep");
    }
    if (options->letters.find('H') != std::string_view::npos) {
        add("has the option H for historic peaks, which has no counterpart here");
    }
    return advice;
}

}  // namespace freeboard::inline floods
