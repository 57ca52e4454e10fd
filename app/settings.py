"""What whoever runs the server can set, through environment variables that begin with HULLFORCE_."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict


def cores(root: Path = Path("/")) -> int:
    """The cores that this process may run on, or fewer under a CPU quota, as in a container."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([allowed, *(math.ceil(quota) for group in _cgroups(root) if (quota := _cpu_quota(group)))])


def _cgroups(root: Path) -> Iterator[Path]:
    """The folders of this process's control groups and of all above them, whose quotas bind it too.

    A container may see its own group at the top, while /proc still gives the host's path for it.
    """
    try:
        lines = os.fsdecode((root / "proc/self/cgroup").read_bytes()).splitlines()
    except OSError:
        return
    for line in lines:
        controllers, _, path = line.partition(":")[2].partition(":")
        is_version_2 = not controllers
        if is_version_2 or "cpu" in controllers.split(","):
            top = root / "sys/fs/cgroup" / ("" if is_version_2 else "cpu")
            own = Path(path.lstrip("/"))
            yield from (top / group for group in (own, *own.parents))


def _cpu_quota(group: Path) -> float | None:
    """In cores. For no quota, cgroup v2 writes "max" and v1 writes -1."""
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = (int(word) for name in names for word in (group / name).read_bytes().split())
            if quota > 0 and period > 0:
                return quota / period
    return None


class Settings(BaseSettings):
    """docs/deployment.md has the table of these."""

    model_config = SettingsConfigDict(env_prefix="HULLFORCE_", env_ignore_empty=True, frozen=True)

    token: SecretStr | None = None
    root_path: str = Field("", pattern=r"^[A-Za-z0-9._~/-]*$")
    workers: int = Field(default_factory=lambda: min(max(cores(), 2), 8), ge=1, le=64)
    queue: int = Field(16, ge=0)
    time_limit: float = Field(300.0, gt=0)
    max_sweep_cases: int = Field(20_000, ge=1)
    scheduler: str | None = None
    samples: Path | None = None

    @field_validator("root_path")
    @classmethod
    def _one_leading_slash(cls, path: str) -> str:
        return f"/{path.strip('/')}".rstrip("/")
