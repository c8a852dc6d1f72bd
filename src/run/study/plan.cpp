#include "run/study/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace freeboard::inline run {

void SitePlan::add(AnalysisPointer analysis, VariedValues varied, std::optional<std::size_t> unit) {
    parts.push_back({std::move(analysis), std::move(varied), item_count, unit});
    item_count += parts.back().analysis->item_count();
}

const SitePlan& Plan::site_of(std::size_t item) const {
    return *(std::ranges::upper_bound(sites, item, {}, &SitePlan::first_item) - 1);
}

Units Plan::work_units() const {
    Units found;
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> firsts;
    for (const SitePlan& site : sites) {
        for (const SitePlan::Part& part : site.parts) {
            for (std::size_t i = 0; part.unit && i < part.analysis->item_count(); ++i) {
                const std::size_t item = site.first_item + part.first_item + i;
                if (const auto [first, is_new] = firsts.try_emplace({site.group, *part.unit}, item);
                    !is_new) {
                    found[first->second].push_back(item);
                }
            }
        }
    }
    return found;
}

Results SitePlan::run(std::size_t item, UnitSystem units, const std::vector<VariedColumn>& varied) const {
    item -= first_item;
    const Part& part = *(std::ranges::upper_bound(parts, item, {}, &Part::first_item) - 1);
    const auto failed = [&](const std::exception& failure) {
        std::string where;
        for (const auto& [path, value] : part.varied) {
            where += fmt::format("{} {} = {:g}", where.empty() ? " at" : ",", path, value);
        }
        Results results(id, units);
        results.diagnose({Severity::error, codes.work_failed,
                          fmt::format("some results are missing{}: {}", where, failure.what())});
        return results;
    };
    try {
        Results results(id, units, varied, part.varied);
        part.analysis->run(item - part.first_item, results);
        return results;
    } catch (const std::runtime_error& failure) {
        return failed(failure);
    } catch (const std::logic_error& failure) {
        return failed(failure);
    }
}

}  // namespace freeboard::inline run
