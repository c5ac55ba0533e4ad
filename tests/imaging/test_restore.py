import io

import numpy as np
import PIL.Image
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from gammacli import InputError, limits, restore
from gammacli.imaging.psf import as_psf
from tests.imaging.scenes import BLURS, best_wiener, grey, photographed, portrait, psnr, texture

DISC = BLURS["disc"]


@pytest.fixture
def taken():
    return photographed(grey(), DISC, 0.01)


@pytest.mark.parametrize("blur", BLURS)
@pytest.mark.parametrize("noise", [0.003, 0.02])
def test_a_photograph_beats_the_best_wiener_filter(blur, noise):
    photo, sharp = photographed(grey(), psf := BLURS[blur], noise)
    result = restore(photo, psf)
    assert psnr(result.image, sharp) > best_wiener(photo, psf, sharp) + 0.3
    assert result.noise == pytest.approx(noise, rel=0.1)
    border = np.ones(photo.shape, bool)
    border[4:-4, 4:-4] = False
    assert psnr(result.image[border], sharp[border]) > psnr(photo[border], sharp[border])


@pytest.mark.parametrize("blur", ["bell", "disc", "streak"])
@pytest.mark.parametrize("periodic", [False, True])
def test_a_texture_is_no_loss(blur, periodic):
    photo, sharp = photographed(texture(periodic), psf := BLURS[blur], 0.01)
    assert psnr(restore(photo, psf).image, sharp) > best_wiener(photo, psf, sharp) - 0.5


@pytest.mark.parametrize("blur", ["bell", "streak"])
def test_no_noise_at_all(backend, blur):
    photo, sharp = photographed(grey(), psf := BLURS[blur], 0)
    assert psnr(restore(photo, psf).image, sharp) > psnr(photo, sharp) + 6


@pytest.mark.parametrize("blur", ["bell", "disc"])
def test_compression_does_not_hide_the_noise(blur):
    photo, sharp = photographed(grey(), psf := BLURS[blur], 0.005)
    PIL.Image.fromarray(np.uint8(np.rint(photo * 255))).save(file := io.BytesIO(), "JPEG")
    photo = np.asarray(PIL.Image.open(file)) / 255
    assert psnr(restore(photo, psf).image, sharp) > best_wiener(photo, psf, sharp) - 0.5


def test_colours_help_each_other():
    photo, sharp = photographed(portrait(), DISC, 0.01)
    result = restore(photo, DISC)
    apart = np.dstack([restore(photo[..., k], DISC).image for k in range(3)])
    assert psnr(result.image, sharp) > psnr(apart, sharp) + 0.3
    assert result.noise == pytest.approx(0.01, rel=0.1)


def test_grey_saved_as_opaque_colour(taken):
    alone = restore(photo := taken[0], DISC)
    result = restore(np.dstack([photo, photo, photo, np.ones_like(photo)]), DISC)
    assert np.allclose(result.image, np.dstack([*[alone.image] * 3, 1 + 0 * photo]), atol=1e-4)


@pytest.mark.parametrize(("unit", "offset"), [(6e4, 0), (1e-300, 0), (1e300, 0), (-1, 1e7)])
def test_units_do_not_matter(taken, unit, offset):
    plain, scaled = (restore(x, DISC) for x in (taken[0], taken[0] * unit + offset))
    assert np.allclose((scaled.image - offset) / unit, plain.image, atol=1e-3)
    assert scaled.noise / abs(unit) == pytest.approx(plain.noise, rel=1e-3)
    assert scaled.strength == pytest.approx(plain.strength, rel=1e-3)


@pytest.mark.parametrize("dtype", ["u1", ">i2", "f2", "f4"])
def test_the_type_is_kept(taken, dtype):
    photo = np.rint((taken[0] * 400 - 60).clip(0, 255)).astype(dtype)
    photo.flags.writeable = False
    result, exact = (restore(x, DISC).image for x in (photo, photo.astype(float)))
    assert result.dtype == dtype
    assert exact.max() > 256
    assert np.abs(result - (exact.clip(0, 255) if dtype == "u1" else exact)).max() <= 0.5


def test_settings():
    photo = photographed(portrait()[:80, :80], DISC, 0.01)[0]
    found = restore(photo, DISC)
    again = restore(photo, DISC, noise=found.noise, strength=found.strength)
    assert np.allclose(again.image, found.image, atol=1e-5)
    noisier, stronger = restore(photo, DISC, noise=0.05), restore(photo, DISC, strength=0.5)
    assert (noisier.noise, stronger.strength, stronger.noise) == (0.05, 0.5, found.noise)
    assert noisier.strength > found.strength
    for smoother in noisier, stronger:
        assert (
            np.abs(np.diff(smoother.image, axis=0)).sum()
            < np.abs(np.diff(found.image, axis=0)).sum()
        )


@pytest.mark.parametrize("share", [0.0005, 0.3])
def test_unknown_pixels(taken, rng, share):
    photo, sharp = taken
    is_lost, shares = rng.random(photo.shape) < share, []
    result = restore(np.where(is_lost, np.nan, photo), DISC, progress=shares.append)
    assert psnr(result.image, sharp) > psnr(restore(photo, DISC).image, sharp) - 0.1 - 3 * share
    assert result.noise == pytest.approx(0.01, rel=0.1)
    assert shares == pytest.approx(np.arange(1, result.iterations + 1) / result.iterations)
    masked = np.ma.array(np.where(is_lost, np.inf, photo), mask=is_lost)
    assert np.array_equal(restore(masked, DISC).image, result.image)


@pytest.mark.parametrize("where", [np.s_[:, 70], np.s_[:12], np.s_[40:70, 50:90]])
@pytest.mark.parametrize("level", [-0.1, 1.1])
def test_a_clipped_part_is_kept_and_does_not_ring(taken, where, level):
    photo, sharp = taken
    clean = psnr(restore(photo, DISC).image, sharp)
    photo[where] = sharp[where] = level
    result = restore(photo, DISC)
    assert result.clipped == photo[where].size
    assert psnr(result.image, sharp) > clean - 0.5


def test_hot_pixels_pull_little(taken):
    photo, sharp = taken
    clean = psnr(restore(photo, DISC).image, sharp)
    photo[10::40, 10::40] = 1
    assert psnr(restore(photo, DISC).image, sharp) > clean - 1


@given(
    arrays(float, array_shapes(min_dims=2, max_dims=3, max_side=4), elements=st.floats(-1e9, 1e9)),
    st.sampled_from([None, 5e-324, 1e300]),
    st.sampled_from([None, 5e-324, 1e300]),
)
def test_any_small_picture_comes_back_finite(photo, noise, strength):
    result = restore(photo, np.ones(photo.shape[:2]), noise=noise, strength=strength)
    assert result.image.shape == photo.shape
    assert np.isfinite([*result.image.flat, result.noise, result.strength]).all()


def test_a_blank_picture():
    result = restore([[7, 7, np.nan]], [[1]])
    assert (result.image.tolist(), result.noise, result.iterations) == ([[7, 7, 7]], 0, 0)


def test_named_psfs():
    def moments(name):
        psf = as_psf(name, (99, 99))
        return np.cov(np.indices(psf.shape).reshape(2, -1), aweights=psf.ravel(), ddof=0)

    assert np.allclose(moments("gaussian:2"), 4 * np.eye(2), atol=0.01)
    assert np.allclose(as_psf("disc:3", (9, 9)), DISC / DISC.sum())
    assert np.allclose(as_psf("motion:9", (1, 9)), np.ones((1, 9)) / 9)
    assert np.allclose(as_psf("motion:5,90", (5, 1)), np.ones((5, 1)) / 5)
    spreads, axes = np.linalg.eigh(moments("motion:21,30"))
    assert np.sqrt(12 * spreads[1]) == pytest.approx(21, abs=0.3)
    assert np.degrees(np.arctan(-axes[0, 1] / axes[1, 1])) == pytest.approx(30, abs=0.3)


@pytest.mark.parametrize(
    ("change", "phrase"),
    [
        ({"psf": [[1, -1]]}, "sums to 0"),
        ({"psf": np.zeros((3, 3))}, "sums to 0"),
        ({"psf": np.ones((1, 9))}, "larger than the picture"),
        ({"psf": [[1, np.nan]]}, "finite"),
        ({"psf": np.eye(3)[None]}, "colours"),
        ({"psf": "box:3"}, "gaussian, disc, motion"),
        ({"psf": "disc:wide"}, "like disc:4"),
        ({"psf": "gaussian:nan"}, "between"),
        ({"image": np.ones(8)}, "rows and columns"),
        ({"image": np.ones((3, 8, 8))}, "four channels"),
        ({"image": np.full((8, 8), np.nan)}, "Every pixel"),
        ({"image": np.full((8, 8), np.inf)}, "infinite"),
        ({"image": np.broadcast_to(0, (2, limits.PIXELS.most))}, "limit"),
        ({"noise": 0}, "positive"),
        ({"strength": "high"}, "positive"),
    ],
)
def test_refusals(change, phrase):
    with pytest.raises(InputError, match=phrase):
        restore(**{"image": np.eye(8), "psf": [[1, 1]]} | change)
