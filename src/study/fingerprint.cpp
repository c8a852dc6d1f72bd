#include "study/fingerprint.hpp"

#include "core/digest.hpp"
#include "core/text.hpp"
#include "freeboard/core/version.hpp"

namespace freeboard {

Fingerprints::Fingerprints(const Node& study, const InputFiles& files,
                           const std::vector<VariedColumn>& varied)
    : files_(files), shared_(version()) {
    for (const auto& [path, units] : varied) {
        shared_ += ";" + path + ";" + units;
    }
    for (const char* key : {"units", "seed", "sampling", "grid"}) {
        shared_ += ';';
        if (const auto value = study.find(key)) {
            describe(*value, shared_);
        }
    }
}

std::string Fingerprints::of_site(const Node& site) {
    std::string text = shared_;
    describe(site, text);
    return sha256(text).substr(0, 32);
}

void Fingerprints::describe(const Node& node, std::string& text) {
    text += "(" + std::to_string(node.text.size()) + ":" + node.text;
    if (node.kind == Node::Kind::scalar && !parse_number(node.text)) {
        const auto file = files_.contents().find(resolve_path(*node.file, std::string(trim(node.text))));
        if (file != files_.contents().end()) {
            auto& digest = file_digests_[file->first];
            digest = digest.empty() ? sha256(file->second) : digest;
            text += digest;
        }
    }
    for (const auto& item : node.items) {
        describe(*item, text);
    }
    for (const auto& entry : node.entries) {
        text += entry.key;
        describe(*entry.value, text);
    }
    text += ')';
}

}  // namespace freeboard
