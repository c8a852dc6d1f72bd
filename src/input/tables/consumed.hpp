// A log of the values that readers have taken from a study and its files. A site's fingerprint is the digest
// of its log, so an input cannot reach the results without reaching the fingerprint.
#pragma once

#include <string>
#include <string_view>

#include "core/digest.hpp"
#include "core/packing.hpp"

namespace freeboard::inline input {

class Consumed {
public:
    void add(std::string_view value) {
        pack_text(bytes_, value);
        // A site with many combinations is read as many times.
        if (constexpr std::size_t longest = 1 << 20; bytes_.size() > longest) {
            bytes_ = sha256(bytes_);
        }
    }
    void add(double value) { bytes_ += to_bytes(value); }

    /// Two digests are equal only if the same values were taken in the same order.
    std::string digest() const { return sha256(bytes_).substr(0, 32); }

private:
    std::string bytes_;
};

}  // namespace freeboard::inline input
