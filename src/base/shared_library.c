/* The optional libraries are loaded when they are first needed. Linking them would add a quarter to
 * the start-up time of every search. */
#include "base/system.h"

#include <dlfcn.h>
#include <string.h>

bool shared_library_load(const char *file, const struct library_function *functions, size_t count,
                         struct failure *failure)
{
    /* It is never unloaded, so that the next input finds it in place. */
    void *library = dlopen(file, RTLD_LAZY);
    size_t loaded = 0;
    for (void *address;
         library && loaded < count && (address = dlsym(library, functions[loaded].name)); loaded++)
        memcpy(functions[loaded].pointer, &address, sizeof address);
    if (loaded < count)
        fail(failure, 0, "cannot load %s: %s", file, dlerror());
    return loaded == count;
}
