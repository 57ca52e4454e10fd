import os

import pytest

from app.settings import cores


def version_1(group, quota):
    return {f"cpu/{group}/cpu.cfs_quota_us": f"{quota}\n", f"cpu/{group}/cpu.cfs_period_us": "100000\n"}


MACHINES = {
    "no cgroups, as on Windows and macOS": (None, {}, 16),
    "v2 container": ("0::/", {"cpu.max": "300000 100000\n"}, 3),
    "v2 without a quota": ("0::/", {"cpu.max": "max 100000\n"}, 16),
    "a part of a core": ("0::/", {"cpu.max": "20000 100000\n"}, 1),
    "rounded up": ("0::/", {"cpu.max": "125000 50000\n"}, 3),
    "a quota above the cores": ("0::/", {"cpu.max": "6400000 100000\n"}, 16),
    "a tighter parent": ("0::/a/b", {"a/cpu.max": "200000 100000", "a/b/cpu.max": "800000 100000"}, 2),
    "v1 container": ("4:cpu,cpuacct:/docker/abc\n0::/", version_1(".", 400000), 4),
    "v1 service": ("5:cpuset:/b\n4:cpu:/a", version_1("a", 500000) | version_1("b", 100000), 5),
    "v1 without a quota": ("4:cpu,cpuacct:/", version_1(".", -1), 16),
    "unreadable": ("nonsense", {"cpu.max": ""}, 16),
}


@pytest.mark.parametrize(("membership", "files", "expected"), MACHINES.values(), ids=MACHINES)
def test_the_cores_mind_a_cpu_quota(tmp_path, monkeypatch, membership, files, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    if membership:
        texts["proc/self/cgroup"] = membership
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cores(tmp_path) == expected
