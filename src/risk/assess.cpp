#include "risk/assess.hpp"

#include <memory>

namespace freeboard::inline risk {

Subject subject_of(const StructureSite& site) {
    return {site.model(), site.river && site.river->is_joined() ? site.river : nullptr, site.place};
}

Assessment& assess(const Subject& subject) {
    if (subject.river) {
        return assess(subject.river).of_dam(subject.place);
    }
    return kept_for<Assessment>(subject.model, [&] { return std::make_unique<Assessment>(subject.model); });
}

RiverAssessment& assess(const std::shared_ptr<const Network>& river) {
    return kept_for<RiverAssessment>(river, [&] { return std::make_unique<RiverAssessment>(river); });
}

void warn_of_assessment(const Subject& subject, Results& results) {
    assess(subject).warn(results);
    if (subject.river) {
        assess(subject.river).warn(subject.place, results);
    }
}

}  // namespace freeboard::inline risk
