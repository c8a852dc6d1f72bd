#include "run/batch/merge.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <random>

#include "math/stats/random_stream.hpp"
#include "run/store/store_writer.hpp"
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
/// empty to many chunks wide.
Table rows_of(std::size_t site, std::size_t index, const std::string& fingerprint) {
    Table table{"rows", {site_column(), {"x", "m", "x", false, {}, {}}, {"note", "1", "note", true, {}, {}}}};
    for (std::size_t row = 0; row < (site * 7 + index) % 5 * 60; ++row) {
        table.columns[0].texts.push_back(id_of(site));
        table.columns[1].numbers.push_back(static_cast<double>((site * 2 + index) * 1000 + row));
        const bool is_longest = site == 151 && row == 100;
        std::string note(is_longest ? 70'000 : row * 6, fingerprint.front());
        for (std::size_t place = row % 7; place < note.size(); place += 7) {
            note[place] = static_cast<char>('c' + (place + site) % 23);
        }
        table.columns[2].texts.push_back(note);
    }
    return table;
}

/// Turns the column `x` upside down, which needs every row.
class Reverser final : public TableFinisher {
public:
    Names columns() const override { return {"x"}; }
    void take(const Table& block) override {
        const auto& numbers = block.column("x").numbers;
        values_.insert(values_.end(), numbers.begin(), numbers.end());
        ++blocks_;
    }
    void finish() override {
        CHECK(blocks_ > 1);
        std::ranges::reverse(values_);
    }
    std::vector<double> values(std::string_view /*column*/) const override { return values_; }

private:
    std::vector<double> values_;
    int blocks_ = 0;
};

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
        std::vector<SegmentWriter> ranks(7, SegmentWriter(folder, "run"));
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
        REQUIRE(ledger.scan(list_segments(folder)).empty());
        REQUIRE(ledger.done_count() == plan.item_count());
        merge(plan, ledger, provenance, folder + "/store.tmp");
        std::filesystem::rename(folder + "/store.tmp", store);
    }

    void check(const std::string& store) const {
        Table expected = rows_of(0, 0, "a").empty_copy();
        for (std::size_t item = 0; item < plan.item_count(); ++item) {
            const Table rows =
                rows_of(sites[item / items_per_site], item % items_per_site, plan.site_of(item).fingerprint);
            expected.append_rows(rows, 0, rows.rows());
        }
        if (!plan.finishers.empty()) {
            std::ranges::reverse(expected.columns[1].numbers);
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
    std::uintmax_t saved_bytes = 0;
    for (const std::string& segment : list_segments(folder.path)) {
        saved_bytes += std::filesystem::file_size(segment);
    }
    CHECK(saved_bytes > 35'000'000);

    for (std::size_t& site : order) {
        site = site * 77 % site_count;
    }
    order.resize(site_count - 5);
    const Study second(order, order[100]);
    second.run(folder.path, store);
    second.check(store);
}

TEST_CASE("a table that is finished is never held whole, and gets its late column") {
    const TemporaryFolder folder;
    std::vector<std::size_t> order(site_count);
    std::iota(order.begin(), order.end(), 0);
    Study study(order);
    study.plan.finishers["rows"] = [] { return std::make_unique<Reverser>(); };
    study.run(folder.path, folder.path + "/store.h5");
    study.check(folder.path + "/store.h5");
}

TEST_CASE("a store keeps every bit of its numbers, and compresses those that are not noise") {
    const TemporaryFolder folder;
    const std::string path = folder.path + "/store.h5";
    const RandomStream random(1);
    Table whole{"rows", {site_column()}};
    // Each column has one more byte of noise than the last.
    for (unsigned noise = 0; noise <= 8; ++noise) {
        whole.columns.push_back({"noise_" + std::to_string(noise), "1", "noise", false, {}, {}});
        for (std::size_t row = 0; row < 6 * TableWriter::largest_chunk + 5; ++row) {
            const std::uint64_t bits = noise == 0 ? 0 : random.branch(noise).bits(row) >> (64 - 8 * noise);
            whole.columns.back().numbers.push_back(std::bit_cast<double>(bits));
        }
    }
    whole.columns[0].texts.assign(whole.columns[1].size(), "site");
    StoreWriter writer(path, {});
    // The blocks end within chunks.
    for (std::size_t first = 0; first < whole.rows(); first += 40'001) {
        Table block = whole.empty_copy();
        block.append_rows(whole, first, std::min<std::size_t>(40'001, whole.rows() - first));
        writer.append(PackedTable(block));
    }
    writer.close();
    CHECK((PackedTable(Store(path).read("rows", 0, whole.rows() + 1)).columns == PackedTable(whole).columns));
    // The noise is 36 bytes of each row's 72, and cannot be compressed.
    CHECK(std::filesystem::file_size(path) < 40 * whole.rows());
}

TEST_CASE("a segment that is damaged or removed after it was verified is not merged") {
    const TemporaryFolder folder;
    const Study study({1});
    SegmentWriter writer(folder.path, "run");
    for (std::size_t index = 0; index < items_per_site; ++index) {
        writer.add({id_of(1), "a", index}, {rows_of(1, index, "a")});
    }
    writer.seal();
    const std::string segment = list_segments(folder.path).at(0);
    Ledger ledger(study.plan);
    REQUIRE(ledger.scan({segment}).empty());
    merge(study.plan, ledger, study.provenance, folder.path + "/sound.h5");

    SECTION("damaged") {
        std::fstream file(segment, std::ios::in | std::ios::out | std::ios::binary);
        file.seekp(static_cast<std::streamoff>(std::filesystem::file_size(segment) / 2)).put('!');
    }
    SECTION("removed") {
        std::filesystem::remove(segment);
    }
    CHECK_THROWS_AS(merge(study.plan, ledger, study.provenance, folder.path + "/store.h5"), SegmentLost);
}
