"""Reads files from published packages without installing them."""

import io
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path


def download(*command: str) -> bytes:
    """The one file that a command leaves in its working folder."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        (file,) = Path(folder).iterdir()
        return file.read_bytes()


def tar_member(tar: bytes, path: str) -> bytes:
    with tarfile.open(fileobj=io.BytesIO(tar)) as archive:
        member = archive.extractfile(path)
        if member is None:
            raise FileNotFoundError(path)
        return member.read()


def npm_files(package: str, *paths: str) -> list[str]:
    tar = download("npm", "pack", "--silent", package)
    return [tar_member(tar, f"package/{path}").decode() for path in paths]


def debian_file(package: str, path: str) -> bytes:
    deb = download("apt-get", "download", "-qq", package)
    tar = subprocess.run(["dpkg-deb", "--fsys-tarfile", "-"], input=deb, check=True, stdout=subprocess.PIPE).stdout
    return tar_member(tar, f"./{path}")


def wheel(package: str) -> zipfile.Path:
    # None of its code is run, so the Python version that it asks for does not matter.
    flags = ("--quiet", "--no-deps", "--only-binary=:all:", "--ignore-requires-python")
    return zipfile.Path(io.BytesIO(download(sys.executable, "-m", "pip", "download", *flags, package)))
