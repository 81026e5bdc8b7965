"""Tags the wheel: it suits any Python 3, but only the platform of its shared library.

That library needs the system's GSL and libarchive, so the tag is linux_*, and not manylinux.
"""
import ctypes
import sys

from setuptools import Distribution, setup

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel


class WithLibrary(Distribution):
    def has_ext_modules(self):
        return True


class ForAnyPython(bdist_wheel):
    def get_tag(self):
        return "py3", "none", super().get_tag()[2]


# The tag names the platform of this Python, which is true if this Python can load the library.
try:
    ctypes.CDLL("./pufbound/libpufbound.so")
except OSError as error:
    sys.exit(f"{error}\nBuild with `make wheel`, on the platform that the wheel is for.")

setup(license="GPL-3.0-or-later", distclass=WithLibrary, cmdclass={"bdist_wheel": ForAnyPython})
