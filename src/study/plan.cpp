#include "study/plan.hpp"

#include <algorithm>
#include <stdexcept>

namespace freeboard {

const SitePlan& Plan::site_of(std::size_t item) const {
    return *(std::ranges::upper_bound(sites, item, {}, &SitePlan::first_item) - 1);
}

Results Plan::run(std::size_t item) const {
    const SitePlan& site = site_of(item);
    item -= site.first_item;
    auto analysis = site.analyses.begin();
    for (; item >= (*analysis)->item_count(); ++analysis) {
        item -= (*analysis)->item_count();
    }
    const auto failed = [&](const std::exception& failure) {
        Results results(site.id, units);
        results.diagnose(Severity::error, std::string("some results are missing: ") + failure.what());
        return results;
    };
    try {
        Results results(site.id, units);
        (*analysis)->run(item, results);
        return results;
    } catch (const std::runtime_error& failure) {
        return failed(failure);
    } catch (const std::logic_error& failure) {
        return failed(failure);
    }
}

}  // namespace freeboard
