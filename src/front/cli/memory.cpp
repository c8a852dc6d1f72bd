#include "front/cli/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>

namespace freeboard::inline front::cli {

void prepare_memory() {
#ifdef M_TRIM_THRESHOLD
    // Batches free and take back the same memory, which would otherwise go to and from the kernel each time.
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    // The merge then takes the memory that the computing thread has freed.
    mallopt(M_ARENA_MAX, 1);

    // A small study spends a twentieth of its time being given its memory, a page at a time. The heap keeps
    // this block when it is freed, and with it the advice to use huge pages.
    constexpr std::size_t huge_page = 2 << 20;
    constexpr std::size_t first_heap = 6 * huge_page;
    if (void* const block = std::aligned_alloc(huge_page, first_heap)) {
        madvise(block, first_heap, MADV_HUGEPAGE);
        std::free(block);
    }
#endif
}

}  // namespace freeboard::inline front::cli
