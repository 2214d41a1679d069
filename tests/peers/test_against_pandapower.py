"""Imported networks against pandapower's own results, where it is a reference."""

from pathlib import Path

import numpy as np
import pytest

import sccverify
from sccverify.readers.conversion import import_study

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore:::pandapower")]

EXAMPLE = Path(__file__).parents[2] / "examples" / "pandapower_grid.json"
ZERO_SEQUENCE = {
    "vk0_percent": 10,
    "vkr0_percent": 0.5,
    "mag0_percent": 300,
    "mag0_rx": 0.2,
    "si0_hv_partial": 0.8,
}


@pytest.fixture(scope="module")
def pp():
    # Compiling pandapower's loops takes far longer than running them on these networks.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("numba.config.DISABLE_JIT", True)
        import pandapower
        import pandapower.networks
        import pandapower.shortcircuit

    return pandapower


@pytest.fixture
def imported(pp, tmp_path):
    def study_of(net, taps=False):
        pp.to_json(net, str(tmp_path / "net.json"))
        import_study(tmp_path / "net.json", tmp_path / "study.json", taps=taps)
        return sccverify.load(tmp_path / "study.json")

    return study_of


@pytest.fixture
def compare(pp, imported):
    def compare_currents(
        net, fault="3ph", case="max", fields=("ikss_ka",), buses=slice(None), tolerance=1e-6
    ):
        study = imported(net).model_copy(update={"regimes": ({"name": case, "case": case},)})
        ours = sccverify.currents(study, faults=[fault])
        pp.shortcircuit.calc_sc(net, fault=fault, case=case, ip="ip_ka" in fields, kappa_method="C")
        for field in fields:
            theirs = net.res_bus_sc[field].reindex(net.bus.index).fillna(0).to_numpy()
            # The buses of open ends come after pandapower's own.
            np.testing.assert_allclose(
                ours.column(field)[: len(theirs)][buses], theirs[buses], tolerance, 1e-8
            )

    return compare_currents


def with_source_data(net):
    net.ext_grid[["s_sc_max_mva", "s_sc_min_mva", "rx_max", "rx_min"]] = 3000.0, 1500.0, 0.1, 0.1
    net.sgen["in_service"], net.sgen["k"], net.sgen["sn_mva"] = False, 1.2, 1.0
    net.gen["vn_kv"] = net.bus.vn_kv[net.gen.bus].to_numpy() * 1.05
    net.gen[["sn_mva", "xdss_pu", "cos_phi", "rdss_ohm"]] = 250.0, 0.2, 0.85, 0.01
    net.line["endtemp_degree"] = 120.0
    net.xward["in_service"] = False
    return net


def two_levels(pp):
    """Feeders at 110 and at 20 kV, so that both sides are earthed whatever lies between."""
    net = pp.create_empty_network(sn_mva=10)
    for kv, mva in ((110, 2000), (20, 100)):
        ratios = {"rx_max": 0.1, "x0x_max": 2.5, "r0x0_max": 0.2}
        pp.create_ext_grid(net, pp.create_bus(net, kv), s_sc_max_mva=mva, **ratios)
    return net


@pytest.mark.parametrize(
    "network",
    [
        *("create_cigre_network_hv", "create_cigre_network_mv", "create_cigre_network_lv"),
        *("example_multivoltage", "mv_oberrhein", "case118"),
    ],
)
def test_its_own_networks(pp, compare, network):
    net = with_source_data(getattr(pp.networks, network)())

    compare(net, "3ph", fields=("ikss_ka", "ip_ka"))
    compare(net, "2ph")


def test_a_min_case(pp, compare):
    compare(with_source_data(pp.networks.create_cigre_network_mv()), case="min")


def test_the_example_with_a_unit_a_motor_and_an_open_point(pp, compare):
    net = pp.from_json(str(EXAMPLE))
    compare(net)
    # pandapower earths each generator through a stand-in impedance, and has its own rule for converters.
    net.sgen["in_service"] = False
    compare(net, "1ph", buses=(net.bus.name != "Hydro 10").to_numpy())


@pytest.mark.parametrize("group", ["Dyn", "YNd", "Yyn", "YNy", "YNyn", "Yd", "ZNd", "Zd", "ZNy", "ZNyn"])
def test_earth_faults_at_two_windings(pp, compare, group):
    net = two_levels(pp)
    neutral = {"xn_ohm": 4.0, "rn_ohm": 2.0} if group in ("Dyn", "YNd", "ZNd") else {}
    pp.create_transformer_from_parameters(
        net, 0, 1, 25, 110, 20, 0.4, 12, 0, 0, vector_group=group, parallel=2, **ZERO_SEQUENCE, **neutral
    )

    compare(net, "1ph")


def test_the_ratios_of_a_min_case(pp, compare):
    net = two_levels(pp)
    net.ext_grid[["s_sc_min_mva", "rx_min", "x0x_min", "r0x0_min"]] = 80.0, 0.3, 3.5, 0.4

    compare(net, "1ph", "min")


def test_a_series_impedance_of_either_sign(pp, compare):
    net = two_levels(pp)
    for x_pu in (0.05, -0.02):
        pp.create_impedance(net, 1, pp.create_bus(net, 20), 0.01, x_pu, 10)

    compare(net)


@pytest.mark.parametrize("group", ["YNyd", "YNynd", "Yynd", "YNdd"])
@pytest.mark.parametrize("tertiary_closed", [True, False])
def test_three_windings(pp, compare, group, tertiary_closed):
    net = two_levels(pp)
    tertiary = pp.create_bus(net, 10)
    zero = {"vk0_hv_percent": 10, "vk0_mv_percent": 6, "vk0_lv_percent": 8.5}
    zero |= {f"vkr0_{side}_percent": 0.3 for side in ("hv", "mv", "lv")}
    figures = (110, 20, 10, 63, 40, 25, 11, 7, 9, 0.3, 0.2, 0.25, 0, 0)
    pp.create_transformer3w_from_parameters(net, 0, 1, tertiary, *figures, vector_group=group, **zero)
    pp.create_switch(net, tertiary, 0, "t3", closed=tertiary_closed)

    compare(net)
    compare(net, "1ph", buses=slice(2))


@pytest.mark.parametrize(
    "data",
    [
        {"generator_type": "async", "lrc_pu": 5},
        {"generator_type": "async_doubly_fed", "max_ik_ka": 0.9, "kappa": 1.7},
    ],
)
def test_asynchronous_generators_and_a_switch_with_impedance(pp, compare, data):
    net = two_levels(pp)
    bus = pp.create_bus(net, 20)
    pp.create_switch(net, 1, bus, "b", z_ohm=0.8)
    pp.create_sgen(net, bus, 3, sn_mva=4, rx=0.1, current_source=False, **data)

    compare(net)


@pytest.mark.parametrize("side", ["hv", "lv"])
def test_taps_give_the_ratio_of_its_load_flow(pp, imported, side):
    net = two_levels(pp)
    net.ext_grid = net.ext_grid.iloc[:1]
    taps = {"tap_side": side, "tap_neutral": 1, "tap_pos": 4, "tap_step_percent": 2, "tap_step_degree": 30}
    pp.create_transformer_from_parameters(
        net, 0, 1, 25, 115, 21, 0.4, 12, 0, 0, tap_changer_type="Ratio", **taps
    )

    row = imported(net, taps=True).transformers[0]

    pp.runpp(net, numba=False)
    no_load_kv = 110 * row.ur_lv_kv / (row.ur_hv_kv * (1 + (row.tap_percent or 0) / 100))
    assert no_load_kv == pytest.approx(20 * net.res_bus.vm_pu[1])
