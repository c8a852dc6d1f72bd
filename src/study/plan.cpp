#include "study/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace freeboard {

void Plan::add(SitePlan site) {
    site.first_item = item_count();
    for (auto& part : site.parts) {
        part.first_item = site.item_count;
        site.item_count += part.analysis->item_count();
    }
    sites.push_back(std::move(site));
}

const SitePlan& Plan::site_of(std::size_t item) const {
    return *(std::ranges::upper_bound(sites, item, {}, &SitePlan::first_item) - 1);
}

Results Plan::run(std::size_t item) const {
    const SitePlan& site = site_of(item);
    item -= site.first_item;
    const SitePlan::Part& part =
        *(std::ranges::upper_bound(site.parts, item, {}, &SitePlan::Part::first_item) - 1);
    const auto failed = [&](const std::exception& failure) {
        std::string where;
        for (const auto& [path, value] : part.varied) {
            where += fmt::format("{} {} = {:g}", where.empty() ? " at" : ",", path, value);
        }
        Results results(site.id, units);
        results.diagnose(Severity::error,
                         fmt::format("some results are missing{}: {}", where, failure.what()));
        return results;
    };
    try {
        Results results(site.id, units, varied, part.varied);
        part.analysis->run(item - part.first_item, results);
        return results;
    } catch (const std::runtime_error& failure) {
        return failed(failure);
    } catch (const std::logic_error& failure) {
        return failed(failure);
    }
}

}  // namespace freeboard
