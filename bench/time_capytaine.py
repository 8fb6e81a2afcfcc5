"""Time Capytaine (written for 2.3.1) on a WAMIT GDF mesh and print the result as JSON.

    python time_capytaine.py mesh.gdf --frequencies 20 --headings 7

Each frequency takes 6 radiation problems and one diffraction problem per heading:
deep water, no lid unless one is given, one thread, the symmetry planes flagged in the file, and one LU
factorisation shared by all the problems of that frequency. Start-up, reading the
mesh and tabulating the Green function are not timed.
"""
import argparse
import json
import logging
import os
import time

# Must be set before the numerical libraries load.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

import capytaine as cpt
import numpy as np

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("mesh", help="wetted hull, z = 0 on the waterline")
parser.add_argument("--lid", help="a GDF of panels on the waterplane, against irregular frequencies")
parser.add_argument("--frequencies", type=int, default=20)
parser.add_argument("--headings", type=int, default=7, help="evenly spaced from 0 to 180 degrees")
parser.add_argument("--omega", type=float, nargs=2, default=(0.2, 1.2), metavar=("MIN", "MAX"))
parser.add_argument("--method", choices=("direct", "indirect"), default="direct",
                    help="potential (direct) or source (indirect) formulation")
parser.add_argument("--precision", choices=("float64", "float32"), default="float64")
args = parser.parse_args()
logging.getLogger("capytaine").setLevel(logging.ERROR)

mesh = cpt.load_mesh(args.mesh, file_format="gdf")
lid = cpt.load_mesh(args.lid, file_format="gdf") if args.lid else None
body = cpt.FloatingBody(mesh=mesh, lid_mesh=lid, dofs=cpt.rigid_body_dofs(rotation_center=(0, 0, 0)))
solver = cpt.BEMSolver(
    green_function=cpt.Delhommeau(floating_point_precision=args.precision),
    engine=cpt.BasicMatrixEngine(linear_solver="lu_decomposition"),
    method=args.method,
)

problems = []
for omega in np.linspace(*args.omega, args.frequencies):
    common = dict(body=body, omega=omega, rho=1025.0, g=9.81)
    problems += [cpt.RadiationProblem(radiating_dof=dof, **common) for dof in body.dofs]
    problems += [cpt.DiffractionProblem(wave_direction=heading, **common)
                 for heading in np.linspace(0, np.pi, args.headings)]

cpu, wall = time.process_time(), time.perf_counter()
results = [solver.solve(p, keep_details=False, _check_wavelength=False) for p in problems]
cpu, wall = time.process_time() - cpu, time.perf_counter() - wall

print(json.dumps({
    "capytaine": cpt.__version__,
    "method": args.method,
    "precision": args.precision,
    "panels": int(body.mesh.nb_faces),
    "symmetric": isinstance(body.mesh_including_lid, cpt.ReflectionSymmetricMesh),
    "frequencies": args.frequencies,
    "headings": args.headings,
    "problems": len(problems),
    "solver_cpu_s": round(cpu, 3),
    "solver_wall_s": round(wall, 3),
    "heave_added_mass_t_at_first_frequency": round(float(results[2].added_masses["Heave"]) / 1000, 1),
}))
