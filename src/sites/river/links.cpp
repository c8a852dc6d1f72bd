#include "sites/river/links.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <map>
#include <optional>

namespace freeboard::inline sites {

namespace {

constexpr std::size_t most_places = 1000;

using Links = std::vector<std::optional<std::size_t>>;

std::string kind_of(const Field& site) {
    const NodePointer kind = site.node()->find("kind");
    return kind ? kind->text : "";
}

Links read_links(const std::vector<std::string>& ids, const std::vector<Field>& sites) {
    std::map<std::string_view, std::size_t> places;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        places.emplace(ids[i], i);
    }
    Links links(sites.size());
    for (std::size_t i = 0; i < sites.size(); ++i) {
        sites[i].context().site = ids[i];
        const Field field = sites[i]["downstream"];
        const ErrorWatch watch(field);
        const std::string id = field.text();
        if (!field || !watch.clean()) {
            continue;
        }
        const auto found = places.find(id);
        if (found == places.end()) {
            const Names some(ids.begin(), ids.end());
            field.error(fmt::format("is \"{}\", which is not the id of any of the study's sites{}", id,
                                    ids.size() > 30 ? "" : "; " + suggest(id, some)));
        } else if (const std::string kind = kind_of(sites[found->second]);
                   kind == "levee" || kind == "component") {
            field.error(fmt::format("is \"{}\", which is a {}; a river joins only dams, reaches and towns",
                                    id, kind));
        } else if (kind_of(sites[i]) != "levee" && kind_of(sites[i]) != "component") {
            links[i] = found->second;
        }
    }
    return links;
}

/// Reports each loop once, and cuts it.
void cut_loops(const std::vector<std::string>& ids, const std::vector<Field>& sites, Links& links) {
    std::vector<std::optional<std::size_t>> reached_from(links.size());
    for (std::size_t first = 0; first < links.size(); ++first) {
        std::optional<std::size_t> here = first;
        for (; here && !reached_from[*here]; here = links[*here]) {
            reached_from[*here] = first;
        }
        if (!here || reached_from[*here] != first) {
            continue;
        }
        std::string path = ids[*here];
        std::size_t last = *here;
        while (links[last] != here) {
            last = links[last].value();
            path += " to " + ids[last];
        }
        sites[last].context().site = ids[last];
        sites[last]["downstream"].error(
            fmt::format("closes a loop, from {} to {}; water can only flow down", path, ids[*here]));
        links[last].reset();
    }
}

}  // namespace

bool is_on_river(const Field& site) {
    const std::string kind = kind_of(site);
    return kind == "reach" || kind == "town" ||
           (kind == "dam" && site.count_of({"breach", "downstream"}) > 0);
}

std::vector<std::vector<std::size_t>> group_sites(const std::vector<std::string>& ids,
                                                  const std::vector<Field>& sites) {
    Links links = read_links(ids, sites);
    cut_loops(ids, sites, links);
    std::vector<std::vector<std::size_t>> above(sites.size());
    for (std::size_t i = 0; i < links.size(); ++i) {
        if (const auto next = links[i]) {
            above[*next].push_back(i);
        }
    }
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t end = 0; end < sites.size(); ++end) {
        if (links[end]) {
            continue;
        }
        // Walks upstream, and turns the order round. Branches go by id, so the file's order changes no
        // result.
        std::vector<std::size_t>& group = groups.emplace_back();
        for (std::vector<std::size_t> waiting{end}; !waiting.empty();) {
            group.push_back(waiting.back());
            waiting.pop_back();
            std::vector<std::size_t>& branches = above[group.back()];
            std::ranges::sort(branches, {}, [&](std::size_t each) { return ids[each]; });
            waiting.insert(waiting.end(), branches.begin(), branches.end());
        }
        std::ranges::reverse(group);
        if (group.size() > most_places) {
            sites[end].context().site = ids[end];
            sites[end].error(
                fmt::format("ends a river of {} sites, and the limit is {}", group.size(), most_places));
        }
    }
    if (!sites.empty()) {
        sites.front().context().site.clear();
    }
    return groups;
}

}  // namespace freeboard::inline sites
