/* dlclose after threaded and high-precision calls, from a thread that ends later: unload LIBRARY */
#include "check.h"

#include <dlfcn.h>
#include <pthread.h>

int passed, failed;

static void *use_and_close(void *path) {
    ahz_status (*zeta)(ahz_complex, const ahz_options *, ahz_result *);
    ahz_status (*zero)(uint64_t, uint32_t, const ahz_options *, char **);
    void (*release)(char *);
    ahz_result r;
    char *height;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) return NULL;
    *(void **)&zeta = dlsym(library, "ahz_zeta");
    *(void **)&zero = dlsym(library, "ahz_zero_decimal");
    *(void **)&release = dlsym(library, "ahz_string_free");
    bool worked = zeta(AT(0.5, 2e13), NULL, &r) == AHZ_OK && zero(1, 20, NULL, &height) == AHZ_OK &&
                  strcmp(height, "14.134725141734693790") == 0;
    if (worked) release(height);
    return dlclose(library) == 0 && worked ? path : NULL;
}

int main(int argc, char **argv) {
    for (int round = 0; round < 2 && argc == 2; round++) {
        pthread_t thread;
        void *worked;
        pthread_create(&thread, NULL, use_and_close, argv[1]);
        pthread_join(thread, &worked);
        ++*(worked ? &passed : &failed);
    }
    return summary();
}
