#include "risk/portfolio/portfolio_sites.hpp"

#include "risk/portfolio/read_portfolio.hpp"
#include "risk/sum/read_consequences.hpp"

namespace freeboard::inline risk {

Stakes::Stakes(const Field& site, SharedPortfolio shared)
    : consequences(site.part([&] { return read_consequences(site["consequences"], site); })),
      portfolio(std::move(shared)),
      upgrades(site.part([&] {
          const Portfolio& all = *portfolio.peek();
          return site["upgrades"] ? read_upgrades(site["upgrades"], all) : all.upgrades;
      })),
      dam_length(site["dam_length"].number(Quantity::length, Range::positive)) {}

PortfolioMember Stakes::as_member(const Site& site, std::string_view analysis) const {
    if (upgrades().empty()) {
        return {site.identity, portfolio(), {}, {}, dam_length};
    }
    site.require_axis(!site.grid.interest_rate().empty(), "interest_rate",
                      std::string(analysis) + " with upgrades");
    return {site.identity, portfolio(), upgrades(), site.grid.interest_rate(), dam_length};
}

PortfolioDam::PortfolioDam(const Field& site, const StudySettings& settings, SharedPortfolio shared)
    : DamSite(site, settings), Stakes(site, std::move(shared)) {
    if (!upgrades.peek().empty() && !asks_for("annual") && !asks_for("risk")) {
        site["analyses"].warn(codes.input_unused,
                              "does not have annual or risk, so no upgrade is weighed for this dam");
    }
}

}  // namespace freeboard::inline risk
