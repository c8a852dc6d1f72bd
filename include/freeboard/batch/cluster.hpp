#pragma once

namespace freeboard::inline run {

/// The processes that share a run. Under `mpirun` or `srun` it starts MPI, unless the program has; alone it
/// never touches MPI. Make one for the life of the program.
class Cluster {
public:
    /// Throws InputError if a launcher started several processes that MPI cannot join together.
    Cluster();
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;
    ~Cluster();

    int rank() const { return rank_; }
    int size() const { return size_; }
    bool is_master() const { return rank_ == 0; }

private:
    int rank_ = 0;
    int size_ = 1;
    bool started_mpi_ = false;
};

}  // namespace freeboard::inline run
