#include "sites/inventory/inventory_columns.hpp"

#include <algorithm>
#include <cctype>

namespace freeboard::inline sites {

namespace {

std::string letters_and_digits(std::string_view header) {
    std::string key = lower_case(header);
    std::erase_if(key, [](unsigned char letter) { return letter < 0x80 && std::isalnum(letter) == 0; });
    return key;
}

}  // namespace

const std::vector<Attribute>& attributes() {
    using Numbers = InventoryNumbers;
    static const std::vector<Attribute> all{
        {"id", {"federalid", "nidid"}},
        {"name", {"damname", "name"}},
        {"state", {"state", "statekey"}},
        {"hazard",
         {"hazardpotentialclassification", "hazardpotential", "npdphazard", "hazard", "publichazardid",
          "hazardid"}},
        {"latitude", {"latitude", "lat"}},
        {"longitude", {"longitude", "lon", "long"}},
        {"height",
         {"damheightft", "damheight", "nidheightft", "nidheight", "structuralheightft", "structuralheight",
          "hydraulicheightft", "hydraulicheight"},
         &Numbers::height,
         Quantity::length,
         "ft"},
        {"max_storage",
         {"maxstorageacreft", "maxstorage", "maxstor", "nidstorageacreft", "nidstorage", "nidstor"},
         &Numbers::max_storage,
         Quantity::volume,
         "acre-ft"},
        {"normal_storage",
         {"normalstorageacreft", "normalstorage", "normalstor", "normstorage", "normstor"},
         &Numbers::normal_storage,
         Quantity::volume,
         "acre-ft"},
        {"surface_area",
         {"surfaceareaacres", "surfacearea", "surfarea"},
         &Numbers::surface_area,
         Quantity::area,
         "acre"},
        {"drainage_area",
         {"drainageareasqmiles", "drainarea", "drainagearea"},
         &Numbers::drainage_area,
         Quantity::area,
         "mi2"},
        {"max_discharge",
         {"maxdischargecubicftsecond", "maxdischarge", "maxdisch"},
         &Numbers::max_discharge,
         Quantity::flow,
         "cfs"},
        {"spillway_width",
         {"spillwaywidthft", "spillwaywidth", "spillwidth"},
         &Numbers::spillway_width,
         Quantity::length,
         "ft"},
        {"dam_length", {"damlengthft", "damlength"}, &Numbers::dam_length, Quantity::length, "ft"},
        {"year_completed", {"yearcompleted", "yearcompl", "yearcomp"}, &Numbers::year_completed},
        {"purpose", {"primarypurpose", "primarypurposeid", "purposes", "purposeids"}},
        {"dam_type", {"primarydamtype", "primarydamtypeid", "damtype", "damtypes", "damtypeids"}},
        {"spillway_type", {"spillwaytype", "spillwaytypeid", "spilltype"}},
        {"river", {"riverorstreamname", "riverorstream", "rivername", "river"}},
        {"agency", {"sourceagency", "primarysourceagency", "srceagncy", "sourceagcy"}},
        {"reservoir_id", {"nidid"}},
        {"structure_id", {"otherstructureid", "othstrucid"}},
        {"time_to_peak", {}, &Numbers::time_to_peak, Quantity::time},
        {"life_loss", {}, &Numbers::life_loss},
        {"damage", {}, &Numbers::damage},
    };
    return all;
}

std::vector<std::size_t> national_columns(const Attribute& attribute, const TextTable& table) {
    // A shapefile cuts its headers to this length.
    constexpr std::size_t shapefile_length = 10;
    std::vector<std::size_t> columns;
    for (const auto name : attribute.nid_headers) {
        for (std::size_t column = 0; column < table.header().size(); ++column) {
            const std::string& header = table.header()[column];
            const std::string key = letters_and_digits(header);
            const bool is_cut = header.size() == shapefile_length && key.size() >= shapefile_length - 2 &&
                                name.starts_with(key);
            if ((key == name || is_cut) && std::ranges::count(columns, column) == 0) {
                columns.push_back(column);
            }
        }
    }
    return columns;
}

bool is_national_layout(const Field& inventory) {
    return inventory["format"] ? inventory["format"].choice(words_of(inventory_format_key.type)) == "nid"
                               : !inventory["columns"];
}

}  // namespace freeboard::inline sites
