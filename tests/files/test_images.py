import io
import struct
import zlib
from pathlib import Path

import numpy as np
import PIL.Image
import PIL.ImageOps
import PIL.PngImagePlugin
import pytest
import tifffile

from gammacli import InputError
from gammacli.files.formats.image.model import Storage
from gammacli.files.reading import holds_image, read_image
from gammacli.files.writing import write_image
from tests.files.helpers import assert_reads

GREY = np.arange(12, dtype=np.uint8).reshape(3, 4) * 20
COLOUR = np.dstack([GREY, GREY[::-1], 255 - GREY])
DEEP = (np.arange(36).reshape(3, 4, 3) * 1801 + 7).astype(np.uint16)


def by_pillow(picture, kind, **options):
    picture.save(stream := io.BytesIO(), kind, **options)
    return stream.getvalue()


def tiff(samples, **options):
    tifffile.imwrite(stream := io.BytesIO(), samples, **options)
    return stream.getvalue()


def png(width, height, rows):
    """16-bit colour, put together from the specification."""

    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 16, 2, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress(b"".join(b"\0" + row.astype(">u2").tobytes() for row in rows))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, pixels, b"IEND")))


@pytest.fixture
def opened(saved):
    return lambda data: read_image(str(saved(data)))


@pytest.mark.parametrize("suffix", [".png", ".tif", ".TIFF"])
@pytest.mark.parametrize("depth", [8, 16])
@pytest.mark.parametrize("shape", [(5, 7), (5, 7, 3), (1, 1), (4, 3), (3, 4, 3), (1, 4), (3, 1, 3)])
def test_round_trip(tmp_path, rng, suffix, depth, shape):
    values = rng.integers(2**depth, size=shape) / (2**depth - 1)
    path = tmp_path / f"a{suffix}"
    storage = Storage(np.dtype(f"u{depth // 8}"))
    assert write_image(path, values, storage) == (f"{depth} bits", [])
    back = read_image(str(path))
    assert (back.values.tolist(), back.storage, back.notes) == (values.tolist(), storage, ())
    if depth == 8 or len(shape) == 2:
        with PIL.Image.open(path) as other:
            assert np.array_equal(np.asarray(other) / (2**depth - 1), values)


@pytest.mark.parametrize(
    "data",
    [
        png(4, 3, DEEP),
        tiff(DEEP, photometric="rgb", byteorder=">", compression="lzw"),
        tiff(np.moveaxis(DEEP, -1, 0), photometric="rgb", planarconfig="separate"),
        tiff(DEEP, photometric="rgb", tile=(16, 16), bigtiff=True),
    ],
    ids=["png", "lzw", "planes", "tiles"],
)
def test_sixteen_bits_of_colour_are_kept(opened, data):
    picture = opened(data)
    assert picture.storage.dtype == "u2"
    assert np.array_equal(picture.values, DEEP / 65535)


@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
@pytest.mark.parametrize("samples", [GREY, COLOUR], ids=["grey", "colour"])
def test_a_palette_gives_its_colours(opened, kind, samples):
    picture = opened(by_pillow(PIL.Image.fromarray(samples).quantize(12), kind))
    assert np.array_equal(picture.values, samples / 255)
    assert picture.storage.dtype == "u1"
    assert "palette" in picture.notes[0]


@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
@pytest.mark.parametrize("samples", [GREY, COLOUR], ids=["grey", "colour"])
@pytest.mark.parametrize(("corner", "phrase"), [(255, "opaque throughout"), (9, "1 pixels")])
def test_alpha_is_left_out_aloud(opened, kind, samples, corner, phrase):
    alpha = np.full_like(GREY, 255)
    alpha[0, 0] = corner
    picture = opened(by_pillow(PIL.Image.fromarray(np.dstack([samples, alpha])), kind))
    assert np.array_equal(picture.values, samples / 255)
    assert phrase in picture.notes[0]


@pytest.mark.parametrize("code", range(1, 9))
def test_orientation(opened, code):
    (exif := PIL.Image.Exif())[274] = code
    tagged = by_pillow(PIL.Image.fromarray(COLOUR), "PNG", exif=exif)
    expected = np.asarray(PIL.ImageOps.exif_transpose(PIL.Image.open(io.BytesIO(tagged)))) / 255
    for data in tagged, tiff(COLOUR, photometric="rgb", extratags=[(274, "H", 1, code)]):
        picture = opened(data)
        assert np.array_equal(picture.values, expected)
        assert len(picture.notes) == (code > 1)


def test_a_jpeg_is_turned_upright(opened):
    (exif := PIL.Image.Exif())[274] = 6
    data = by_pillow(PIL.Image.fromarray(COLOUR), "JPEG", exif=exif, progressive=True)
    expected = np.asarray(PIL.ImageOps.exif_transpose(PIL.Image.open(io.BytesIO(data)))) / 255
    assert np.array_equal(opened(data).values, expected)


def test_other_kinds_of_grey(opened):
    for kind in "PNG", "TIFF":
        bilevel = by_pillow(PIL.Image.fromarray(GREY > 100), kind)
        assert np.array_equal(opened(bilevel).values, GREY > 100)
    assert np.array_equal(opened(tiff(255 - GREY, photometric="miniswhite")).values, GREY / 255)
    assert np.array_equal(opened(tiff(GREY / np.float32(4))).values, GREY / 4)
    pages = opened(tiff(np.array([GREY, GREY * 0]), photometric="minisblack"))
    assert np.array_equal(pages.values, GREY / 255)
    assert "first of its 2" in pages.notes[0]


@pytest.mark.parametrize(
    ("data", "phrase"),
    [
        (png(4, 3, DEEP)[:-30], "truncated"),
        (tiff(GREY)[:-5], "truncated"),
        (png(10**5, 10**5, DEEP), "limit"),
        (by_pillow(PIL.Image.fromarray(COLOUR).convert("CMYK"), "TIFF"), "Convert it to RGB"),
        (tiff(GREY.astype(np.complex64)), "complex64"),
        (tiff(np.full((2, 2), np.nan)), "finite"),
        (by_pillow(PIL.Image.fromarray(GREY), "GIF"), "no PNG, TIFF, JPEG or FITS"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(opened, data, phrase):
    with pytest.raises(InputError, match=phrase):
        opened(data)


def test_clipping_is_said(tmp_path):
    path, storage = tmp_path / "a.png", Storage(np.dtype("u1"))
    _, (note,) = write_image(path, np.array([[-0.5, -1e-9, 0.2, 1e308]]), storage)
    assert "2 of 4" in note
    assert read_image(str(path)).values.tolist() == [[0, 0, 0.2, 1]]
    for values in np.array([[np.nan]]), np.ones(3), np.ones((2, 2, 2)):
        with pytest.raises(InputError):
            write_image(path, values, storage)
    assert read_image(str(path)).values.shape == (1, 4)


def test_a_grey_image_is_also_a_matrix(saved):
    path = saved(by_pillow(PIL.Image.fromarray(GREY), "PNG"))
    assert_reads(path, GREY / 255)
    assert holds_image(str(path))
    assert not holds_image(str(saved("1 2")))
    assert not holds_image("-")


def test_a_thumbnail_is_passed_over(opened):
    picture = read_image(str(path := Path(__file__).parent / "samples" / "thumbnail-first.tif"))
    with tifffile.TiffFile(path) as file:
        assert np.array_equal(picture.values, file.series[1].asarray() / 255)
    assert picture.values.shape == (16, 16)
    for marks in {"subfiletype": 1}, {"subifds": 1}:
        with tifffile.TiffWriter(stream := io.BytesIO()) as writer:
            writer.write(GREY[:2, :2], **marks)
            writer.write(GREY)
        picture = opened(stream.getvalue())
        assert np.array_equal(picture.values, GREY / 255)
        assert ["preview" in note for note in picture.notes] == [True]


def test_ycbcr_is_read_as_rgb_or_refused(opened):
    red = np.full((16, 16, 3), [200, 30, 30], np.uint8)
    picture = opened(tiff(red, photometric="rgb", compression="jpeg"))  # which is stored as YCbCr
    assert picture.values == pytest.approx(red / 255, abs=0.02)
    planes = {"photometric": "ycbcr", "planarconfig": "separate", "subsampling": (1, 1)}
    with pytest.raises(InputError, match="YCBCR"):
        opened(tiff(np.moveaxis(red, -1, 0), compression="jpeg", **planes))


def test_a_palette_with_transparency(opened):
    indexed = PIL.Image.fromarray(COLOUR).quantize(12)
    with_alpha = indexed.convert("PA")
    with_alpha.putalpha(PIL.Image.fromarray(np.where(GREY, 255, 9).astype(np.uint8)))
    for data in by_pillow(indexed, "PNG", transparency=0), by_pillow(with_alpha, "TIFF"):
        picture = opened(data)
        assert np.array_equal(picture.values, COLOUR / 255)
        assert "palette" in picture.notes[0]
        assert "1 pixels are not opaque" in picture.notes[1]


@pytest.mark.parametrize("one_page", [False, True])
def test_an_imagej_stack(opened, one_page):
    stack = np.array([GREY, GREY * 0])
    picture = opened(tiff(stack, photometric="minisblack", imagej=True, truncate=one_page))
    assert np.array_equal(picture.values, GREY / 255)
    assert picture.notes == ("Took the first of its 2 images.",)


def test_exif_beside_much_compressed_text(opened):
    (exif := PIL.Image.Exif())[274] = 3
    (text := PIL.PngImagePlugin.PngInfo()).add_text("Comment", "x" * 2**21, zip=True)
    picture = opened(by_pillow(PIL.Image.fromarray(GREY), "PNG", exif=exif, pnginfo=text))
    assert np.array_equal(picture.values, GREY[::-1, ::-1] / 255)


@pytest.mark.parametrize(
    ("tag", "value", "phrase"),
    [("Compression", 32809, "THUNDERSCAN is not supported"), ("BitsPerSample", 40, "40 bits")],
)
def test_a_tiff_that_is_not_supported(opened, tag, value, phrase):
    with tifffile.TiffFile(stream := io.BytesIO(tiff(GREY))) as file:
        file.pages[0].tags[tag].overwrite(value)
    with pytest.raises(InputError, match=phrase):
        opened(stream.getvalue())


def test_a_png_with_broken_tags(saved):
    PIL.Image.fromarray(np.uint8([[0, 255]])).save(
        stream := io.BytesIO(), "PNG", exif=b"not a TIFF"
    )
    assert "upright" in read_image(str(saved(stream.getvalue()))).notes[0]
