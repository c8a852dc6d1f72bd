#include "portfolio/portfolio_dam.hpp"

#include "portfolio/read_portfolio.hpp"
#include "risk/read_consequences.hpp"

namespace freeboard {

PortfolioDam::PortfolioDam(const Field& site, const StudySettings& settings, SharedPortfolio shared)
    : DamSite(site, settings),
      failure(site.part([&] { return read_consequences(site["consequences"]); })),
      portfolio(std::move(shared)),
      upgrades(site.part([&] {
          const Portfolio& all = *portfolio.peek();
          return site["upgrades"] ? read_upgrades(site["upgrades"], all) : all.upgrades;
      })),
      dam_length(site["dam_length"].number(Quantity::length, Range::positive)) {
    if (!upgrades.peek().empty() && !asks_for("annual")) {
        site["analyses"].warn(codes.input_unused,
                              "does not have annual, so no upgrade is weighed for this dam");
    }
}

}  // namespace freeboard
