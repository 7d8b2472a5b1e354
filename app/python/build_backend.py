"""Builds the wheel with CMake, for pip (PEP 517).

Debian 12 has no scikit-build-core. RIFFLE_BUILD_DIR names a build folder that is
configured already, to save compiling again.
"""
from __future__ import annotations

import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from wheel.wheelfile import WheelFile

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "run"]
SOURCES += ["app", "core", "docs", "resources"]


def _version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text()
    return str(re.findall(r"project\(riffle VERSION (\S+)", text)[0])


def _metadata() -> str:
    return (
        f"Metadata-Version: 2.1\nName: riffle\nVersion: {_version()}\n"
        "Summary: Summarise a table, an array or texts by a few of their rows\n"
        "Requires-Python: >=3.9\nRequires-Dist: numpy\n"
    )


def _configure(build: Path) -> None:
    command = ["cmake", "-S", str(ROOT), "-B", str(build), "-G", "Ninja"]
    command += ["-DRIFFLE_APP=OFF", "-DRIFFLE_PYTHON_MODULE=ON"]
    command += [f"-DPython3_EXECUTABLE={sys.executable}"]
    found = subprocess.run(
        [sys.executable, "-m", "pybind11", "--cmakedir"], capture_output=True, text=True
    )
    if found.returncode == 0:
        command.append(f"-Dpybind11_DIR={found.stdout.strip()}")
    try:
        subprocess.run(command, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise SystemExit(
            f"{error}\nRiffle needs a compiler, CMake, Ninja and some libraries. "
            'On Debian, "./run python" in its checkout installs them.'
        )


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None
) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    platform = re.sub("[-.]", "_", sysconfig.get_platform())
    tag = f"{python}-{python}{sys.abiflags}-{platform}"
    name = f"riffle-{_version()}-{tag}.whl"
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(os.environ.get("RIFFLE_BUILD_DIR") or scratch)
        if not (build / "CMakeCache.txt").exists():
            _configure(build)
        jobs = str(os.cpu_count() or 1)
        subprocess.run(
            ["cmake", "--build", build, "-j", jobs, "--target", "riffle_python"],
            check=True,
        )
        with WheelFile(os.path.join(wheel_directory, name), "w") as wheel:
            for file in sorted((build / "python" / "riffle").iterdir()):
                if file.is_file():
                    wheel.write(str(file), f"riffle/{file.name}")
            about = f"riffle-{_version()}.dist-info"
            wheel.writestr(f"{about}/METADATA", _metadata().encode())
            lines = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n"
            wheel.writestr(f"{about}/WHEEL", lines.encode())
    return name


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    stem = f"riffle-{_version()}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{stem}/{source}")
        with tempfile.NamedTemporaryFile("w") as metadata:
            print(_metadata(), end="", file=metadata, flush=True)
            archive.add(metadata.name, f"{stem}/PKG-INFO")
    return f"{stem}.tar.gz"
