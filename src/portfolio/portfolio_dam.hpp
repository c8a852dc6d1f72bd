// A dam with what its failure would cost and how it could be upgraded. Every dam of a study is read as one.
#pragma once

#include <memory>

#include "dam/dam_site.hpp"
#include "portfolio/portfolio.hpp"
#include "risk/dam_failure.hpp"

namespace freeboard {

struct PortfolioDam : DamSite {
    PortfolioDam(const Field& site, const StudySettings& settings, SharedPortfolio shared);

    Part<FailureInputs> failure;
    SharedPortfolio portfolio;
    /// Its own, or else the portfolio's.
    Part<std::vector<Upgrade>> upgrades;
    double dam_length = missing;
};

}  // namespace freeboard
