#include "batch/merge.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <numeric>
#include <random>

#include "support/checks.hpp"

using namespace freeboard;

namespace {

constexpr std::size_t site_count = 300;
constexpr std::size_t items_per_site = 2;

struct TemporaryFolder {
    TemporaryFolder() { REQUIRE(mkdtemp(path.data()) != nullptr); }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string path = std::filesystem::temp_directory_path() / "freeboard-XXXXXX";
};

std::string id_of(std::size_t site) {
    return "site " + std::to_string(site);
}

/// In all, enough for several chunks, rounds and stretches. Some items have no rows, and the texts run from
/// empty to longer than a heap collection.
Table rows_of(std::size_t site, std::size_t index, const std::string& fingerprint) {
    Table table{"rows", {site_column(), {"x", "m", "x", false, {}, {}}, {"note", "1", "note", true, {}, {}}}};
    for (std::size_t row = 0; row < (site * 7 + index) % 5 * 60; ++row) {
        table.columns[0].texts.push_back(id_of(site));
        table.columns[1].numbers.push_back(static_cast<double>((site * 2 + index) * 1000 + row));
        table.columns[2].texts.emplace_back(row == 100 ? 70'000 + site : row * 3, fingerprint.front());
    }
    return table;
}

struct Study {
    explicit Study(const std::vector<std::size_t>& order, std::size_t changed = site_count) : sites(order) {
        for (const std::size_t site : order) {
            plan.sites.push_back(
                {id_of(site), site == changed ? "b" : "a", {}, plan.item_count(), items_per_site});
            provenance.site_fingerprints += plan.sites.back().fingerprint + "  " + id_of(site) + "\n";
        }
    }

    /// Saves the items that are not done, in no order, as seven ranks.
    void run(const std::string& folder, const std::string& store) const {
        Ledger ledger(plan);
        if (std::filesystem::exists(store)) {
            ledger.adopt(store);
        }
        const std::vector<bool> done = ledger.done();
        std::vector<std::size_t> items(plan.item_count());
        std::iota(items.begin(), items.end(), 0);
        std::mt19937 random(static_cast<unsigned>(ledger.done_count()));
        std::shuffle(items.begin(), items.end(), random);
        std::vector<SegmentWriter> ranks(7, SegmentWriter(folder));
        for (const std::size_t item : items) {
            const SitePlan& site = plan.site_of(item);
            const std::size_t index = item % items_per_site;
            if (!done[item]) {
                ranks[random() % ranks.size()].add(
                    {site.id, site.fingerprint, index},
                    {rows_of(sites[item / items_per_site], index, site.fingerprint)});
            }
        }
        for (SegmentWriter& rank : ranks) {
            rank.seal();
        }
        REQUIRE(ledger.scan(folder).empty());
        REQUIRE(ledger.done_count() == plan.item_count());
        merge(plan, ledger, provenance, folder + "/store.tmp", store);
    }

    void check(const std::string& store) const {
        Table expected = rows_of(0, 0, "a").empty_copy();
        for (std::size_t item = 0; item < plan.item_count(); ++item) {
            const Table rows =
                rows_of(sites[item / items_per_site], item % items_per_site, plan.site_of(item).fingerprint);
            expected.append_rows(rows, 0, rows.rows());
        }
        const Table found = Store(store).read("rows", 0, expected.rows() + 1);
        REQUIRE(found.columns.size() == expected.columns.size());
        for (const Column& column : expected.columns) {
            CHECK((found.column(column.name).texts == column.texts));
            CHECK((found.column(column.name).numbers == column.numbers));
        }
    }

    std::vector<std::size_t> sites;
    Plan plan;
    Provenance provenance;
};

}  // namespace

TEST_CASE("a large merge puts every row in its place, from segments and from an earlier store") {
    const TemporaryFolder folder;
    const std::string store = folder.path + "/store.h5";
    std::vector<std::size_t> order(site_count);
    std::iota(order.begin(), order.end(), 0);
    const Study first(order);
    first.run(folder.path, store);
    first.check(store);
    CHECK(std::filesystem::file_size(store) > 40'000'000);

    for (std::size_t& site : order) {
        site = site * 77 % site_count;
    }
    order.resize(site_count - 5);
    const Study second(order, order[100]);
    second.run(folder.path, store);
    second.check(store);
}
