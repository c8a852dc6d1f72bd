# Writes OUTPUT, a source file that holds a digest of everything under SOURCE_DIR's src and include.
file(GLOB_RECURSE sources RELATIVE ${SOURCE_DIR} ${SOURCE_DIR}/src/*pp ${SOURCE_DIR}/src/*.atlas ${SOURCE_DIR}/include/*pp)
foreach(source IN LISTS sources)
    file(SHA256 ${SOURCE_DIR}/${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA256 id "${digests}")
file(WRITE ${OUTPUT} "#include \"core/build_id.hpp\"\nstd::string_view freeboard::build_id() { return \"${id}\"; }\n")
