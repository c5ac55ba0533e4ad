"""`gamma restore`, and the images that it reads and writes."""

import struct
import sys
from pathlib import Path

import numpy as np
import pytest
import tifffile
from astropy.io import fits
from PIL import Image, ImageCms

from gammacli import restore
from tests.imaging.scenes import photographed, portrait, psnr

PSF = np.array([[0, 0, 1, 3], [0, 2, 3, 1], [1, 3, 1, 0], [2, 1, 0, 0]], np.uint8)
COLOUR, SHARP = photographed(portrait()[40:110, 40:120], PSF, 0.004)
GREY = COLOUR.mean(axis=2)


def in_bytes(values):
    return np.uint8(np.rint(255 * values.clip(0, 1)))


@pytest.fixture(autouse=True)
def files(gamma):
    np.savetxt("psf.csv", PSF, "%d", ",")
    Image.fromarray(in_bytes(GREY)).save("grey.png")


@pytest.mark.parametrize("suffix", ["png", "tif", "jpg"])
def test_a_photograph_keeps_its_depth_and_profile(gamma, suffix):
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    options = {"quality": 95} if suffix == "jpg" else {}
    Image.fromarray(in_bytes(COLOUR)).save(f"b.{suffix}", icc_profile=profile, **options)
    words = gamma(f"restore b.{suffix} --psf psf.csv --out x.{suffix}").words
    assert "of 255 levels, estimated" in words
    with Image.open(f"x.{suffix}") as result:
        assert (result.mode, result.info["icc_profile"]) == ("RGB", profile)
        assert psnr(np.asarray(result) / 255, SHARP) > psnr(COLOUR, SHARP) + 1


@pytest.mark.parametrize("dtype", ["u2", "i2", "i4", "f4", "f8"])
@pytest.mark.parametrize("picture", [GREY, COLOUR], ids=["grey", "colour"])
def test_counts_stay_counts(gamma, dtype, picture):
    counts = (picture * 20000 + 1000).astype(dtype)
    expected, is_colour = restore(counts, PSF), picture.ndim == 3
    tifffile.imwrite("b.tif", counts, photometric="rgb" if is_colour else "minisblack")
    planes = np.moveaxis(counts, 2, 0) if is_colour else counts
    fits.writeto("b.fits", planes, fits.Header({"BUNIT": "ADU"}), checksum=True)
    gamma("restore b.tif --psf psf.csv --out x.tif")
    report = gamma("restore b.fits --psf psf.csv --out x.fits --json").json
    assert report["noise"] == pytest.approx(expected.noise)
    planes, header = fits.getdata("x.fits", header=True)
    assert (header["BUNIT"], "CHECKSUM" in header) == ("ADU", False)
    for result in tifffile.imread("x.tif"), np.moveaxis(planes, 0, 2) if is_colour else planes:
        assert result.dtype.name == counts.dtype.name
        assert np.allclose(result, expected.image, atol=1)


def test_solve_keeps_counts_too_and_points_to_restore(gamma):
    tifffile.imwrite("b.tif", counts := np.float32(GREY * 60000))
    Image.new("RGB", (1, 1), "gray").save("point.png")
    assert "gamma restore" in gamma("solve --psf point.png b.tif --out x.tif").err
    assert np.allclose(tifffile.imread("x.tif"), counts)
    assert "gamma restore" in gamma("solve --psf psf.csv grey.png", 2).err


def test_counts_are_scaled_aloud_for_a_png(gamma):
    tifffile.imwrite("b.tif", counts := GREY * 60000)
    assert "Scaled" in gamma("restore b.tif --psf psf.csv --out x.png --plot x.pdf").err
    x = restore(counts, PSF).image
    assert np.allclose(
        np.asarray(Image.open("x.png")) / 65535, (x - x.min()) / np.ptp(x), atol=1e-4
    )


def test_a_psf_reads_alike_from_any_file(gamma):
    Image.fromarray(PSF * 80).convert("RGB").save("psf.png")
    fits.writeto("psf.fits", PSF * 1e-9)
    np.save("disc", PSF)  # a file comes before a name
    Path("disc.npy").rename("disc")
    expected = restore(in_bytes(GREY) / 255, PSF).image
    for name in "psf.csv", "psf.png", "psf.fits", "disc":
        found = gamma(f"restore grey.png --psf {name} --json").json["image"]
        assert np.allclose(found, expected, atol=1e-5)


def test_unknown_pixels_in_any_format(gamma):
    counts = np.rint(GREY * 20000 + 1000)
    counts[5:8, 9] = np.nan
    np.savetxt("b.csv", counts, delimiter=",")
    np.save("b.npy", np.nan_to_num(counts, nan=-999))
    tifffile.imwrite("marked.tif", np.nan_to_num(counts, nan=-999.9).astype("f4"))
    tifffile.imwrite("b.tif", counts)
    for dtype, blank in ("i2", 0), ("u2", -32768):
        unit = fits.ImageHDU(np.nan_to_num(counts).astype(dtype))
        unit.header["BLANK"] = blank
        fits.HDUList([fits.PrimaryHDU(), unit]).writeto(f"{dtype}.fits")
    expected = restore(counts, PSF).image
    marked = "b.npy --missing -999", "marked.tif --missing -999.9"
    for source in "b.csv", "b.tif", "i2.fits", "u2.fits", *marked:
        report = gamma(f"restore {source} --psf psf.csv --json").json
        assert report["unknown"] == 3
        assert np.allclose(report["image"], expected, atol=1)
    level = (samples := in_bytes(GREY))[0, 0]
    report = gamma(f"restore grey.png --psf psf.csv --missing {level} --json").json
    assert report["unknown"] == np.sum(samples == level)
    assert "finite" in gamma("solve --problem disc-blur b.tif", 2).err


def test_a_doubtful_psf_is_said(gamma):
    star = np.pad(PSF, 6).astype(float)
    doubts = {
        "background": star + 0.2,
        "invert": 3 - star,
        "shifted": star[6:],
        "swings": star * 0 + 1,
    }
    assert "Note" not in gamma("restore grey.png --psf psf.csv --out x.npy").err
    for phrase, psf in doubts.items():
        np.save("psf.npy", psf)
        assert phrase in gamma("restore grey.png --psf psf.npy --noise 0.002 --out x.npy").err


def test_a_broken_card_is_left_behind(gamma):
    fits.writeto("b.fits", GREY, fits.Header({"NOTE": "a b", "OBJECT": "M31", "HISTORY": "flat"}))
    Path("b.fits").write_bytes(Path("b.fits").read_bytes().replace(b"'a b", b"'a\tb", 1))
    gamma("restore b.fits --psf psf.csv --out x.fits")
    header = fits.getheader("x.fits")
    assert (header["OBJECT"], list(header["HISTORY"])) == ("M31", ["flat"])


def test_settings_and_the_figure(gamma):
    Image.fromarray(np.tile(in_bytes(GREY[:20]), 10)).save("wide.png")
    line = "restore wide.png --psf motion:5,30 --noise 0.02 --strength 0.1 --plot x.svg"
    assert "0.02 of white, or 5.1 of 255 levels, as given strength 0.1, as" in gamma(line).words
    assert Path("x.svg").read_text().count("<image") == 4


def test_fits_without_its_extra(gamma, monkeypatch):
    monkeypatch.setitem(sys.modules, "astropy.io.fits", None)
    assert "needs astropy," in gamma("restore absent.png --psf disc:2 --out x.fits", 2).err


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("grey.png --psf zero.txt", "zero.txt: The PSF sums to 0"),
        ("grey.png --psf disc:40", "larger than the picture"),
        ("grey.png --psf gauss:2", "gaussian, disc, motion"),
        ("grey.png --psf gaussian", "like gaussian:2"),
        ("grey.png --psf absent.csv", "no such file"),
        ("grey.png --psf disc:2 --noise 3", "give 0.012"),
        ("grey.png --psf disc:2 --strength -1", "positive"),
        ("huge.jpg --psf disc:2", "limit"),
        ("huge.fits --psf disc:2", "limit"),
        ("half.jpg --psf disc:2", "truncated"),
        ("half.fits --psf disc:2", "truncated"),
        ("cmyk.jpg --psf disc:2", "CMYK"),
        ("cube.fits --psf disc:2", "one plane"),
    ],
)
def test_bad_input_leaves_the_output_whole(gamma, line, phrase):
    Path("zero.txt").write_text("1 -1\n-1 1\n")
    Image.new("CMYK", (9, 9)).save("cmyk.jpg")
    Image.open("grey.png").save("b.jpg")
    fits.writeto("cube.fits", np.ones((5, 9, 9)))
    fits.writeto("b.fits", GREY)
    for suffix in "jpg", "fits":
        whole = Path(f"b.{suffix}").read_bytes()
        Path(f"half.{suffix}").write_bytes(whole[: len(whole) * 3 // 4])
    size, huge = (struct.pack(">HH", *shape) for shape in (GREY.shape, (60000, 60000)))
    Path("huge.jpg").write_bytes(Path("b.jpg").read_bytes().replace(size, huge, 1))
    (header := fits.getheader("b.fits")).update(NAXIS1=60000, NAXIS2=60000)
    header.tofile("huge.fits")
    Path("x.png").write_text("kept")
    refused = gamma(f"restore {line} --out x.png", 2)
    assert phrase in refused.err
    assert (refused.out, Path("x.png").read_text()) == ("", "kept")
