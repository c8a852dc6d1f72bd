#include "run/study/item_runner.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "core/packing.hpp"
#include "run/study/study_reader.hpp"

namespace freeboard::inline run {

namespace {

class PlanRunner final : public ItemRunner {
public:
    explicit PlanRunner(const Plan& plan) : plan_(plan) {}

    const SitePlan& site_of(std::size_t item) override { return plan_.site_of(item); }
    Results run(std::size_t item) override { return site_of(item).run(item, plan_.units, plan_.varied); }

private:
    const Plan& plan_;
};

class OnDemandRunner final : public ItemRunner {
public:
    OnDemandRunner(const std::string& study, InputFiles& files, std::string_view outline,
                   std::string inventory)
        : reader_(
              study, files,
              inventory.empty() ? nullptr : std::make_shared<const PackedInventory>(std::move(inventory))) {
        Unpacker packed(outline);
        varied_.resize(packed.count());
        for (auto& [path, units] : varied_) {
            path = packed.text();
            units = packed.text();
        }
        while (!packed.at_end()) {
            first_items_.push_back(first_items_.back() + packed.count());
        }
    }

    const SitePlan& site_of(std::size_t item) override {
        const auto index =
            static_cast<std::size_t>(std::ranges::upper_bound(first_items_, item) - first_items_.begin()) - 1;
        if (index != index_) {
            index_ = index;
            site_ = reader_.read_site(index);
            site_.first_item = first_items_[index];
            site_.fingerprint = final_fingerprint(site_.fingerprint, varied_);
            if (site_.first_item + site_.item_count != first_items_.at(index + 1)) {
                throw std::logic_error("this rank and the master disagree on the site " + site_.id +
                                       "; check that they run the same program");
            }
        }
        return site_;
    }

    Results run(std::size_t item) override { return site_of(item).run(item, reader_.units(), varied_); }

private:
    StudyReader reader_;
    std::vector<VariedColumn> varied_;
    /// Of each site, and then the count of all items.
    std::vector<std::size_t> first_items_{0};
    std::optional<std::size_t> index_;
    SitePlan site_;
};

}  // namespace

std::unique_ptr<ItemRunner> runner_of(const Plan& plan) {
    return std::make_unique<PlanRunner>(plan);
}

std::string pack_outline(const Plan& plan) {
    std::string bytes;
    pack_count(bytes, plan.varied.size());
    for (const auto& [path, units] : plan.varied) {
        pack_text(bytes, path);
        pack_text(bytes, units);
    }
    for (const SitePlan& site : plan.sites) {
        pack_count(bytes, site.item_count);
    }
    return bytes;
}

std::unique_ptr<ItemRunner> runner_on_demand(const std::string& study, InputFiles& files,
                                             std::string_view outline, std::string inventory) {
    return std::make_unique<OnDemandRunner>(study, files, outline, std::move(inventory));
}

}  // namespace freeboard::inline run
