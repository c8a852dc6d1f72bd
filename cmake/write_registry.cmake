# Writes OUTPUT, a source file that defines analysis_kinds() for the analyses of FOLDERS.
include(${CMAKE_CURRENT_LIST_DIR}/file_literal.cmake)
foreach(folder IN LISTS FOLDERS)
    get_filename_component(name ${folder} NAME)
    file_literal(${folder}/page.js page)
    string(APPEND declarations "AnalysisKind ${name}_analysis();\n")
    string(APPEND entries "    with_folder(${name}_analysis(), \"${name}\", ${page}),\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"analyses/analysis_kind.hpp\"
#pragma GCC diagnostic ignored \"-Woverlength-strings\"
namespace freeboard::inline analyses {
${declarations}
static AnalysisKind with_folder(AnalysisKind kind, std::string_view name, std::string_view page) {
    kind.name = name;
    kind.page_script = page;
    return kind;
}
const std::vector<AnalysisKind>& analysis_kinds() {
    static const std::vector<AnalysisKind> kinds{
${entries}    };
    return kinds;
}
}
")
