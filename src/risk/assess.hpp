// Gives the assessment of a site, whether it stands alone or on a river.
#pragma once

#include <memory>

#include "risk/cascade/river_assessment.hpp"
#include "sites/structure_site.hpp"

namespace freeboard::inline risk {

/// A site as a work item keeps it.
struct Subject {
    ModelPointer model;
    /// Null unless it is joined to other places.
    std::shared_ptr<const Network> river = {};
    std::size_t place = 0;
};

Subject subject_of(const StructureSite& site);

/// The work items of a site or a river run one after another, so each thread keeps its last answer for them.
/// It holds until the thread asks about another.
Assessment& assess(const Subject& subject);
RiverAssessment& assess(const std::shared_ptr<const Network>& river);

/// Adds the warnings of the assessment, and of the river that it rests on.
void warn_of_assessment(const Subject& subject, Results& results);

/// The last value that a thread made of this type, unless that was for another owner.
template <class Value, class Make>
Value& kept_for(const std::shared_ptr<const void>& owner, const Make& make) {
    thread_local std::shared_ptr<const void> last_owner;
    thread_local std::unique_ptr<Value> value;
    if (owner != last_owner || !value) {
        value.reset();
        last_owner = owner;
        value = make();
    }
    return *value;
}

}  // namespace freeboard::inline risk
