"""Reads statements and proofs from text.

    statement ID: title          label: words                 qed: words
        a clause                     a clause                     by logic from label, ID
        a clause                     clauses 1 to 3
        printed the clause           given a hypothesis       refutation: words
        given a hypothesis           by RULE from label,          by logic from label
        remark words                     fact[x = a; y = b]       at x = a; y = b
                                                                  input words
                                                                  because label

A line that is indented further continues the one above. `printed` follows the clause that corrects
it. `clauses` takes those of the statement, with its hypotheses unless there is a `given`. A step
without `by` is an identity. `qed` is the step whose formula is the statement, and `refutation` the
one that denies its last printed clause.
"""

import re
from collections import defaultdict
from dataclasses import replace

from gammacli.proofs.claims.proposition import Erratum, Proposition, Refutation
from gammacli.proofs.steps import Line, at

_KEYWORDS = "by", "given", "printed", "remark", "section", "clauses", "at", "input", "because"
_STEPS: dict[str, Line] = {}  # by label; a later text can cite an earlier one's


def statements(text: str) -> list[Proposition]:
    """Those that the text states. It may also hold steps alone."""
    found: list[Proposition] = []
    for block in re.split(r"\n+(?=\S)", re.sub(r"\n {5,}", " ", text).strip()):
        head, *lines = map(str.strip, block.splitlines())
        label, _, words = head.partition(": ")
        parts, keyed = _sorted_out(lines)
        if label.startswith("statement "):
            section = int(keyed["section"]) if keyed["section"] else None
            id, proof = label.removeprefix("statement "), Line("identity", "", "0 == 0")
            found += [
                Proposition(id, words, parts, proof, keyed["given"], keyed["remark"], section)
            ]
        elif label == "qed":
            found[-1] = replace(found[-1], written_proof=_step(words, None, keyed["by"]))
        elif label == "refutation":
            proof, because = _step(words, None, keyed["by"]), _STEPS[keyed["because"]]
            *others, last = found[-1].parts
            last = replace(
                last, refutation=Refutation(proof, because, _values(keyed["at"]), keyed["input"])
            )  # type: ignore[type-var]
            found[-1] = replace(found[-1], parts=(*others, last))
        elif label in _STEPS:
            raise ValueError(f"two steps have the label {label}")
        else:
            if span := [int(number) for number in keyed["clauses"].split()[::2]]:
                parts += found[-1].parts[span[0] - 1 : span[-1]]
                keyed["given"] = keyed["given"] or found[-1].given
            claim = " and ".join(f"({getattr(x, 'corrected', x)})" for x in parts)
            _STEPS[label] = _step(
                words, " if ".join(filter(None, [claim, keyed["given"]])), keyed["by"]
            )
    return found


def step(label: str) -> Line:
    """The step with this label, in any proof that has been read."""
    return _STEPS[label]


def _sorted_out(lines: list[str]) -> tuple[tuple[str | Erratum, ...], dict[str, str]]:
    """The clauses, and the other lines by their first word."""
    parts: list[str | Erratum] = []
    keyed: dict[str, str] = defaultdict(str)
    for line in lines:
        keyword, _, rest = line.partition(" ")
        if keyword == "printed":
            last = parts.pop() if isinstance(parts[-1], str) else parts[-1].corrected
            parts.append(Erratum(rest, str(last)))
        elif keyword in _KEYWORDS:
            keyed[keyword] = rest
        else:
            parts.append(line)
    return tuple(parts), keyed


def _step(words: str, text: str | None, by: str) -> Line:
    rule, _, cited = by.partition(" from ")
    if rule.startswith("tally of "):
        return Line("tally", words, f"{rule.removeprefix('tally of ')}_code")
    premises = []
    for name, values in re.findall(r"([\w.-]+)(?:\[((?:[^][]|\[[^][]*\])*)\])?", cited):
        premise = _STEPS.get(name, name)
        premises.append(at(premise, **_values(values)) if values else premise)
    rule = {"": "identity", "logic": "follows", "limit": "for_large_n"}.get(rule, rule)
    return Line(rule, words, text or None, tuple(premises))


def _values(text: str) -> dict[str, str]:
    return dict(pair.split(" = ", 1) for pair in text.split("; ") if pair)
