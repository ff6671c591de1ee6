/* Starts a program as QGIS on Windows does, with a Windows pipe for its standard input.
 * A Linux pipe that is handed straight to Wine does not behave like one. */
#include <windows.h>

#include <unistd.h>

static DWORD WINAPI relay_input(void *pipe)
{
    char bytes[4096];
    ssize_t count;
    DWORD written;
    while ((count = read(STDIN_FILENO, bytes, sizeof bytes)) > 0) {
        WriteFile(pipe, bytes, count, &written, NULL);
    }
    CloseHandle(pipe);
    return 0;
}

/* Opens the files in HELD_FILES, each followed by a |, as Excel does: for writing, and others may only read. */
static BOOL hold_files(void)
{
    static char names[32768];
    char *name = names;
    GetEnvironmentVariableA("HELD_FILES", names, sizeof names);
    for (char *end = names; *end != '\0'; end++) {
        if (*end != '|') {
            continue;
        }
        *end = '\0';
        if (CreateFileA(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL)
            == INVALID_HANDLE_VALUE) {
            return FALSE;
        }
        name = end + 1;
    }
    return TRUE;
}

int WINAPI wWinMain(HINSTANCE self, HINSTANCE previous, WCHAR *command, int show)
{
    STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION child;
    HANDLE input;
    DWORD status;

    if (!hold_files() || !CreatePipe(&start.hStdInput, &input, NULL, 0)) {
        return 98;
    }
    start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    SetHandleInformation(start.hStdInput, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &start, &child)) {
        return 97;
    }
    CloseHandle(start.hStdInput);
    CreateThread(NULL, 0, relay_input, input, 0, NULL);
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    ExitProcess(status);
}
