"""What pyproject.toml cannot declare: three package roots and the optional cffi extension."""

import os
import sysconfig
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

ROOTS = {"bandwise": "refimpl", "bandwise_c": "cext", "bandwise_tools": "tools"}
FREE_THREADED = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
ENGINE_REQUIRED = os.environ.get("BANDWISE_REQUIRE_C", "") not in ("", "0")


class BuildEngineIfPossible(build_ext):
    """Leaves the C engine out where no compiler can build it, since the reference needs none."""

    def run(self) -> None:
        earlier_builds = [Path(self.get_ext_fullpath(each.name)) for each in self.extensions]
        try:
            super().run()
        except (CCompilerError, ExecError, PlatformError) as error:
            # An engine built from other sources would not follow this reference.
            for path in earlier_builds:
                path.unlink(missing_ok=True)
            if ENGINE_REQUIRED:
                raise
            self.extensions = []
            self.warn(f"the C engine did not build, so bandwise will use its reference: {error}")


setup(
    packages=[package for root in ROOTS.values() for package in find_packages(root)],
    package_dir={package: f"{root}/{package}" for package, root in ROOTS.items()},
    cffi_modules=["cext/bandwise_c/_build.py:builder"],
    cmdclass={"build_ext": BuildEngineIfPossible},
    options={} if FREE_THREADED else {"bdist_wheel": {"py_limited_api": "cp311"}},
)
