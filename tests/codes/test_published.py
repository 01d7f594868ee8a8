"""The SCI Blue Book's capacities in kN, at 0.5 %, through whole connections."""

import pytest

from support import case, check, found, run_json

BS_BOLTS = {  # nominal tension, tension and shear for grades 4.6, 8.8, 10.9 and general HSFG
    12: [(16.2, 20.2, 13.5), (37.8, 47.2, 31.6), (47.2, 59.0, 33.7), (39.8, 49.7, 33.7)],
    16: [(30.1, 37.7, 25.1), (70.3, 87.9, 58.9), (87.9, 110, 62.8), (74.1, 92.6, 62.8)],
    20: [(47.0, 58.8, 39.2), (110, 137, 91.9), (137, 172, 98.0), (116, 145, 98.0)],
    22: [(58.2, 72.7, 48.5), (136, 170, 114), (170, 212, 121), (143, 179, 121)],
    24: [(67.8, 84.7, 56.5), (158, 198, 132), (198, 247, 141), (167, 208, 141)],
    27: [(88.1, 110, 73.4), (206, 257, 172), (257, 321, 184), (189, 236, 161)],
    30: [(108, 135, 89.8), (251, 314, 210), (314, 393, 224), (231, 289, 196)],
}
BS_BEARING = [  # steel, grade, d, t, countersunk
    *[
        ("S275", "8.8", d, t, False, kN)
        for d, t, kN in [
            (16, 10, 73.6),
            (20, 8, 73.6),
            (20, 10, 92),
            (20, 15, 138),
            (24, 12, 132),
            (30, 20, 276),
        ]
    ],
    *[("S355", "8.8", d, t, False, kN) for d, t, kN in [(16, 10, 88), (20, 10, 110), (24, 15, 198)]],
    *[
        (*kind, d, t, True, kN)
        for kind in [("S275", "8.8"), ("S355", "4.6")]
        for d, t, kN in [(16, 8, 29.4), (20, 10, 46), (24, 20, 155)]
    ],
]
EN_BOLTS = {
    12: (48.6, 27.5, 21.5, 18.9),
    16: (90.4, 60.3, 40, 35.2),
    20: (141, 94.1, 62.4, 54.9),
    24: (203, 136, 89.9, 79.1),
    30: (323, 215, 143, 126),
}
EN_BEARING = [
    *[
        (16, 35, 25, 50, 50, 85.4),
        (20, 40, 30, 60, 60, 96.5),
        (24, 50, 35, 70, 70, 120),
        (30, 60, 45, 85, 90, 145),
    ],
    *[
        (16, 50, 30, 65, 55, 139),
        (20, 60, 35, 80, 70, 171),
        (24, 75, 40, 95, 80, 217),
        (30, 90, 50, 115, 100, 256),
    ],
]


def published(number):
    return pytest.approx(number * 1e3, rel=0.005)


def capacity(result, limit_state, part=None):
    return found(result, limit_state, part).capacity.value


def hanger(code, d, **bolts):
    loads = [{"kind": "live", "axial": "10 kN", "shear": "1 kN"}]
    return check(
        case("hanger", bolts={"size": f"M{d}", **bolts}, analysis={"prying": False}, loads=loads), code
    )


def lap(code, steel, t, **bolts):
    part = {"steel": steel, "thickness": t, "width": None}
    return check(case("en1993-lap", units={"length": "mm"}, plate=part, support=part, bolts=bolts), code)


@pytest.mark.parametrize("d", BS_BOLTS)
def test_bs5950_bolts(d):
    for grade, (nominal, tension, shear) in zip(("4.6", "8.8", "10.9", "HSFG"), BS_BOLTS[d], strict=True):
        result = hanger("bs5950", d, grade=grade)
        assert capacity(result, "bolt-tension") == published(nominal)
        assert next(s.value for s in result.steps if s.symbol == "P_t") == published(tension)
        assert capacity(result, "bolt-shear") == published(shear)


@pytest.mark.parametrize(("steel", "grade", "d", "t", "countersunk", "kN"), BS_BEARING)
def test_bs5950_bearing(steel, grade, d, t, countersunk, kN):
    result = lap(
        "bs5950",
        steel,
        t,
        size=f"M{d}",
        grade=grade,
        end=2 * d,
        edge=50,
        countersink=d / 2 if countersunk else None,
    )
    assert capacity(result, "bolt-bearing", "plate") == published(kN)


@pytest.mark.parametrize(
    ("d", "service", "factored"), [(16, 50.7, 41.4), (20, 79.2, 64.8), (24, 113.9, 93.2), (30, 157.3, 128.7)]
)
def test_bs5950_slip_by_hand(d, service, factored):
    for slip, kN in (("service", service), ("ultimate", factored)):
        slipping = found(hanger("bs5950", d, grade="HSFG", slip=slip, slip_factor=0.5), "bolt-slip")
        assert (slipping.capacity.value, slipping.load) == (published(kN), "1.6 live")


@pytest.mark.parametrize("d", EN_BOLTS)
def test_en1993_bolts(d):
    tension, shear, service, ultimate = EN_BOLTS[d]
    assert capacity(hanger("en1993-uk", d), "bolt-tension") == published(tension)
    # The table's M12 stands in a hole wider than the normal one.
    assert capacity(
        hanger("en1993-uk", d, hole="oversize" if d == 12 else "standard"), "bolt-shear"
    ) == published(shear)
    for slip, kN in (("service", service), ("ultimate", ultimate)):
        assert capacity(hanger("en1993-uk", d, slip=slip, surface="A"), "bolt-slip") == published(kN)


def test_en1993_other_classes():
    weak = hanger("en1993-uk", 20, grade="4.6")
    assert (capacity(weak, "bolt-tension"), capacity(weak, "bolt-shear")) == (published(70.6), published(47))
    assert capacity(hanger("en1993-uk", 20, grade="10.9"), "bolt-shear") == published(98)
    assert capacity(hanger("en1993-uk", 20, countersink="10 mm"), "bolt-tension") == published(98.8)


@pytest.mark.parametrize(("d", "e1", "e2", "p1", "p2", "kN"), EN_BEARING)
def test_en1993_bearing(d, e1, e2, p1, p2, kN):
    result = lap("en1993-uk", "S355", 10, size=f"M{d}", end=e1, edge=e2, pitch=p1, gauge=p2)
    assert capacity(result, "bolt-bearing", "plate") == published(kN)


@pytest.mark.parametrize(("e1", "e2", "p1", "p2", "kN"), [(25, 20, 35, 40, 60.5), (40, 25, 50, 45, 106)])
def test_en1993_bearing_of_an_m12_in_a_14_mm_hole(e1, e2, p1, p2, kN):
    lengths = {"d": 12, "d_0": 14, "t": 10, "e_1": e1, "e_2": e2, "p_1": p1, "p_2": p2}
    given = [f"{name}={size} mm" for name, size in lengths.items()]
    steps = run_json("clause", "en1993-uk", "Table 3.4 bearing", *given, "f_u=470 MPa", "grade=8.8")["steps"]
    assert next(step["value"] for step in steps if step["symbol"] == "F_bRd") == published(kN)


@pytest.mark.parametrize(
    ("code", "steel", "leg", "along", "across"),
    [
        *[
            ("en1993-uk", "S355", *row)
            for row in [(6, 1.01, 1.24), (8, 1.35, 1.65), (10, 1.69, 2.07), (12, 2.03, 2.48)]
        ],
        # BS 5950: by hand, from p_w = 220 and 250 MPa.
        *[("bs5950", "S275", *row) for row in [(4, 0.616, 0.770), (6, 0.924, 1.155), (12, 1.848, 2.310)]],
        *[("bs5950", "S355", *row) for row in [(5, 0.875, 1.094), (8, 1.4, 1.75), (10, 1.75, 2.188)]],
    ],
)
def test_fillets_in_kn_per_mm(code, steel, leg, along, across):
    for shape, strength in (("two-vertical", along), ("two-horizontal", across)):
        welds = {"size": f"{leg} mm", "shape": shape, "depth": "150 mm"}
        data = case(
            "weld-in-plane",
            plate={"steel": steel},
            support={"steel": steel},
            fillet_welds=welds,
            loads=[{"shear": "300 kN"}],
        )
        assert 1000 / found(check(data, code), "fillet-weld").utilisation == published(strength)
