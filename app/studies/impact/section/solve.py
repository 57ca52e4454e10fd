"""What `impact/section` does besides solving: compiling ahead, and leading on to the plating."""


def warm_up() -> None:
    from solvers.impact.nonlinear import entry

    entry.warm_up()
