#include "study/fingerprint.hpp"

#include "core/build_id.hpp"
#include "core/digest.hpp"
#include "core/text.hpp"

namespace freeboard {
namespace {

std::string short_digest(const std::string& text) {
    return sha256(text).substr(0, 32);
}

}  // namespace

Fingerprints::Fingerprints(const Node& study, const InputFiles& files) : files_(files), shared_(build_id()) {
    for (const char* key : {"units", "seed", "sampling", "grid", "ranking", "upgrades"}) {
        shared_ += ';';
        if (const auto value = study.find(key)) {
            describe(*value, shared_, false);
        }
    }
    shared_ = short_digest(shared_);
    // A row's own numbers stand for the inventory's files, so that editing one row spares the others.
    if (const auto inventory = study.find("inventory")) {
        describe(*inventory, inventory_, false);
        inventory_ = short_digest(inventory_);
    }
}

std::string Fingerprints::of_site(const Node& site) {
    std::string text = shared_;
    describe(site, text, true);
    return short_digest(text);
}

std::string Fingerprints::of_inventory_row(const std::string& description) const {
    return short_digest(shared_ + inventory_ + description);
}

void Fingerprints::describe(const Node& node, std::string& text, bool with_files) {
    text += "(" + std::to_string(node.text.size()) + ":" + node.text;
    if (with_files && node.kind == Node::Kind::scalar) {
        const auto file = files_.contents().find(resolve_path(*node.file, std::string(trim(node.text))));
        if (file != files_.contents().end()) {
            auto& digest = file_digests_[file->first];
            digest = digest.empty() ? sha256(file->second) : digest;
            text += digest;
        }
    }
    for (const auto& item : node.items) {
        describe(*item, text, with_files);
    }
    for (const auto& entry : node.entries) {
        text += entry.key;
        describe(*entry.value, text, with_files);
    }
    text += ')';
}

std::string with_varied_columns(const std::string& fingerprint, const std::vector<VariedColumn>& varied) {
    std::string text = fingerprint;
    for (const auto& [path, units] : varied) {
        text += ";" + path + ";" + units;
    }
    return varied.empty() ? fingerprint : short_digest(text);
}

}  // namespace freeboard
