// The work item that stores a site's warnings from reading.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sites/analysis.hpp"

namespace freeboard::inline sites {

/// Carries what reading found out about a site into `diagnostics`.
class Notes final : public Analysis {
public:
    void add(Diagnostic note) { notes_.push_back(std::move(note)); }

    std::size_t item_count() const override { return notes_.empty() ? 0 : 1; }

    void run(std::size_t /*item*/, Results& results) const override {
        for (const Diagnostic& note : notes_) {
            results.diagnose(note);
        }
    }

private:
    std::vector<Diagnostic> notes_;
};

}  // namespace freeboard::inline sites
