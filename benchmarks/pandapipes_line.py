"""One gas line in pandapipes, as JSON in and out. It needs an environment of its own: it pins an older pandas."""

import itertools
import json
import sys

import pandapipes as pp

case = json.load(sys.stdin)
gas = pp.create_constant_fluid(
    "gas",
    "gas",
    density=case["normal_density"],
    viscosity=case["viscosity"],
    heat_capacity=2600,
    molar_mass=case["molar_mass"],
)
# Its compressibility is linear in pressure, and its flow is isothermal here.
pp.properties.fluids._add_fluid_to_net(net := pp.create_empty_network(), gas)
pp.create_linear_property(net, "compressibility", slope=case["z_slope"], offset=1.0)
pp.create_constant_property(net, "der_compressibility", case["z_slope"])
points = pp.create_junctions(net, len(case["x"]), pn_bar=60, tfluid_k=case["temperature"], height_m=case["height"])
for a, b in itertools.pairwise(points):
    length = (case["x"][b] - case["x"][a]) / 1000
    pp.create_pipe_from_parameters(
        net, a, b, length, inner_diameter_mm=1000 * case["bore"], k_mm=0.05, text_k=case["temperature"]
    )
pp.create_ext_grid(net, points[0], p_bar=case["inlet_bara"] - 1.01325, t_k=case["temperature"])
pp.create_sink(net, points[-1], case["flow"])
pp.pipeflow(net, friction_model="colebrook", max_iter_hyd=100)
ambient = 1.01325 * (1 - 0.0065 * case["height"][-1] / 288.15) ** 5.255
print(json.dumps(net.res_junction.p_bar.iloc[-1] + ambient))
