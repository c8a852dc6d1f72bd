// Sums the risk of the modes that share a load, over all its sizes.
#pragma once

#include <array>
#include <vector>

#include "risk/sum/fn_curve.hpp"
#include "sites/failure/failure_model.hpp"

namespace freeboard::inline risk {

/// A load cut into cells. The first and the last have no width, and hold the chance past each end.
struct Cells {
    std::vector<double> edges;
    std::vector<double> middles;
    std::vector<double> chances;

    Cells() = default;
    /// The edges rise.
    Cells(std::vector<double> rising_edges, const LoadCurve& curve);

    /// From the chance of passing each edge.
    void set_chances(const std::vector<double>& exceedances);

    double low(std::size_t cell) const { return edges[cell - std::min<std::size_t>(cell, 1)]; }
    double high(std::size_t cell) const { return edges[std::min(cell, edges.size() - 1)]; }
};

/// The cells of a flood's level, or those of a second hazard and of the pool that it meets.
struct LoadGrid {
    Cells loads;
    Cells pools = {};

    /// Those that the losses follow.
    const Cells& levels() const { return pools.edges.empty() ? loads : pools; }
};

/// Yearly means of the failures that are charged to one mode.
struct ModeSums {
    double probability = 0;
    ByMeasure<double> incremental{};
    ByMeasure<double> failure{};
    /// What the same floods would have cost without failure.
    ByMeasure<double> displaced{};

    void add(const ModeSums& other);
};

struct ComponentSums {
    /// In the order of the component's modes.
    std::vector<ModeSums> modes;
    ByMeasure<double> background{};
};

/// The F-N curves of the five risks.
struct RiskCurves {
    FnCurve incremental, failure, non_failure, background, total;
};

/// Where a component's risk comes from.
struct ComponentDetails {
    /// By cell and then by mode. Each cell of the load has only its probability.
    std::vector<std::vector<double>> by_load;
    std::vector<std::vector<ModeSums>> by_level;
    std::vector<ByMeasure<double>> background_by_level;
    /// Each component adds to the site's curves.
    ByMeasure<RiskCurves>* curves = nullptr;
};

/// The modes that are under one load. It refers to the model.
class Component {
public:
    /// `modes` are places in the model. `flood` serves those that have no hazard of their own, and `share` is
    /// that of the years in which it holds.
    Component(const FailureModel& model, std::vector<std::size_t> modes, LoadPointer flood, double share = 1);

    /// Multiplies the failures in which any of these places of the model takes part.
    void correct(const std::vector<std::size_t>& places, double factor);
    bool is_corrected(std::size_t own_place) const { return (corrected_ >> own_place & 1U) != 0; }
    const FailureModel& model() const { return *model_; }

    const std::vector<std::size_t>& modes() const { return modes_; }
    const FailureMode& mode(std::size_t own_place) const { return model_->modes[modes_[own_place]]; }
    const LoadCurve& load() const { return *load_; }
    double share() const { return share_; }
    bool is_flood() const { return pool_ == nullptr; }

    /// From one of a mode's own loads to the component's, which differ where there are waves.
    std::vector<double> as_loads(const FailureMode& mode, std::vector<double> own) const;

    /// It has an edge at every row of every table.
    LoadGrid fine_grid() const;

    ComponentSums sum(const LoadGrid& grid, Combiner& combiner, Draw draw,
                      ComponentDetails* details = nullptr) const;

private:
    /// By mode and then by cell of the load.
    std::vector<std::vector<double>> responses(const Cells& loads, double pool, Draw draw) const;

    const FailureModel* model_;
    std::vector<std::size_t> modes_;
    LoadPointer load_;
    LoadPointer pool_;
    double share_;
    ModeSet corrected_ = 0;
    double correction_ = 1;
};

}  // namespace freeboard::inline risk
