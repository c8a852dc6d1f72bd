# Writes OUTPUT, a source file that holds each of FILES under its file name.
set(entries "")
foreach(path IN LISTS FILES)
    get_filename_component(name ${path} NAME)
    file(READ ${path} hex HEX)
    file(SIZE ${path} size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
    string(APPEND entries "    if (name == \"${name}\") { return {\"${bytes}\", ${size}}; }\n")
endforeach()
file(WRITE ${OUTPUT} "#include <stdexcept>\n#include \"core/embedded.hpp\"\n"
    "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
    "std::string_view freeboard::embedded_file(std::string_view name) {\n${entries}"
    "    throw std::logic_error(\"no such embedded file\");\n}\n")
