# Writes OUTPUT, a source file that holds each of FILES under its path in SOURCE_DIR, or else under its name.
include(${CMAKE_CURRENT_LIST_DIR}/file_literal.cmake)
set(entries "")
set(names "")
foreach(path IN LISTS FILES)
    file(RELATIVE_PATH name ${SOURCE_DIR} ${path})
    if(NOT name MATCHES "^(src|configs)/")
        get_filename_component(name ${path} NAME)
    endif()
    file_literal(${path} literal)
    string(APPEND entries "    if (name == \"${name}\") { return ${literal}; }\n")
    string(APPEND names "\"${name}\", ")
endforeach()
file(WRITE ${OUTPUT} "#include <stdexcept>\n#include \"core/embedded.hpp\"\n"
    "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
    "std::string_view freeboard::embedded_file(std::string_view name) {\n${entries}"
    "    throw std::logic_error(\"no such embedded file\");\n}\n"
    "std::vector<std::string> freeboard::embedded_names() { return {${names}}; }\n")
