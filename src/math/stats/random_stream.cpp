#include "math/stats/random_stream.hpp"

#include <Random123/philox.h>

#include "math/stats/bulk_random.hpp"

namespace freeboard::inline math {
namespace {

enum Use : std::uint64_t { drawing, branching_by_number, branching_by_name };

r123::Philox2x64::ctr_type philox(std::uint64_t key, std::uint64_t counter, Use use) {
    return r123::Philox2x64{}({{counter, use}}, {{key}});
}

}  // namespace

RandomStream RandomStream::branch(std::string_view name) const {
    std::uint64_t key = philox(key_, name.size(), branching_by_name)[0];
    for (const char letter : name) {
        key = philox(key, static_cast<unsigned char>(letter), branching_by_name)[0];
    }
    return RandomStream(key);
}

RandomStream RandomStream::branch(std::uint64_t number) const {
    return RandomStream(philox(key_, number, branching_by_number)[0]);
}

std::uint64_t RandomStream::bits(std::uint64_t position) const {
    return philox(key_, position / 2, drawing)[position % 2];
}

double RandomStream::uniform(std::uint64_t position) const {
    return unit_interval(bits(position));
}

void RandomStream::fill_uniform(std::uint64_t first_position, std::span<double> values) const {
    std::size_t i = 0;
    if (first_position % 2 == 1 && !values.empty()) {
        values[i++] = uniform(first_position);
    }
    static_assert(drawing == 0);
    i += fill_by_philox(key_, (first_position + i) / 2, values.subspan(i));
    for (; i + 1 < values.size(); i += 2) {
        const auto pair = philox(key_, (first_position + i) / 2, drawing);
        values[i] = unit_interval(pair[0]);
        values[i + 1] = unit_interval(pair[1]);
    }
    if (i < values.size()) {
        values[i] = uniform(first_position + i);
    }
}

}  // namespace freeboard::inline math
