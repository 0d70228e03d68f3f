/* The optional libraries are loaded when they are first needed, unless configure is told to link
 * them. Linking adds a quarter to the start-up time of every search. */
#include "base/system.h"

#include <string.h>

#ifdef LINKED_LIBRARIES
bool shared_library_load(const char *file, const struct library_function *functions, size_t count,
                         struct failure *failure)
{
    (void)file;
    (void)failure;
    for (size_t i = 0; i < count; i++)
        memcpy(functions[i].pointer, &functions[i].linked, sizeof functions[i].linked);
    return true;
}
#else
#include <dlfcn.h>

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
#endif
