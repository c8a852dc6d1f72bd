// How the master hands work to the other ranks, and how they ask for it.
#pragma once

#include <string>
#include <vector>

#include "freeboard/batch/run.hpp"
#include "study/plan.hpp"

namespace freeboard {

/// The master's side of the ranks. However the master's run ends, the workers are not left waiting.
class Crew {
public:
    explicit Crew(const Cluster& cluster) : cluster_(cluster) {}
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    ~Crew();

    /// Has all ranks, this one included, run the items that are not done. Call it at most once.
    /// Returns false if a rank was asked to stop. Throws SystemError if one failed.
    bool compute(const Plan& plan, const InputFiles& files, std::vector<bool> done,
                 const RunOptions& options);

private:
    const Cluster& cluster_;
    bool briefed_ = false;
};

/// The other ranks' side.
void serve_master(const Cluster& cluster, const RunOptions& options);

}  // namespace freeboard
