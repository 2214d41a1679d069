"""A study's network written as a PowerFactory DGS file."""

import math
import re
from collections import defaultdict


class Dgs:
    """`pointers` writes the layout of DGS 7, where an element names its cubicles, with decimal commas."""

    def __init__(self, pointers=False):
        self.pointers, self.tables, self.terminals, self.count = pointers, defaultdict(list), {}, 0
        self.add("ElmNet", "Grid", frnom=50.0)

    def add(self, kind, name, **values):
        self.count += 1
        self.tables[kind].append({"ID": str(self.count), "loc_name": name, **values})
        return str(self.count)

    def terminal(self, name, kv, **values):
        self.terminals[name] = self.add("ElmTerm", name, uknom=float(kv), **values)

    def element(self, kind, name, buses, plate=None, open_at=(), **values):
        """`plate` holds the class and the attributes of its type."""
        if plate:
            values["typ_id"] = self.add(plate[0], f"{name} type", **plate[1])
        key = self.add(kind, name, **values)
        row = self.tables[kind][-1]
        fields = {"ElmTr2": ("bushv", "buslv"), "ElmTr3": ("bushv", "busmv", "buslv")}.get(
            kind, ("bus1", "bus2")
        )
        for side, bus in enumerate(buses):
            link = {} if self.pointers else {"obj_bus": side, "obj_id": key}
            cubicle = self.add("StaCubic", "Cub", fold_id=self.terminals[bus], **link)
            self.add("StaSwitch", "Switch", fold_id=cubicle, on_off=int(bus not in open_at))
            if self.pointers:
                row[fields[side]] = cubicle
        return key

    def tower(self, lines, polarities, **matrices):
        """A coupling of `lines` on one tower type, which has these matrices."""
        cells = {
            f"{name}:{row}:{column}": float(value)
            for name, matrix in matrices.items()
            for row, values in enumerate(matrix)
            for column, value in enumerate(values)
        }
        vectors = {f"plines:{number}": line for number, line in enumerate(lines)}
        vectors |= {f"dpolar:{number}": float(one) for number, one in enumerate(polarities)}
        self.add("ElmTow", "Route", **{"pGeo:0": self.add("TypTow", "Tower", **cells)}, **vectors)

    def text(self):
        lines = ["* DGS", "$$General;ID(a:40);Descr(a:40);Val(a:40)", "  0;Version;5.0"]
        for kind, rows in self.tables.items():
            types = {
                name: {float: "r", int: "i", str: "a:40"}[type(value)]
                for row in rows
                for name, value in row.items()
            }
            header = ";".join(f"{name}({letter})" for name, letter in types.items())
            lines += [
                "",
                f"$${kind};" + (header.replace("ID(", "FID(") if self.pointers else header),
                "*****",
            ]
            lines += ["  " + ";".join(self._cell(row.get(name, "")) for name in types) for row in rows]
        return "\n".join(lines) + "\n"

    def _cell(self, value):
        return str(value).replace(".", ",") if self.pointers and isinstance(value, float) else str(value)


def reals(**values):
    return {name: float(value) for name, value in values.items()}


def iec_network(study, pointers):
    """The two layouts also use the two ways of stating a feeder's level, load losses and a motor's power."""
    dgs, kv = Dgs(pointers), {bus["name"]: bus["un_kv"] for bus in study["buses"]}
    for name, un_kv in kv.items():
        dgs.terminal(name, un_kv)
    dgs.terminal("T3 tertiary", 30)
    for row in study["feeders"]:
        ka = row["ikss_max_ka"]
        level = {"ikss": ka} if pointers else {"snss": math.sqrt(3) * kv[row["bus"]] * ka}
        ratios = reals(**level, rntxn=row["rx"], x0tx1=row["x0_x1"], r0tx0=row["r0_x0"])
        dgs.element("ElmXnet", row["name"], [row["bus"]], **ratios)
    for row in study["generators"]:
        rstr = row["r_ohm"] * row["sr_mva"] / row["ur_kv"] ** 2
        plate = reals(
            sgn=row["sr_mva"], ugn=row["ur_kv"], cosn=row["cos_phi"], xdsss=row["xdss_pu"], rstr=rstr
        )
        dgs.element("ElmSym", row["name"], [row["bus"]], ("TypSym", {**plate, "nslty": 1}), ngnum=1, i_mot=0)
    for row in study["motors"]:
        power = {"pgn": 1000 * row["pr_mw"], "cosn": row["cos_phi"], "effic": row["efficiency_percent"]}
        if pointers:
            power = {"sgn": power["pgn"] / power["cosn"] / power["effic"] * 100}
        plate = {**reals(**power, ugn=row["ur_kv"], aiazn=row["ilr_ir"]), "nppol": row["pole_pairs"]}
        dgs.element(
            "ElmAsm", row["name"], [row["bus"]], ("TypAsmo", plate), ngnum=row.get("count", 1), i_mot=1
        )
    for row in study["lines"]:
        plate = reals(**{f"{p[0]}line{p[1:]}": row[f"{p}_ohm_per_km"] for p in ("r", "x", "r0", "x0")})
        ends = [row["from_bus"], row["to_bus"]]
        dgs.element("ElmLne", row["name"], ends, ("TypLne", plate), dline=float(row["length_km"]))
    for row in study["transformers"]:
        high, low, clock = re.fullmatch(r"([A-Z]+)([a-z]+)(\d+)", row["vector_group"]).groups()
        losses = (
            {"uktrr": row["ukr_percent"]} if pointers else {"pcutr": 10 * row["ukr_percent"] * row["sr_mva"]}
        )
        plate = reals(
            strn=row["sr_mva"],
            utrn_h=row["ur_hv_kv"],
            utrn_l=row["ur_lv_kv"],
            uktr=row["uk_percent"],
            **losses,
        )
        plate |= reals(uk0tr=row.get("uk0_percent", 0), ur0tr=row.get("ukr0_percent", 0), nt2ag=clock)
        plate |= {"tr2cn_h": high, "tr2cn_l": low.upper()}
        neutrals = reals(xe0tr_h=row.get("xn_hv_ohm", 0), xe0tr_l=row.get("xn_lv_ohm", 0))
        neutrals["cgnd_h"] = int(row.get("earthed_hv") is False)
        dgs.element("ElmTr2", row["name"], [row["hv_bus"], row["lv_bus"]], ("TypTr2", plate), **neutrals)
    for row in study["transformers3"]:
        plate = reals(strn3_h=350, strn3_m=350, strn3_l=50, nt3ag_h=0, nt3ag_m=0, nt3ag_l=5)
        plate |= reals(**{f"utrn3_{side[0]}": row[f"ur_{side}_kv"] for side in ("hv", "mv", "lv")})
        plate |= {"tr3cn_h": "YN", "tr3cn_m": "YN", "tr3cn_l": "D"}
        for pair, letter, letters in (("hv_mv", "h", "hm"), ("mv_lv", "m", "ml"), ("hv_lv", "l", "hl")):
            uk, ukr, uk0, ukr0 = (row[f"{name}_{pair}_percent"] for name in ("uk", "ukr", "uk0", "ukr0"))
            losses = (
                {f"uktrr3_{letter}": ukr}
                if pointers
                else {f"pcut3_{letter}": 10 * ukr * row[f"sr_{pair}_mva"]}
            )
            plate |= reals(**{f"uktr3_{letter}": uk, f"uk0{letters}": uk0, f"ur0{letters}": ukr0}, **losses)
        earthing = {f"cgnd_{side[0]}": int(row.get(f"earthed_{side}") is False) for side in ("hv", "mv")}
        buses = [row["hv_bus"], row["mv_bus"], row.get("lv_bus", "T3 tertiary")]
        dgs.element("ElmTr3", row["name"], buses, ("TypTr3", plate), **earthing)
    return dgs.text()
