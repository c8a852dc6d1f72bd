#include "run/store/provenance.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "core/digest.hpp"
#include "core/version.hpp"
#include "freeboard/core/error.hpp"
#include "run/store/format.hpp"

namespace freeboard::inline run {
namespace {

constexpr const char* digest_name = "provenance_sha256";

constexpr std::array text_attributes{std::pair{"program_version", &Provenance::program_version},
                                     std::pair{"title", &Provenance::title},
                                     std::pair{"unit_system", &Provenance::unit_system},
                                     std::pair{"study_text", &Provenance::study_text},
                                     std::pair{"input_sha256", &Provenance::input_sha256},
                                     std::pair{"site_fingerprints", &Provenance::site_fingerprints},
                                     std::pair{"study_warnings", &Provenance::study_warnings}};

/// HDF5's own checksums leave out attributes of more than a few kilobytes.
std::string digest_of(const Provenance& provenance) {
    std::string digests;
    for (const auto& [name, member] : text_attributes) {
        // A text is read back only as far as its first zero byte.
        const std::string_view text = provenance.*member;
        digests += sha256(text.substr(0, text.find('\0')));
    }
    return sha256(digests);
}

}  // namespace

void write_provenance(hid_t file, Provenance provenance) {
    provenance.program_version = version();
    h5::write_attribute(file, "format_version", format::version);
    h5::write_attribute(file, "seed", provenance.seed);
    for (const auto& [name, member] : text_attributes) {
        h5::write_attribute(file, name, provenance.*member);
    }
    h5::write_attribute(file, digest_name, digest_of(provenance));
}

Provenance read_provenance(hid_t file, const std::string& path) {
    Provenance provenance;
    provenance.format_version = h5::read_number_attribute(file, "format_version");
    if (provenance.format_version > format::version) {
        throw InputError(
            path, 0,
            fmt::format("has format version {}, and this release reads up to {}; use a newer one",
                        provenance.format_version, format::version));
    }
    provenance.seed = h5::read_number_attribute(file, "seed");
    for (const auto& [name, member] : text_attributes) {
        // The first stores have no warnings.
        if (member != &Provenance::study_warnings || h5::has_attribute(file, name)) {
            provenance.*member = h5::read_text_attribute(file, name);
        }
    }
    if (provenance.format_version > 1 &&
        h5::read_text_attribute(file, digest_name) != digest_of(provenance)) {
        throw SystemError("its attributes do not match their checksum");
    }
    return provenance;
}

}  // namespace freeboard::inline run
