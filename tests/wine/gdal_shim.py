"""Builds a gdal DLL for Wine, which passes each call on to Linux's GDAL.

Debian has no GDAL for Windows. So these tests try our Windows code, not Windows's GDAL.
"""

import re
import subprocess
from pathlib import Path

from support import ROOT

HERE = Path(__file__).parent

DECLARATION = re.compile(
    r"\[LibraryImport\(Library(?P<settings>[^\]]*)\]\s+\w+ static partial "
    r"(?P<result>\S+) (?P<name>\w+)\((?P<parameters>[^;]*)\);"
)

FUNCTION = """
{result} WINAPI shim_{name}({parameters})
{{
    static {result} (*real)({parameters});
    char room[LONGEST_PATH];
    if (real == NULL) {{
        break_pending_read();
        real = dlsym(gdal, "{name}");
    }}
    return real({arguments});
}}
"""


def build(folder, unix_gdal):
    functions = dict(_functions())
    source = f'#define UNIX_GDAL "{unix_gdal}"\n#include "gdal_shim.h"\n'
    (folder / "gdal.c").write_text(source + "".join(functions.values()))
    names = [*functions, "CPLQuietErrorHandler"]
    exports = [f"@ stdcall {name}() shim_{name}\n" for name in names]
    (folder / "gdal.spec").write_text("".join(exports))
    command = ["winegcc", "-m64", "-shared", f"-I{HERE}", "-o", "gdal.dll"]
    subprocess.run([*command, "gdal.c", "gdal.spec", "-ldl"], cwd=folder, check=True)
    return folder / "gdal.dll.so"


def _functions():
    """The name and the C code of each function that the sidecar declares."""
    for path in sorted((ROOT / "server" / "GeoGis.IO" / "Gdal").glob("Native*.cs")):
        for found in DECLARATION.finditer(path.read_text()):
            entry = re.search(r'EntryPoint = "(\w+)"', found["settings"])
            name = entry[1] if entry else found["name"]
            yield name, _function(name, found["result"], found["parameters"])


def _function(name, result, parameters):
    plain = re.sub(r"<[^>]*>", "<>", parameters)
    declared = [each.strip().rpartition(" ") for each in plain.split(",") if each]
    typed = [f"{_c_type(kind)} _{word}" for kind, _, word in declared]
    return FUNCTION.format(
        name=name,
        result=_c_type(result),
        parameters=", ".join(typed) or "void",
        arguments=", ".join(_argument(kind, word) for kind, _, word in declared),
    )


def _c_type(kind):
    """The two conventions differ only in registers, and only a double has its own."""
    return "double" if kind == "double" else "void *"


def _argument(kind, word):
    if kind.startswith("delegate*"):
        return f"unix_progress(_{word})"
    if kind == "string" and word in ("path", "folder"):
        return f"(void *)unix_path(_{word}, room)"
    return f"_{word}"
