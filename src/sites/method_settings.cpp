#include "sites/method_settings.hpp"

#include "math/reliability/methods.hpp"

namespace freeboard::inline sites {

ReliabilityResult MethodSettings::assess(const Model& model, const std::string& method,
                                         Results& results) const {
    ReliabilityResult result = freeboard::assess(model, method, sampling, stream);
    if (!result.warning.empty()) {
        results.warn(codes.method_doubtful, "the method " + method + " " + result.warning);
    }
    return result;
}

}  // namespace freeboard::inline sites
