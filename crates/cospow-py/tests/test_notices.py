"""The installed wheel carries the licences of the crates that it links."""

import re
from importlib import metadata


def notices():
    """The list of crates, and the licence texts by number."""
    (path,) = (path for path in metadata.files("cospow") if path.name == "THIRD-PARTY.txt")
    page = path.read_text(encoding="utf-8")
    crates, *parts = re.split(r"^=+ text (\d+) =+$", page, flags=re.MULTILINE)
    return crates, dict(zip(parts[::2], parts[1::2]))


def test_each_crate_leads_to_its_texts():
    crates, texts = notices()
    assert set(re.findall(r": text (\d+)", crates)) == set(texts)
    entries = {entry.split()[0]: entry for entry in crates.strip().split("\n\n")}
    for name, words in [
        ("tfhe-ntt", "BSD 3-Clause Clear License"),
        ("rug", "GNU LESSER GENERAL PUBLIC LICENSE"),
        ("pyo3", "PyO3 Project and Contributors"),
        ("rayon", "Permission is hereby granted"),
    ]:
        assert any(words in texts[number] for number in re.findall(r": text (\d+)", entries[name]))
    assert not {"trig-field", "pyo3-macros", "syn", "cc", "clap"} & set(entries)


def test_the_licence_expression_covers_every_crate():
    required = set(metadata.metadata("cospow")["License-Expression"].split(" AND "))
    licences = re.findall(r"^(\S+) \d\S*: (.+)$", notices()[0], flags=re.MULTILINE)
    assert licences
    for name, licence in licences:
        # Older manifests write `/` for OR, and `+` for a later version.
        for part in licence.replace("+", "-or-later").split(" AND "):
            assert required & set(re.split(" OR |/", part.strip("()"))), name
