"""Axes for the tests: THK's example, and seeded random ones."""

from dataclasses import replace

from xl_ballscrew import Axis, Phase, read_axes

from .workbooks import EXAMPLES

MOUNTINGS = ("fixed-free", "supported-supported", "fixed-supported", "fixed-fixed")
METHODS = ("auto", "euler", "rankine", "thk", "nsk", "kuroda", "misumi", "zimm")
GRADES = ("C0", "C1", "C2", "C3", "C5", "C7", "C8", "C10", "T0", "T1", "T3", "T5", "T7", "T10")
SCREW = ("model", "nominal_dia", "root_dia", "ball_centre_dia", "ball_dia", "lead", "finish", "dmn_limit")
SCREW += ("dynamic_rating", "static_rating", "nut_stiffness")

TRANSFER, FEEDER, ROUTER = read_axes(EXAMPLES / "axes.csv")
TRANSFER_MOVE = read_axes(EXAMPLES / "moves.csv")[0]


def changed(axis, **columns):
    """The axis with these columns set, or with None left blank."""
    merged = {**axis.columns, **columns}
    return replace(axis, columns={name: value for name, value in merged.items() if value is not None})


def without_screw(axis):
    return changed(axis, **dict.fromkeys(SCREW))


def random_axis(rng, gaps=0.0):
    """A plausible axis, about as likely to fail as to pass. Each column is left blank with chance `gaps`."""

    def between(low, high):
        return float(f"{low * (high / low) ** rng.random():.4g}")

    def sometimes(chance, **columns):
        return {name: value for name, value in columns.items() if rng.random() < chance}

    size, lead = rng.choice((12, 16, 20, 25, 32, 40, 63)), rng.choice((5, 10, 20, 40))
    span = between(5 * size, 70 * size)
    columns = {
        "nominal_dia": size,
        "root_dia": round(size * rng.uniform(0.78, 0.9), 1),
        "lead": lead,
        "finish": rng.choice(("ground", "rolled", "precision")),
        "dynamic_rating": between(12, 50) * size**2,
        "static_rating": between(25, 110) * size**2,
        "mounting": rng.choice(MOUNTINGS),
        "span": span,
        "required_life": between(1000, 50_000),
        "method": rng.choice(METHODS),
        "life_method": rng.choice(("magnitude", "direction", "iso")),
    }
    columns |= sometimes(
        0.35,
        ball_centre_dia=size * 1.04,
        ball_dia=rng.choice((2.381, 3.175, 3.5, 4.762)),
        dmn_limit=rng.choice((50_000, 120_000)),
        buckling_mounting=rng.choice(MOUNTINGS),
        buckling_span=round(span * rng.uniform(0.7, 1.1)),
        load_factor=between(1, 2),
        static_safety=between(1, 5),
        buckling_safety=between(0.2, 5),
        speed_safety=between(0.5, 2),
        reliability=rng.choice((90, 95, 96, 97, 98, 0.99)),
        max_speed=between(300, 3000),
    )
    if rng.random() < 0.6:
        columns |= sometimes(
            0.6,
            preload=between(0.5, 3) * size**2,
            efficiency=between(0.7, 1),
            ratio=between(0.5, 4),
            shaft_length=round(1.2 * span),
            motor_inertia=between(1e-5, 1e-2),
            coupling_inertia=between(1e-6, 1e-3),
            motor_speed=between(1500, 6000),
            motor_peak_torque=between(2, 80),
            motor_rated_torque=between(1, 30),
            nut_length=between(30, 150),
            nut_stiffness=between(100, 900),
            bearing_stiffness=between(100, 2000),
            temp_rise=between(0.5, 8),
            grade=rng.choice(GRADES),
            required_accuracy=between(0.02, 0.6),
        )
    phases = []
    if rng.random() < 0.4:
        columns |= {"mass": between(0.02, 1) * size**2, "stroke": round(span * between(0.05, 0.9), 1)}
        columns |= {"max_feed": between(4, 50) * lead, "accel_time": between(0.03, 0.6)}
        columns |= sometimes(
            0.5,
            incline=rng.choice((90, 30, -20, -90)),
            friction=between(0.002, 0.2),
            drag=between(1, 100),
            force=between(10, 2000),
            decel_time=between(0.03, 0.6),
            cycle_time=between(3, 100),
        )
    else:
        heavy, in_feeds = between(0.5, 100) * size**2, rng.random() < 0.3
        for _ in range(rng.randint(1, 8)):
            rpm = rng.choice((0, 1, 1, 1, -1)) * between(20, 3500)
            moving = {"feed": rpm * lead / 60} if in_feeds else {"speed": rpm}
            phases.append(Phase(load=round(rng.uniform(-1, 1) * heavy, 1), time=between(0.05, 20), **moving))
    return Axis(f"Axis {rng.randrange(10**6)}", {k: v for k, v in columns.items() if rng.random() >= gaps}, phases)
