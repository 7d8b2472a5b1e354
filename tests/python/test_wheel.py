import os
import re
import subprocess
import sys
from pathlib import Path

from conftest import BUILD, ROOT


def test_the_wheel_runs_the_manuals_examples_in_a_fresh_environment():
    subprocess.run(
        [sys.executable, "-m", "venv", "--system-site-packages", "env"], check=True
    )
    python = os.path.abspath("env/bin/python")
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    pip = [python, "-B", "-m", "pip", "-q", "--no-cache-dir"]
    offline = ["--no-index", "--no-deps"]
    subprocess.run(
        [*pip, "wheel", *offline, "--no-build-isolation", ROOT], check=True, env=clean
    )
    (wheel,) = Path().glob("riffle-*.whl")
    subprocess.run([*pip, "install", *offline, wheel], check=True, env=clean)

    (package,) = Path("env").glob("lib/*/site-packages/riffle")
    assert (package / "py.typed").exists() and (package / "_engine.pyi").exists()
    (library,) = package.glob("_engine.*.so")
    assert str(BUILD) not in subprocess.check_output(["ldd", library], text=True)

    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S
    )
    (algorithm,) = [block for block in blocks if block.startswith("class ")]
    Path("mine.py").write_text(algorithm)
    blocks.append("assert 'site-packages' in riffle.__file__")
    assert len(blocks) > 5
    subprocess.run([python, "-c", "\n".join(blocks)], check=True, env=clean)
