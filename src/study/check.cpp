#include "freeboard/study/check.hpp"

#include "study/plan.hpp"

namespace freeboard {

StudyCheck check_study(const std::string& path) {
    InputFiles files;
    const Plan plan = read_plan(path, files);
    return {plan.name, plan.sites.size(), plan.item_count(), files.contents().size(), plan.warnings};
}

}  // namespace freeboard
