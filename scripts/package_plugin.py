"""Builds the zip that QGIS installs: plugin, catalogue snapshot and sidecar."""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "gis-plugin" / "geogis_bridge"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", type=Path)
    parser.add_argument(
        "--catalogue-from", type=Path, required=True, help="a geogis that runs here"
    )
    parser.add_argument(
        "--sidecar", type=Path, help="the geogis to pack; without it the plugin asks"
    )
    arguments = parser.parse_args()
    package(arguments.zip, arguments.catalogue_from, arguments.sidecar)
    print(f"Wrote {arguments.zip} ({arguments.zip.stat().st_size / 1e6:.1f} MB)")


def package(target: Path, catalogue_from: Path, sidecar: Path | None) -> None:
    listing = [str(catalogue_from.resolve()), "list", "--json"]
    catalogue = subprocess.run(listing, check=True, stdout=subprocess.PIPE).stdout
    metadata = re.sub(
        r"(?m)^version=.*$",
        f"version={json.loads(catalogue)['version']}",
        (PLUGIN / "metadata.txt").read_text(encoding="utf-8"),
    )
    files = {
        path.relative_to(PLUGIN).as_posix(): path
        for pattern in ("*.py", "*.svg", "LICENSE")
        for path in sorted(PLUGIN.rglob(pattern))
    }
    if sidecar is not None:
        files[f"bin/{sidecar.name}"] = sidecar
        files.update({f"bin/{name}": ROOT / name for name in ("LICENSE", "NOTICE")})
    made = {"metadata.txt": metadata.encode("utf-8"), "catalogue.json": catalogue}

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


if __name__ == "__main__":
    main()
