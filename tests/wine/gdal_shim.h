/* What the generated functions of the stand-in gdal DLL share. gdal_shim.py says why there is one. */
#include <windows.h>

#include <ctype.h>
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_PATH 4096

static void *gdal;

/* Windows would hang a DLL that looks at standard input while a read of it is pending, but Wine does not.
 * So we break such a read off. That ends the sidecar, and the test fails. */
static void break_pending_read(void)
{
    CancelIoEx(GetStdHandle(STD_INPUT_HANDLE), NULL);
}

BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *reserved)
{
    if (reason == DLL_PROCESS_ATTACH) {
        gdal = dlopen(UNIX_GDAL, RTLD_NOW);
    }
    return gdal != NULL;
}

/* Z:\tmp\a becomes /tmp/a, and C:\a goes into the prefix. Any other text stays as it is. */
static const char *unix_path(const char *text, char *room)
{
    if (text == NULL || !isalpha((unsigned char)text[0]) || text[1] != ':') {
        return text;
    }
    if (toupper(text[0]) == 'Z') {
        snprintf(room, LONGEST_PATH, "%s", text + 2);
    } else {
        snprintf(room, LONGEST_PATH, "%s/drive_c%s", getenv("WINEPREFIX"), text + 2);
    }
    for (char *slash = room; (slash = strchr(slash, '\\')) != NULL;) {
        *slash = '/';
    }
    return room;
}

/* GDAL calls back by Linux's convention, and geogis.exe expects that of Windows. */
static __thread int(WINAPI *windows_progress)(double, const char *, void *);

static int relay_progress(double share, const char *message, void *data)
{
    return windows_progress(share, message, data);
}

static void *unix_progress(void *progress)
{
    windows_progress = progress;
    return progress == NULL ? NULL : relay_progress;
}

/* geogis only takes this one's address, and hands it to CPLSetErrorHandler. So GDAL calls it, by its convention. */
void shim_CPLQuietErrorHandler(int kind, int number, const char *message)
{
}
