# Writes OUTPUT, a source file that holds a digest of the code under SOURCE_DIR's src and include, and of the files FITTED.
file(GLOB_RECURSE sources ${SOURCE_DIR}/src/*pp ${SOURCE_DIR}/include/*pp)
foreach(source IN LISTS sources FITTED)
    file(SHA256 ${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA256 id "${digests}")
file(WRITE ${OUTPUT} "#include \"core/build_id.hpp\"\nstd::string_view freeboard::build_id() { return \"${id}\"; }\n")
