#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

// Values as bytes, for another process of the same build to take in the same order.

namespace freeboard::inline core {

template <class Plain>
std::string to_bytes(const Plain& value) {
    std::string bytes(sizeof value, '\0');
    std::memcpy(bytes.data(), &value, sizeof value);
    return bytes;
}

template <class Plain>
Plain from_bytes(std::string_view bytes) {
    Plain value;
    std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof value);
    return value;
}

/// Seven bits to a byte, since most counts are small.
inline void pack_count(std::string& bytes, std::uint64_t count) {
    for (; count >= 128; count /= 128) {
        bytes.push_back(static_cast<char>(128 + count % 128));
    }
    bytes.push_back(static_cast<char>(count));
}

inline void pack_text(std::string& bytes, std::string_view text) {
    pack_count(bytes, text.size());
    bytes.append(text);
}

/// Throws std::out_of_range if the bytes end too soon.
class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    bool at_end() const { return rest_.empty(); }

    std::string_view bytes(std::size_t size) {
        if (size > rest_.size()) {
            throw std::out_of_range("packed values end too soon");
        }
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    std::uint64_t count() {
        std::uint64_t count = 0;
        for (std::uint64_t unit = 1;; unit *= 128) {
            const auto byte = static_cast<unsigned char>(bytes(1).front());
            count += unit * (byte % 128);
            if (byte < 128) {
                return count;
            }
        }
    }

    std::string_view text() { return bytes(count()); }

private:
    std::string_view rest_;
};

}  // namespace freeboard::inline core
