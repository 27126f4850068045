"""The record of which files in a folder are the program's, and of what each was made from."""

import hashlib
import json
import re
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path

LEDGER = ".coaxcad.json"
MANIFEST = "manifest.json"
MARKER = "BUILD-INCOMPLETE.txt"
# Whatever a damaged or doctored record says, nothing else is ever taken for ours.
_OURS = re.compile(
    r"(dxf|dxf/profiles)/[a-z0-9-]+\.dxf|step/[a-z0-9-]+\.step|stl/[a-z0-9-]+\.stl|bom\.(csv|xlsx)|index\.html"
    r"|drawings\.pdf|assembly\.glb|line\.s2p|design(\.resolved)?\.toml|manifest\.json|frame-[0-9a-f]+\.dxf"
)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:20]


@cache
def _program() -> str:
    """Any change to the program, released or not, or to what writes its files, outdates what it made."""
    root = Path(__file__).parent.parent
    sources = sorted(path for path in root.rglob("*.*") if path.suffix in (".py", ".csv", ".html", ".js", ".css"))
    libraries = " ".join(map(version, ("cadquery", "ezdxf", "ocp-viewer", "reportlab")))
    return digest(b"".join(path.read_bytes() for path in sources) + libraries.encode())


def recipe(*inputs: object) -> str:
    """Parts and sheets are plain values, so their text says all about them."""
    return digest(repr((_program(), inputs)).encode())


@dataclass(frozen=True)
class Entry:
    digest: str = ""
    recipe: str = ""
    findings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Output:
    data: bytes
    recipe: str = ""
    findings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Groundwork:
    """Slow work that is no file of the package, and that the next build can use again."""

    proved: list[str] = field(default_factory=list)  # the pairs of solids found clear
    shapes: dict[str, str] = field(default_factory=dict)  # of the parts, whole, meshed and as the sheets cut them
    pages: dict[str, str] = field(default_factory=dict)  # of the PDF, by their sheets' recipes


@dataclass(frozen=True)
class Ledger:
    recipe: str = ""  # of the whole package
    files: dict[str, Entry] = field(default_factory=dict)
    program: str = ""
    groundwork: Groundwork = field(default_factory=Groundwork)

    @classmethod
    def of(cls, whole: str, outputs: dict[str, Output], groundwork: Groundwork) -> "Ledger":
        files = {name: Entry(digest(o.data), o.recipe, o.findings) for name, o in sorted(outputs.items())}
        return cls(whole, files, _program(), groundwork)

    @property
    def sound_groundwork(self) -> Groundwork:
        return self.groundwork if self.program == _program() else Groundwork()

    def __bytes__(self) -> bytes:
        return (json.dumps(asdict(self), indent=1) + "\n").encode()


def read_ledger(folder: Path) -> Ledger:
    """The manifest stands in for a lost ledger."""
    ledger = Ledger()
    faults = OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError
    with suppress(*faults):
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["program"].startswith("coaxcad"):
            ledger = Ledger(files={name: Entry(found) for name, found in {**manifest["files"], MANIFEST: ""}.items()})
    with suppress(*faults):
        data = json.loads((folder / LEDGER).read_bytes())
        files = {name: Entry(e["digest"], e["recipe"], [*map(str, e["findings"])]) for name, e in data["files"].items()}
        ledger = Ledger(data["recipe"], files, data["program"])
        kept = data["groundwork"]
        shapes, pages = ({key: str(text) for key, text in kept[kind].items()} for kind in ("shapes", "pages"))
        ledger = replace(ledger, groundwork=Groundwork([*map(str, kept["proved"])], shapes, pages))
    with suppress(*faults):
        unfinished = (folder / MARKER).read_text(encoding="utf-8").splitlines()
        ledger = Ledger(files={**ledger.files, **dict.fromkeys(unfinished, Entry())})
    return replace(ledger, files={name: entry for name, entry in ledger.files.items() if _OURS.fullmatch(name)})


def read_file(path: Path) -> bytes | None:
    with suppress(OSError):
        return path.read_bytes() if path.is_file() else None
    return None


def intact(folder: Path, entries: dict[str, Entry]) -> dict[str, Output]:
    """The files that are still as they were written."""
    found = {name: read_file(folder / name) for name in entries}
    return {
        name: Output(data, entries[name].recipe, entries[name].findings)
        for name, data in found.items()
        if data is not None and digest(data) == entries[name].digest
    }
