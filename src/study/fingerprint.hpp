#pragma once

#include <map>
#include <string>
#include <vector>

#include "fields/node.hpp"
#include "results/results.hpp"
#include "tables/input_files.hpp"

namespace freeboard {

/// Digests that change whenever a site's results could, and not with comments, layout or other sites.
class Fingerprints {
public:
    Fingerprints(const Node& study, const InputFiles& files);

    /// Call it after the site has been read, so that its files are known.
    std::string of_site(const Node& site);
    std::string of_inventory_row(const std::string& description) const;

private:
    void describe(const Node& node, std::string& text, bool with_files);

    const InputFiles& files_;
    std::map<std::string, std::string> file_digests_;
    std::string shared_;
    std::string inventory_;
};

/// Every table of a study has all of its varied columns, so another site's axis changes this one's rows too.
std::string with_varied_columns(const std::string& fingerprint, const std::vector<VariedColumn>& varied);

}  // namespace freeboard
