"""Builds the zip that QGIS installs: plugin, manual, catalogue snapshot and sidecar."""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import zipfile
from pathlib import Path

from manual_pages import build_manual

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "gis-plugin" / "geogis_bridge"

# QGIS's plugin repository refuses a zip whose metadata lacks one of these.
CONTACTS = ("email", "repository", "tracker")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", type=Path)
    parser.add_argument(
        "--catalogue-from", type=Path, required=True, help="a geogis that runs here"
    )
    parser.add_argument(
        "--sidecar", type=Path, help="the geogis to pack; without it the plugin asks"
    )
    for name in CONTACTS:
        parser.add_argument(f"--{name}", default="", help="for metadata.txt")
    arguments = parser.parse_args()
    contacts = {name: getattr(arguments, name) for name in CONTACTS}
    package(arguments.zip, arguments.catalogue_from, arguments.sidecar, contacts)
    print(f"Wrote {arguments.zip} ({arguments.zip.stat().st_size / 1e6:.1f} MB)")
    missing = [f"PLUGIN_{name.upper()}" for name in CONTACTS if not contacts[name]]
    if missing and arguments.sidecar is None:
        print(f"For QGIS's plugin repository, also give make {', '.join(missing)}.")


def package(
    target: Path,
    catalogue_from: Path,
    sidecar: Path | None,
    contacts: dict[str, str] | None = None,
) -> None:
    listing = [str(catalogue_from.resolve()), "list", "--json"]
    catalogue = subprocess.run(listing, check=True, stdout=subprocess.PIPE).stdout
    listed = json.loads(catalogue)
    metadata = metadata_text(listed["version"], contacts or {})
    files = {
        path.relative_to(PLUGIN).as_posix(): path
        for pattern in ("*.py", "*.svg", "LICENSE")
        for path in sorted(PLUGIN.rglob(pattern))
    }
    if sidecar is not None:
        files[f"bin/{sidecar.name}"] = sidecar
        files.update({f"bin/{name}": ROOT / name for name in ("LICENSE", "NOTICE")})
    made = {"metadata.txt": metadata.encode("utf-8"), "catalogue.json": catalogue}
    manual = build_manual(ROOT, [operation["id"] for operation in listed["operations"]])
    made.update({f"manual/{name}": content for name, content in manual.items()})

    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(
        target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False
    ) as archive:
        for name, path in files.items():
            archive.write(path, f"{PLUGIN.name}/{name}")
        for name, content in made.items():
            entry = zipfile.ZipInfo(f"{PLUGIN.name}/{name}")
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def metadata_text(version: str, contacts: dict[str, str]) -> str:
    text = (PLUGIN / "metadata.txt").read_text(encoding="utf-8")
    text = re.sub(r"(?m)^version=.*$", f"version={version}", text)
    given = [f"{name}={value}\n" for name, value in contacts.items() if value]
    # QGIS reads the file with configparser, to which a lone % is a fault.
    return text + "".join(given).replace("%", "%%")


if __name__ == "__main__":
    main()
