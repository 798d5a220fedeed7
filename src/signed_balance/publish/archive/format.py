"""The archive's format, shared by writing and verifying. docs/outputs.md describes it."""

import hashlib

FORMAT_VERSION = 2  # format 1 has the same results under the same names, but no code, codebook or Makefile
MANIFEST, CHECKSUMS, CRATE = "archive.json", "SHA256SUMS", "ro-crate-metadata.json"
CODE, INPUTS, EXTRA = "code", "inputs", "extra"  # folders in an archive
LATEST = "work/archive.txt"  # beside the results: the name of the zip that was written last, for the closing words


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def content_id(checksums: bytes) -> str:
    """Derive the hash in an archive's name from its file of checksums."""
    return sha256(checksums)[:16]
