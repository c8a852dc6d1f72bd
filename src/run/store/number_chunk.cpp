#include "run/store/number_chunk.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "freeboard/core/error.hpp"

namespace freeboard::inline run {
namespace {

/// So many random bytes take about 251 of the 256 values. Bytes that repeat or cluster take far fewer.
constexpr std::size_t bytes_looked_at = 1024;
constexpr long least_values_if_random = 244;

bool looks_random(std::span<const Bytef> bytes) {
    std::array<bool, 256> is_seen{};
    for (const Bytef byte : bytes.first(std::min(bytes.size(), bytes_looked_at))) {
        is_seen[byte] = true;
    }
    return std::ranges::count(is_seen, true) >= least_values_if_random;
}

void require(bool succeeded) {
    if (!succeeded) {
        throw SystemError("zlib could not compress a column of the store");
    }
}

/// The first byte of every value, then the second, and so on, in one zlib stream.
std::string shuffled_and_deflated(std::span<const double> values) {
    z_stream stream{};
    require(deflateInit(&stream, deflate_level) == Z_OK);
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> ending(&stream, deflateEnd);
    // The bound does not allow for changes of level, each of which ends a block.
    std::string bytes(2 * deflateBound(&stream, values.size_bytes()) + 256, '\0');
    stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_out = static_cast<uInt>(bytes.size());
    std::vector<Bytef> plane(values.size());
    for (unsigned place = 0; place < sizeof(double); ++place) {
        std::ranges::transform(values, plane.begin(), [=](double value) {
            return static_cast<Bytef>(std::bit_cast<std::uint64_t>(value) >> (8 * place));
        });
        require(deflateParams(&stream, looks_random(plane) ? Z_NO_COMPRESSION : deflate_level,
                              Z_DEFAULT_STRATEGY) == Z_OK);
        stream.next_in = plane.data();
        stream.avail_in = static_cast<uInt>(plane.size());
        require(deflate(&stream, Z_BLOCK) == Z_OK && stream.avail_in == 0);
    }
    require(deflate(&stream, Z_FINISH) == Z_STREAM_END);
    bytes.resize(stream.total_out);
    return bytes;
}

/// HDF5 sums big-endian pairs of bytes in ones' complement, in which a multiple of 65535 is 65535.
std::uint32_t fletcher32(std::string_view bytes) {
    std::uint64_t sum = 0;
    std::uint64_t sum_of_sums = 0;
    const auto byte_at = [&](std::size_t i) {
        return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U;
    };
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        sum += 256 * byte_at(i) + byte_at(i + 1);
        sum_of_sums += sum;
    }
    const auto folded = [](std::uint64_t total) {
        return static_cast<std::uint32_t>(total == 0 ? 0 : (total - 1) % 65535 + 1);
    };
    return (folded(sum_of_sums) << 16U) | folded(sum);
}

}  // namespace

std::string encode_number_chunk(std::span<const double> values) {
    std::string bytes = shuffled_and_deflated(values);
    const std::uint32_t checksum = fletcher32(bytes);
    for (unsigned place = 0; place < sizeof checksum; ++place) {
        bytes.push_back(static_cast<char>(checksum >> (8 * place)));
    }
    return bytes;
}

}  // namespace freeboard::inline run
