"""A study's network written as PSS/E RAW and SEQ text, from the format's description of its fields."""

import math

BASE_MVA = 100
PAIRS = ("hv_mv", "mv_lv", "hv_lv")


def record(*items):
    return ", ".join(f"'{item}'" if isinstance(item, str) else f"{item:.12g}" for item in items)


def raw_text(version, buses, generators=(), branches=(), transformers=(), loads=(), shunts=(), motors=()):
    """Each argument holds finished records."""
    sections = [[*buses], [*loads], *([[*shunts]] if version > 30 else []), [*generators], [*branches]]
    # Nine sections follow the transformers, then FACTS devices, switched shunts and, from 32 on, GNE devices.
    sections += [*([[]] if version >= 34 else []), [*transformers], *[[]] * (12 if version >= 32 else 11)]
    sections += [[*motors]] if version >= 33 else []
    head = f"0, {BASE_MVA}.0" + (f", {version}, 0, 1, 50.0" if version > 30 else "") + " / a comment"
    general = ["GENERAL, THRSHZ=0.0001", "0 / END OF SYSTEM-WIDE DATA"] if version >= 35 else []
    body = [line for section in sections for line in (*section, "0 / END OF DATA")]
    return "\n".join([head, "A title", "", *general, *body, "Q", ""])


def seq_text(version, generators=(), branches=(), mutuals=(), transformers=(), shunts=(), motors=()):
    """`generators` holds the bus, the id, and Z1, Z2 and Z0 of each."""
    if version >= 33:
        machines = [
            record(bus, name, z1.real, z1.imag, z1.imag, z1.imag, z2.real, z2.imag, z0.real, z0.imag, 1, 0, 0)
            for bus, name, z1, z2, z0 in generators
        ]
        sections = [machines, [], branches, mutuals, transformers, [], shunts, motors]
    else:
        by_sequence = [
            [record(*row[:2], row[2 + number].real, row[2 + number].imag) for row in generators]
            for number in range(3)
        ]
        sections = [*by_sequence, [], shunts, branches, mutuals, transformers, []]
    body = [line for section in sections for line in (*section, "0 / END OF DATA")]
    return "\n".join([f"0, {version}" if version > 30 else "0", *body, "Q", ""])


def generator(version, bus, name, mva, z_pu, step_up=0j):
    regulation = (0, 0) if version >= 35 else (0,)
    return record(
        bus, name, 0, 0, 99, -99, 1, *regulation, mva, z_pu.real, z_pu.imag, step_up.real, step_up.imag, 1, 1
    )


def branch(version, start, end, circuit, z_pu, status=1):
    ratings = ("", *[0] * 12) if version >= 34 else (0, 0, 0)
    return record(start, end, circuit, z_pu.real, z_pu.imag, 0, *ratings, 0, 0, 0, 0, status)


def transformer(buses, circuit, kv, pairs, cw=2, cz=2, status=1, group=""):
    """`kv` holds each winding's rated voltage and its bus's; `pairs` each pair's MVA and z per unit."""
    impedances = []
    for mva, z in pairs:
        on_system = z * BASE_MVA / mva
        r, x = {1: (on_system.real, on_system.imag), 2: (z.real, z.imag), 3: (z.real * mva * 1e6, abs(z))}[cz]
        impedances += [r, x, mva]
    windings = [
        record(*{1: (rated / bus, 0), 2: (rated, rated), 3: (1, rated)}[cw], 0, 0) for rated, bus in kv
    ]
    first = record(*[*buses, 0][:3], circuit, cw, cz, 1, 0, 0, 2, "", status, *[0, 1] * 4, group)
    return "\n".join([first, record(*impedances), *windings])


def zero_transformer(version, buses, circuit, connection, z0, neutral=0j, winding=1, cz0=1, czg=1):
    """`z0` holds Z01, Z02 and Z03, and `winding` has the `neutral` impedance."""
    head = (*[*buses, 0][:3], circuit)
    if version < 33:
        return record(
            *head, connection, neutral.real, neutral.imag, *(x for z in z0 for x in (z.real, z.imag))
        )
    parts = []
    for number, z in enumerate([*z0, 0j][:3], start=1):
        own = neutral if number == winding else 0j
        parts += [own.real, own.imag, z.real, z.imag]
    return record(*head, cz0, czg, connection, *parts)


def z_of(uk_percent, ukr_percent):
    return complex(ukr_percent, math.sqrt(uk_percent**2 - ukr_percent**2)) / 100


def iec_network(study, version, cw, cz):
    """RAW and SEQ of the IEC TR 60909-4 network. A feeder is a machine of its impedance, as in PSS/E."""
    kv = {bus["name"]: bus["un_kv"] for bus in study["buses"]} | {"T3 tertiary": 30}
    number = {name: position for position, name in enumerate(kv, start=1)}
    base_ohm = {name: un_kv**2 / BASE_MVA for name, un_kv in kv.items()}
    new_codes = version >= 34
    machines = []
    for row in study["feeders"]:
        z = (
            1.1
            * kv[row["bus"]]
            / (3**0.5 * row["ikss_max_ka"])
            * complex(row["rx"], 1)
            / math.hypot(row["rx"], 1)
        )
        z0 = z.imag * row["x0_x1"] * complex(row["r0_x0"], 1)
        machines.append(
            (number[row["bus"]], "Q", BASE_MVA, z / base_ohm[row["bus"]], z0 / base_ohm[row["bus"]])
        )
    for row in study["generators"]:
        z = complex(row["r_ohm"], row["xdss_pu"] * row["ur_kv"] ** 2 / row["sr_mva"])
        machines.append(
            (number[row["bus"]], "G", row["sr_mva"], z * row["sr_mva"] / kv[row["bus"]] ** 2, 9999j)
        )

    branches, zero_branches = [], []
    for circuit, row in enumerate(study["lines"]):
        ends, scale = (
            (number[row["from_bus"]], number[row["to_bus"]], str(circuit)),
            row["length_km"] / base_ohm[row["from_bus"]],
        )
        branches.append(branch(version, *ends, complex(row["r_ohm_per_km"], row["x_ohm_per_km"]) * scale))
        zero_branches.append(record(*ends, row["r0_ohm_per_km"] * scale, row["x0_ohm_per_km"] * scale))

    units, zero_units = [], []
    for row in study["transformers"]:
        # The low-voltage winding comes first in these, as it often does in real cases.
        sides = ("lv", "hv") if row["name"] in ("T1", "T5") else ("hv", "lv")
        buses = [number[row[f"{side}_bus"]] for side in sides]
        voltages = [(row[f"ur_{side}_kv"], kv[row[f"{side}_bus"]]) for side in sides]
        pair = row["sr_mva"], z_of(row["uk_percent"], row["ukr_percent"])
        units.append(transformer(buses, row["name"], voltages, [pair], cw, cz))
        earthed = {"T1": "hv", "T6": "lv"}.get(row["name"])
        z0 = z_of(row.get("uk0_percent", 12), 0.5) * (1 if new_codes else BASE_MVA / row["sr_mva"])
        neutral = 1j * row.get(f"xn_{earthed}_ohm", 0)
        if earthed and not new_codes:
            base_kv = kv[row[f"{earthed}_bus"]] if cw == 1 else row[f"ur_{earthed}_kv"]  # NOMV, if written
            neutral /= base_kv**2 / BASE_MVA
        codes = (13 if earthed else 14, 2, 3) if new_codes else (3 if earthed else 4, 1, 1)
        zero_units.append(
            zero_transformer(version, buses, row["name"], codes[0], [z0], neutral, 2, *codes[1:])
        )
    for row in study["transformers3"]:
        names = [row["hv_bus"], row["mv_bus"], row.get("lv_bus", "T3 tertiary")]
        voltages = [
            (row[f"ur_{side}_kv"], kv[name]) for side, name in zip(("hv", "mv", "lv"), names, strict=True)
        ]
        pairs = [(row[f"sr_{p}_mva"], z_of(row[f"uk_{p}_percent"], row[f"ukr_{p}_percent"])) for p in PAIRS]
        buses = [number[name] for name in names]
        units.append(transformer(buses, row["name"], voltages, pairs, cw, cz))
        z12, z23, z31 = (
            z_of(row[f"uk0_{p}_percent"], row[f"ukr0_{p}_percent"]) * BASE_MVA / row[f"sr_{p}_mva"]
            for p in PAIRS
        )
        legs = [(z12 + z31 - z23) / 2, (z12 + z23 - z31) / 2, (z23 + z31 - z12) / 2]
        zero_units.append(
            zero_transformer(version, buses, row["name"], 143 if row["name"] == "T3" else 413, legs)
        )

    motors, zero_motors = [], []
    for row in study["motors"] if version >= 33 else ():
        mva = row.get("count", 1) * row["pr_mw"] / (row["cos_phi"] * row["efficiency_percent"] / 100)
        motors.append(record(number[row["bus"]], row["name"], 1, 1, 2, 1, 1, 1, 1, 2, mva, row["ur_kv"]))
        zero_motors.append(record(number[row["bus"]], row["name"], 1, 0, row["ilr_ir"], 0.1))
    raw = raw_text(
        version,
        [record(number[name], name, un_kv, 1) for name, un_kv in kv.items()],
        [generator(version, bus, name, mva, z) for bus, name, mva, z, _ in machines],
        branches,
        units,
        motors=motors,
    )
    sequences = [(bus, name, z, z, z0) for bus, name, _, z, z0 in machines]
    return raw, seq_text(version, sequences, zero_branches, (), zero_units, motors=zero_motors)
