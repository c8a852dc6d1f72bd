// A dam with what its failure would cost and how it could be upgraded. Every dam of a study is read as one.
#pragma once

#include <memory>

#include "dam/dam_site.hpp"
#include "portfolio/portfolio.hpp"
#include "risk/dam_failure.hpp"

namespace freeboard {

struct PortfolioDam : DamSite {
    PortfolioDam(const Field& site, const StudySettings& settings, std::shared_ptr<const Portfolio> shared);

    FailureInputs failure;
    std::shared_ptr<const Portfolio> portfolio;
    /// Its own, or else the portfolio's.
    std::vector<Upgrade> upgrades;
    double dam_length = missing;
};

}  // namespace freeboard
