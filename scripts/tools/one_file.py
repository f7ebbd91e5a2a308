"""Folds the site in the given folder into ensemblenet.html there, which works from disk and offline."""

import base64
import hashlib
import re
import sys
from pathlib import Path

DIST = Path(sys.argv[1])


def encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def allowed(sources: list[str]) -> str:
    return " ".join(f"'sha256-{encoded(hashlib.sha256(source.encode()).digest())}'" for source in sources)


def text_of(path: str) -> str:
    return (DIST / path).read_text(encoding="utf-8")


def replaced(text: str, pattern: str, new: str) -> str:
    result, count = re.subn(pattern, lambda _: new, text)
    if count == 0:
        raise ValueError(f"the built site has nothing like {pattern}")
    return result


def main() -> None:
    page = text_of("index.html")
    link = r'<link rel="stylesheet" href="([^"]+)"[^>]*>'
    style = "".join(text_of(path) for path in re.findall(link, page))
    boot = r'<script id="glue"[^>]* src="([^"]+)" data-wasm="([^"]+)"></script><script type="module"[^>]*></script>'
    ((glue, wasm),) = re.findall(boot, page)
    scripts = [text_of(glue), text_of("boot.js")]

    samples = sorted(path.relative_to(DIST).as_posix() for path in DIST.glob("samples/*") if path.suffix != ".md")
    files = "".join(
        f'<script type="application/octet-stream" data-file="{path}">{encoded((DIST / path).read_bytes())}</script>\n'
        for path in [wasm, "licences.txt", *samples]
    )
    page = replaced(replaced(page, link, ""), boot, "")
    page = replaced(page, "script-src 'self'", f"script-src {allowed(scripts)}")
    page = replaced(page, "style-src 'self'", f"style-src {allowed([style])}")
    page = replaced(page, "</head>", f"<style>{style}</style>\n</head>")
    code = f'<script id="glue" data-wasm="{wasm}">{scripts[0]}</script>\n<script type="module">{scripts[1]}</script>'
    (DIST / "ensemblenet.html").write_text(replaced(page, "</body>", f"{files}{code}\n</body>"), encoding="utf-8")


if __name__ == "__main__":
    main()
