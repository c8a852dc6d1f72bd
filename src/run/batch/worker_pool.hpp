// How the master hands work to the other ranks, and how they ask for it.
#pragma once

#include <string>
#include <vector>

#include "freeboard/batch/run.hpp"
#include "run/study/plan.hpp"

namespace freeboard::inline run {

/// The master's side of the ranks. However the master's run ends, the workers are not left waiting.
class WorkerPool {
public:
    explicit WorkerPool(const Cluster& cluster) : cluster_(cluster) {}
    WorkerPool(const WorkerPool&) = delete;
    WorkerPool& operator=(const WorkerPool&) = delete;
    ~WorkerPool();

    /// Has all ranks, this one included, run the items that are not done. `run` goes into the names of their
    /// segments. Returns false if a rank was asked to stop. Throws SystemError if one failed.
    bool compute(const Plan& plan, const InputFiles& files, std::vector<bool> done, const RunOptions& options,
                 std::string run);

private:
    const Cluster& cluster_;
};

/// The other ranks' side. It returns when the master's WorkerPool ends.
void serve_master(const RunOptions& options);

}  // namespace freeboard::inline run
