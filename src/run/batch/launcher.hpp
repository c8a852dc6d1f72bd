// What mpirun, srun and their like tell a process through its environment.
#pragma once

#include <optional>
#include <string>

namespace freeboard::inline run {

/// Whether a launcher offers MPI a way to find the other processes.
bool launcher_offers_mpi();

/// The variable that shows this process to be one of several, as NAME=VALUE, if any does.
std::optional<std::string> sign_of_several_processes();

}  // namespace freeboard::inline run
