/* Loaded with LD_PRELOAD, this holds a run still just before it gives its finished store its name. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

int rename(const char* from, const char* to) {
    if (strstr(from, ".parts/store.") != NULL) {
        raise(SIGSTOP);
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
