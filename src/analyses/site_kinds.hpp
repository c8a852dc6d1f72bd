// The kinds of site that analyses apply to, and the keys of each.
#pragma once

#include <memory>
#include <string>

#include "portfolio/portfolio.hpp"
#include "site/site.hpp"

namespace freeboard {

const Names& site_kind_names();

/// The keys that a site of this kind may have, those of its analyses included. An empty kind has them all.
Names site_keys(std::string_view kind);

/// Checks the site's keys against those of its kind, and returns the kind. It is empty after an error.
std::string read_site_kind(const Field& field);

/// Reads every part of a site of this kind, whether or not an analysis asks for it.
std::unique_ptr<Site> read_site(const Field& field, std::string_view kind, const StudySettings& settings,
                                const SharedPortfolio& portfolio);

}  // namespace freeboard
