#include <cstdint>
#include <cstdlib>

#include "fuzz/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const char* const reader = std::getenv("FREEBOARD_READER");
    freeboard::try_reader(reader == nullptr ? "table" : reader, {bytes, bytes + size});
    return 0;
}
