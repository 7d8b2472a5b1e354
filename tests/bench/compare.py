"""Times whole processes of Riffle against Python's tools; see docs/performance.md.

compare.py BUILD [NAME...]. RIFFLE_RELEASE names a riffle 0.1.0 to compare with.
"""
import gzip
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared" / "data"
BUILD = Path(sys.argv[1]).resolve()
RIFFLE = BUILD / "riffle"

FAISS = """
import faiss, numpy, sys
x = numpy.load(sys.argv[1])
means = faiss.Kmeans(x.shape[1], 10, seed=1)
means.train(x)
means.index.search(x, 1)"""
TEXTS = """
import pandas, sys
from sklearn.cluster import KMeans
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import normalize
words = TfidfVectorizer(stop_words="english", min_df=2, sublinear_tf=True, dtype="f4")
x = words.fit_transform(pandas.read_csv(sys.argv[1]).text.astype(str))
x = normalize(TruncatedSVD(16, random_state=1).fit_transform(x))
KMeans(10, n_init=1, random_state=1).fit(x)"""
TABLE = """
import pandas, sys
from sklearn.cluster import KMeans
from sklearn.preprocessing import StandardScaler
table = pandas.read_csv(sys.argv[1], header=None).iloc[:, :-1]
x = StandardScaler(copy=False).fit_transform(pandas.get_dummies(table).to_numpy("f4"))
KMeans(10, n_init=1, random_state=1).fit(x)"""
READ = """
import numpy, sys, time
start = time.perf_counter()
numpy.fromfile(sys.argv[1], "u1")
print(time.perf_counter() - start)"""
STREAM = """
import numpy, riffle, sys
stream = riffle.Stream(5)
for batch in numpy.array_split(x := numpy.load(sys.argv[1]), len(x) // 1000):
    stream.extend(batch)
stream.summary()"""


def python(code, *arguments):
    return [sys.executable, "-c", code, *arguments]


def measure(*commands, rounds=5):
    """The median seconds and the peak megabytes of each, taken in turns."""
    seconds, peaks = [[] for _ in commands], [0 for _ in commands]
    for _ in range(rounds):
        for i, command in enumerate(commands):
            start = time.perf_counter()
            timed = ["/usr/bin/time", "-f", "%M", "-o", "peak", *map(str, command)]
            subprocess.run(timed, check=True, capture_output=True)
            seconds[i].append(time.perf_counter() - start)
            peaks[i] = max(peaks[i], int(Path("peak").read_text()) / 1024)
    return [(statistics.median(s), peak) for s, peak in zip(seconds, peaks)]


def race(name, ours, theirs, rounds=5):
    (seconds, peak), (other, other_peak) = measure(ours, theirs, rounds=rounds)
    print(
        f"{name}: {other / seconds:.2f} times as fast; {seconds:.2f} s and "
        f"{peak:.0f} MB against {other:.2f} s and {other_peak:.0f} MB"
    )


def clumps(rows, width):
    random = np.random.default_rng(1)
    centres = random.standard_normal((40, width), "f4")
    noise = random.standard_normal((rows, width), "f4")
    return centres[random.integers(0, 40, rows)] + noise


def titles(rows):
    """Real titles; beyond their number, each with two words of another."""
    real = pd.read_csv(DATA / "labelled" / "stackoverflow_titles.csv.gz")
    if rows <= len(real):
        return real[:rows]
    words = [text.split() for text in real.text.astype(str)]
    pairs = np.random.default_rng(1).integers(0, len(words), (rows, 2))
    return pd.DataFrame({"text": [" ".join(words[a] + words[b][:2]) for a, b in pairs]})


def embeddings():
    np.save("x.npy", clumps(100_000, 768))
    browse = [RIFFLE, "run", "x.npy", "--browse"]
    race("embeddings", [*browse, "--no-baseline"], python(FAISS, "x.npy"), 9)
    race("embeddings, with Greedy", browse, python(FAISS, "x.npy"), 9)
    ((loading, peak),) = measure([RIFFLE, "inspect", "x.npy"], rounds=9)
    reads = [float(subprocess.check_output(python(READ, "x.npy"))) for _ in range(9)]
    ratio = loading / statistics.median(reads)
    print(
        f"loading: {ratio:.2f} times reading the bytes; {loading:.2f} s, {peak:.0f} MB"
    )


def texts():
    for rows, rounds in ((20_000, 5), (1_000_000, 3)):
        titles(rows).to_csv("x.csv", index=False)
        ours = [RIFFLE, "run", "x.csv", "--browse"]
        race(f"{rows:,} texts", ours, python(TEXTS, "x.csv"), rounds)


def kdd():
    packed = DATA / "real" / "kddcup.data_10_percent.gz"
    Path("x.csv").write_bytes(gzip.decompress(packed.read_bytes()))
    race("KDD Cup", [RIFFLE, "run", "x.csv", "--browse"], python(TABLE, "x.csv"), 3)


def pdcit():
    if "RIFFLE_RELEASE" not in os.environ:
        return print("pdcit: skipped without RIFFLE_RELEASE")
    call = ["run", DATA / "real" / "elec.csv", "--half-life", 700, "-k", 50]
    race("PDCIT+", [RIFFLE, *call], [os.environ["RIFFLE_RELEASE"], *call], 3)


def scaling():
    os.environ["PYTHONPATH"] = str(BUILD / "python")
    for rows in (50_000, 500_000):
        table = pd.DataFrame(clumps(rows, 8).round(3), columns=list("abcdefgh"))
        np.save(f"{rows}.npy", table.to_numpy())
        table["date"] = pd.date_range("2020-01-01", periods=rows, freq="min")
        table.to_csv(f"{rows}.csv", index=False)
        table[: rows // 10].to_csv(f"{rows}.short.csv", index=False)
        titles(rows).to_csv(f"{rows}.text.csv", index=False)
        lines = table.date.astype(str) + " worker " + table.a.astype(str) + " is done"
        Path(f"{rows}.log").write_text("\n".join(lines))
    script = f"script:path={ROOT}/resources/scripts/template.py"
    for call in (
        "run {}.csv --browse",
        "run {}.text.csv --browse",
        "run {}.log --browse",
        "run {}.csv --summary unusual",
        "run {}.csv --browse --where a>0 --new 10d --sort b",
        "run {}.csv --browse --half-life 2000 --no-baseline",
        "export {}.csv --browse -o x.html",
        "export {}.csv --browse --what members -o x.csv",
        "export {}.short.csv --what replay --frames 10 -o x.html",
        f"run {{}}.short.csv --no-baseline --algo {script}",
        "{}.npy",
    ):
        start = python(STREAM) if call == "{}.npy" else [RIFFLE]
        pair = [[*start, *call.format(rows).split()] for rows in (50_000, 500_000)]
        (short, _), (long, _) = measure(*pair, rounds=1)
        print(f"ten times the rows: {long / short:.1f} times the time; {call}")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for comparison in (embeddings, texts, kdd, pdcit, scaling):
        if comparison.__name__ not in (sys.argv[2:] or [comparison.__name__]):
            continue
        if comparison is embeddings or DATA.exists():
            comparison()
        else:
            print(f"{comparison.__name__}: skipped without {DATA}")
