#pragma once

#include <map>
#include <string>

#include "analysis/results.hpp"
#include "study/input_files.hpp"
#include "study/node.hpp"

namespace freeboard {

/// Digests that change whenever a site's results could, and not with comments, layout or other sites.
class Fingerprints {
public:
    Fingerprints(const Node& study, const InputFiles& files, const std::vector<VariedColumn>& varied);

    /// Call it after the site has been read, so that its files are known.
    std::string of_site(const Node& site);

private:
    void describe(const Node& node, std::string& text);

    const InputFiles& files_;
    std::map<std::string, std::string> file_digests_;
    std::string shared_;
};

}  // namespace freeboard
