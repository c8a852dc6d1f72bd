# Writes OUTPUT, a source file that defines analysis_kinds() for the analyses of FOLDERS.
include(${CMAKE_CURRENT_LIST_DIR}/file_literal.cmake)
foreach(folder IN LISTS FOLDERS)
    get_filename_component(name ${folder} NAME)
    file_literal(${folder}/page.js page)
    file_literal(${folder}/schema.json schema)
    string(APPEND declarations "AnalysisKind ${name}_analysis();\n")
    string(APPEND entries "    with_files(${name}_analysis(), \"${name}\", ${page}, ${schema}),\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"analyses/analysis_kind.hpp\"
#pragma GCC diagnostic ignored \"-Woverlength-strings\"
namespace freeboard::inline analyses {
${declarations}
static AnalysisKind with_files(AnalysisKind kind, std::string_view name, std::string_view page, std::string_view schema) {
    kind.name = name;
    kind.page_script = page;
    kind.schema_part = schema;
    return kind;
}
const std::vector<AnalysisKind>& analysis_kinds() {
    static const std::vector<AnalysisKind> kinds{
${entries}    };
    return kinds;
}
}
")
