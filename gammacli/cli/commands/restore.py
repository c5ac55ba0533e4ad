"""`gamma restore`."""

import math
import os
import re
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer

from gammacli.arrays import Array, describe
from gammacli.cli import sections
from gammacli.cli.input.grid import read_psf
from gammacli.cli.input.reader import Reader
from gammacli.cli.output import saving
from gammacli.cli.output.figures import panels
from gammacli.cli.output.figures.style import PlotOptions
from gammacli.cli.output.report import Report, note_on
from gammacli.cli.output.saving import Depth, OutOrImage
from gammacli.cli.output.terminal import progress
from gammacli.errors import InputError
from gammacli.files.options import Expected, blamed_on, display_name

if TYPE_CHECKING:
    from gammacli.files.formats.image.model import Storage

_PICTURE = Expected(
    "a grey picture, or one with three channels last",
    lambda s: len(s) > 1 and s[2:] in ((), (1,), (3,)),
    picture=True,
)
_NAMES = "Name a blur like gaussian:2, disc:4 or motion:9,30."
_RINGS = (
    "The result swings far below the darkest pixel. Check that the PSF is not too wide, mark any "
    "bad pixels with --missing, or raise --strength."
)
_PANEL = 640  # pixels across one panel of the figure
_DETAIL = 320  # pixels of a large picture that are shown enlarged


def restore(
    photo: Annotated[
        str,
        typer.Argument(metavar="PHOTO", help="A PNG, TIFF, JPEG or FITS image, or an array."),
    ],
    *,
    psf: Annotated[
        str,
        typer.Option(
            metavar="FILE|NAME",
            help="The point-spread function: a table, an image, gaussian:σ, disc:RADIUS or "
            "motion:LENGTH,DEGREES.",
        ),
    ],
    noise: Annotated[
        float | None,
        sections.method(
            metavar="σ",
            help="The deviation of the noise, where white is 1; or else in the file's units.  "
            "[default: estimated]",
        ),
    ] = None,
    strength: Annotated[
        float | None,
        sections.method(metavar="μ", help="More is smoother.  [default: from the noise]"),
    ] = None,
    out: OutOrImage = None,
    depth: Depth = None,
    plotting: PlotOptions,
    report: Report,
    reader: Reader,
) -> None:
    """Remove a known blur from a photograph.

    The scene beyond the frame, any pixels that are NaN, and the noise are estimated from the
    picture. An image keeps its depth and its units. The PSF is divided by its sum, and its centre
    is at row h // 2 and column w // 2, counting from 0.

    \b
    Examples:
      gamma example blurred --noise 0.01 --out b.png
      gamma restore b.png --psf gaussian:2 --out x.png --plot both.png
    """
    from gammacli.imaging import restoration

    if not (out or plotting.plot or report.json):
        raise InputError("The result would be lost. Add --out FILE, such as --out restored.png.")
    saving.check(photo, psf, out=out, plot=plotting.plot, image=True, depth=depth)
    values, storage = _read_photo(reader, photo)
    saving.check_size(out, values.shape)
    kernel = _read_kernel(reader, psf, values.shape)
    if (levels := storage.levels) and noise and 1 <= noise < math.inf:
        raise InputError(
            f"--noise is {noise:g}, but white is 1 in this picture. "
            f"For {noise:g} of its {levels} levels, give {noise / levels:.2g}."
        )
    with progress.by_share("Restoring") as advance:
        result = restoration.restore(
            values, kernel, strength=strength, noise=noise, progress=advance
        )

    unknown = int(np.isnan(np.atleast_3d(values)).any(axis=2).sum())
    if unknown or reader.missing:
        note_on(photo, f"Unknown pixels, which are estimated with the rest: {unknown:,}.")
    if result.clipped:
        note_on(
            photo, f"Pixels of flat black or white, which stay as they are: {result.clipped:,}."
        )
    darkest, brightest = float(np.nanmin(values)), float(np.nanmax(values))
    if np.mean(result.image < darkest - (brightest - darkest) / 2) > 0.001:
        note_on(photo, _RINGS)
    saving.save(out, result.image, "restored", storage=storage, depth=depth)
    title = f"{display_name(photo)}, blurred by {display_name(psf)}"
    if plotting.plot:
        _draw(plotting, title, values, result.image, storage.has_white)
    if report.json:
        keys = {key: value for key, value in vars(result).items() if key != "image" or not out}
        report.print_json({"shape": values.shape, "unknown": unknown} | keys)
        return
    in_levels = f" of white, or {result.noise * levels:.3g} of {levels} levels" * bool(levels)
    report.say(f"Restored {title}", "bold")
    report.facts(
        {
            "picture": describe(values.shape),
            "PSF": describe(kernel.shape),
            "noise": f"{result.noise:.3g}{in_levels}, {'as given' if noise else 'estimated'}",
            "strength": f"{result.strength:.3g}, {'as given' if strength else 'from the noise'}",
            "iterations": str(result.iterations),
        }
    )


def _read_photo(reader: Reader, spec: str) -> tuple[Array, "Storage"]:
    """The values as floats, with NaN for those that are missing."""
    from gammacli.files.formats.image.model import Storage, runs_to_one

    numbers = reader.read(spec, _PICTURE, keep_gaps=True)
    values = numbers.array()
    storage = numbers.storage or Storage(values.dtype.newbyteorder("="), runs_to_one(values))
    return values if values.dtype.kind == "f" else values.astype(np.float64), storage


def _read_kernel(reader: Reader, spec: str, shape: tuple[int, ...]) -> Array:
    from gammacli.files.reading import split_spec
    from gammacli.imaging.psf import as_psf, cautions

    is_named = re.fullmatch(r"\w[\w-]+([:=(].*)?", spec) and not os.path.exists(split_spec(spec)[0])
    if is_named and not spec.partition(":")[2]:
        raise InputError(f"{spec}: There is no such file. {_NAMES}")
    given = spec if is_named else read_psf(replace(reader, missing=None), spec)
    with blamed_on(spec):
        kernel = as_psf(given, shape)
    note_on(spec, *cautions(kernel))
    return kernel


def _draw(plotting: PlotOptions, title: str, before: Array, after: Array, has_white: bool) -> None:
    """The two pictures on one scale. If they have to be shrunk, their middles are shown too."""
    rows, columns = before.shape[:2]
    step = -(-max(rows, columns) // (2 * _PANEL))
    views = {"": np.s_[0:rows:step, 0:columns:step]}
    if max(rows, columns) > _PANEL:
        share = _DETAIL / max(rows, columns) / 2
        down, across = (
            slice(int(n * (0.5 - share)), int(n * (0.5 + share)) + 1, 1) for n in (rows, columns)
        )
        views[", the middle"] = down, across
    black, white = np.quantile(after[views[""]], [0.001, 0.999])
    if has_white and white > 0.25:  # a darker picture is brightened, such as 12 bits kept in 16
        black, white = 0, 1
    height = 3.0 * min(max(rows / columns, 0.4), 1.6) + 0.4
    with plotting.panels(title, 2 * len(views), across=2, size=(7, height)) as axes:
        for part, (down, across) in views.items():
            for name, picture in ("before", before), ("after", after):
                shown = (picture[down, across] - black) / (white - black or 1)
                edges = np.array([across.start, across.stop, down.stop, down.start]) - 0.5
                panels.draw_picture(axes.pop(0), shown, name + part, True, extent=edges)
