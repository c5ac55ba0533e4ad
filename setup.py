"""Builds the compiled core. It is optional, so an install without a C compiler still succeeds."""

import platform
import sysconfig
from glob import glob
from tempfile import TemporaryDirectory

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# These follow the user's CFLAGS, and so overrule any that would change the rounding.
ROUNDING = ["-O3", "-fno-fast-math", "-fno-unsafe-math-optimizations", "-ffp-contract=off"]
BUILDS = {"_portable": []}
if platform.machine().lower() in ("x86_64", "amd64"):
    BUILDS["_avx2"] = ["-DAVX2", "-mavx2", "-mfma"]
if sysconfig.get_config_var("Py_GIL_DISABLED"):  # such a Python has no stable ABI
    BUILDS = {}


class InTurn(build_ext):
    """The builds write the same object files, so they must not run side by side."""

    def build_extensions(self) -> None:
        self.parallel = None
        super().build_extensions()


# A folder that outlived the build would carry old files into the next wheel.
with TemporaryDirectory() as build:
    setup(
        ext_modules=[
            Extension(
                f"gammacli.compiled.{name}",
                sorted(glob("gammacli/compiled/*.c")),
                define_macros=[("Py_LIMITED_API", "0x030B0000")],
                extra_compile_args=["-std=c11", "-fvisibility=hidden", "-g0", *ROUNDING, *flags],
                extra_link_args=ROUNDING,
                libraries=["m"],
                py_limited_api=True,
                optional=True,
            )
            for name, flags in BUILDS.items()
        ],
        cmdclass={"build_ext": InTurn},
        options={
            "build": {"build_base": build},
            "bdist_wheel": {"py_limited_api": "cp311"} if BUILDS else {},
        },
    )
