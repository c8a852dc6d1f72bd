/* Loaded with LD_PRELOAD, this makes file locks behave as they do on some cluster file systems.
   With LOCKS=absent every request fails. Otherwise every one is granted, as it is between nodes whose locks are local. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static int answer(void) {
    const char* locks = getenv("LOCKS");
    if (locks != NULL && strcmp(locks, "absent") == 0) {
        errno = ENOSYS;
        return -1;
    }
    return 0;
}

int flock(int descriptor, int operation) {
    (void)descriptor;
    (void)operation;
    return answer();
}

int fcntl(int descriptor, int command, ...) {
    va_list rest;
    va_start(rest, command);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    if (command == F_GETLK || command == F_OFD_GETLK) {
        ((struct flock*)argument)->l_type = F_UNLCK;
        return answer();
    }
    if (command == F_SETLK || command == F_SETLKW || command == F_OFD_SETLK || command == F_OFD_SETLKW) {
        return answer();
    }
    int (*original)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl");
    return original(descriptor, command, argument);
}

int fcntl64(int descriptor, int command, ...) __attribute__((alias("fcntl")));
