#include "core/digest.hpp"

// The newer interface first loads OpenSSL's configuration and providers, and looks the method up at every
// call.
#define OPENSSL_API_COMPAT 10101
#include <openssl/sha.h>

#include <array>

#include "freeboard/core/error.hpp"

namespace freeboard::inline core {

std::string sha256(std::string_view bytes) {
    std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
    SHA256_CTX state;
    if (SHA256_Init(&state) != 1 || SHA256_Update(&state, bytes.data(), bytes.size()) != 1 ||
        SHA256_Final(digest.data(), &state) != 1) {
        throw SystemError("OpenSSL could not compute SHA-256");
    }
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    for (const unsigned byte : digest) {
        text += digits[byte / 16];
        text += digits[byte % 16];
    }
    return text;
}

}  // namespace freeboard::inline core
