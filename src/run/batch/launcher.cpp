#include "run/batch/launcher.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/text.hpp"

namespace freeboard::inline run {
namespace {

struct Launcher {
    const char* size;
    const char* rank;
};

/// Slurm comes after the others, because an mpirun within a job passes on the variables of its own daemons'
/// step. PMIx gives no size.
constexpr std::array<Launcher, 5> launchers{{{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
                                             {"PMI_SIZE", "PMI_RANK"},
                                             {"MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_RANK"},
                                             {"PALS_LOCAL_SIZE", "PALS_RANKID"},
                                             {"SLURM_STEP_NUM_TASKS", "PMIX_RANK"}}};

bool is_set(const char* variable) {
    return std::getenv(variable) != nullptr;
}

std::optional<std::string> if_above(const char* variable, double limit) {
    const char* value = std::getenv(variable);
    if (value != nullptr && parse_number(value).value_or(0) > limit) {
        return std::string(variable) + "=" + value;
    }
    return std::nullopt;
}

}  // namespace

bool launcher_offers_mpi() {
    return std::ranges::any_of(launchers, [](const Launcher& launcher) { return is_set(launcher.rank); }) ||
           is_set("OMPI_COMM_WORLD_SIZE");
}

std::optional<std::string> sign_of_several_processes() {
    for (const Launcher& launcher : launchers) {
        if (auto sign = if_above(launcher.size, 1)) {
            return sign;
        }
        if (auto sign = if_above(launcher.rank, 0)) {
            return sign;
        }
        if (is_set(launcher.size)) {
            break;
        }
    }
    return std::nullopt;
}

}  // namespace freeboard::inline run
