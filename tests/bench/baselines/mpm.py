"""Explicit MLS-MPM (Hu et al. 2018) for sand on a floor, at the largest step that is stable.

Usage: mpm.py SETTINGS.json START.f32 END.f32. It prints one line of JSON.
"""

import json
import math
import sys
import time

import numpy as np
import taichi as ti

with open(sys.argv[1], encoding="utf8") as file:
    settings = json.load(file)
start = np.fromfile(sys.argv[2], dtype=np.float32).reshape(-1, 3)

ti.init(arch=ti.gpu if settings["useGpu"] else ti.cpu, cpu_max_num_threads=settings["threads"], offline_cache=False)

GRAVITY = 9.81
# Eight particles a cell, as is usual.
DX = 2 * settings["spacing"]
VOLUME = settings["restVolume"]
MASS = settings["density"] * VOLUME
YOUNG, POISSON = settings["youngsModulus"], settings["poissonRatio"]
MU = YOUNG / (2 * (1 + POISSON))
LAMBDA = YOUNG * POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
# The same cone as Silt's.
CONE = math.sqrt(2) / 3 * math.sin(math.radians(settings["frictionAngle"])) * (3 * LAMBDA + 2 * MU) / (2 * MU)
FLOOR_FRICTION = settings["floorFriction"]
# Each plain transfer loses energy, and stiff sand takes so many that it would stop far short. So particles keep their
# own velocity (AFLIP, Fei et al. 2021), and relax to the grid's over this many seconds.
RELAXATION = 0.02

# The grid is no larger than the flow needs.
MARGIN = 2
HALF_WIDTH = math.ceil(settings["reach"] / DX) + MARGIN
SHAPE = (2 * HALF_WIDTH + 1, math.ceil(start[:, 1].max() / DX) + 2 * MARGIN + 1, 2 * HALF_WIDTH + 1)
ORIGIN = np.array([HALF_WIDTH, MARGIN, HALF_WIDTH], dtype=np.float32) * DX

Particle = ti.types.struct(x=ti.math.vec3, v=ti.math.vec3, affine=ti.math.mat3, elastic=ti.math.mat3, gained=ti.f32)
particles = Particle.field(shape=len(start))
# What the particles give a node, and what they take back.
sums = ti.types.struct(mass=ti.f32, momentum=ti.math.vec3, impulse=ti.math.vec3).field(shape=SHAPE)
nodes = ti.types.struct(velocity=ti.math.vec3, change=ti.math.vec3).field(shape=SHAPE)


@ti.func
def spline(x):
    base = ti.cast(x / DX - 0.5, ti.i32)
    f = x / DX - base
    return base, f, [0.5 * (1.5 - f) ** 2, 0.75 - (f - 1) ** 2, 0.5 * (f - 0.5) ** 2]


@ti.func
def drucker_prager(trial, gained):
    """Klar et al. 2016, with the volume correction of Tampubolon et al. 2017."""
    opening = trial.sum() + gained
    strain = ti.Vector.zero(ti.f32, 3)
    if opening < 0:
        deviator = trial - trial.sum() / 3
        strain = opening / 3 + deviator * ti.min(1.0, -CONE * opening / (deviator.norm() + 1e-20))
    return strain, ti.max(opening, 0.0)


@ti.kernel
def step(dt: ti.f32, yields: ti.i32):
    kept = ti.exp(-dt / RELAXATION)
    for p in particles:
        particle = particles[p]
        u, sigma, v = ti.svd((ti.Matrix.identity(ti.f32, 3) + dt * particle.affine) @ particle.elastic)
        trial = ti.log(ti.max(ti.abs(ti.Vector([sigma[0, 0], sigma[1, 1], sigma[2, 2]])), 1e-6))
        strain, gained = drucker_prager(trial, particle.gained)
        if not yields:
            strain = trial
        principal = ti.Matrix.zero(ti.f32, 3, 3)
        for axis in ti.static(range(3)):
            sigma[axis, axis] = ti.exp(strain[axis])
            principal[axis, axis] = 2 * MU * strain[axis] + LAMBDA * strain.sum()
        particles[p].elastic = u @ sigma @ v.transpose()
        particles[p].gained = gained
        stress = (-4 * dt * VOLUME / DX) * (u @ principal @ u.transpose())
        affine = (MASS * DX) * particle.affine
        base, f, w = spline(particle.x)
        momentum, impulse = MASS * particle.v - affine @ f, -stress @ f
        for i, j, k in ti.static(ti.ndrange(3, 3, 3)):
            offset, weight = ti.Vector([i, j, k]), w[i].x * w[j].y * w[k].z
            sums[base + offset].mass += weight * MASS
            sums[base + offset].momentum += weight * (momentum + affine @ offset)
            sums[base + offset].impulse += weight * (impulse + stress @ offset)

    for i, j, k in sums:
        if sums[i, j, k].mass > 0:
            before = sums[i, j, k].momentum / sums[i, j, k].mass
            velocity = before + sums[i, j, k].impulse / sums[i, j, k].mass
            velocity.y -= dt * GRAVITY
            if j <= MARGIN and velocity.y < 0:
                velocity *= ti.max(0.0, 1 + FLOOR_FRICTION * velocity.y / (velocity.xz.norm() + 1e-20))
                velocity.y = 0
            nodes[i, j, k].velocity = velocity
            nodes[i, j, k].change = velocity - kept * before
            sums[i, j, k].mass = 0
            sums[i, j, k].momentum = ti.math.vec3(0)
            sums[i, j, k].impulse = ti.math.vec3(0)

    for p in particles:
        base, f, w = spline(particles[p].x)
        velocity = ti.Vector.zero(ti.f32, 3)
        own = kept * particles[p].v
        moment = ti.Matrix.zero(ti.f32, 3, 3)
        for i, j, k in ti.static(ti.ndrange(3, 3, 3)):
            offset, weight = ti.Vector([i, j, k]), w[i].x * w[j].y * w[k].z
            weighted = weight * nodes[base + offset].velocity
            velocity += weighted
            own += weight * nodes[base + offset].change
            moment += weighted.outer_product(offset)
        particles[p].v = own
        particles[p].affine = (4 / DX) * (moment - velocity.outer_product(f))
        particles[p].x = ti.math.clamp(particles[p].x + dt * velocity, DX, (ti.Vector(SHAPE) - 2) * DX)


def reset():
    # In cell order, which is kind to the cache.
    order = np.lexsort(np.floor(start / DX).T[::-1])
    particles.x.from_numpy(start[order] + ORIGIN)
    particles.elastic.from_numpy(np.tile(np.eye(3, dtype=np.float32), (len(start), 1, 1)))
    for field in (particles.v, particles.affine, particles.gained, sums):
        field.fill(0)


def energy():
    heights = particles.x.to_numpy()[:, 1] - ORIGIN[1]
    return float(GRAVITY * heights.sum() + 0.5 * (particles.v.to_numpy() ** 2).sum())


def is_stable(dt):
    """Yielding hides a step that is too long as a rattle, which spoils the flow. So this asks it of an elastic column."""
    reset()
    before = energy()
    for _ in range(8):
        for _ in range(25):
            step(dt, False)
        if not energy() < 1.001 * before:
            return False
    return True


def run(steps_a_frame):
    """Returns the wall and CPU seconds, or nothing as soon as the sand has gained energy."""
    reset()
    least = energy()
    slack = 0.02 * least
    wall = cpu = 0
    for _ in range(settings["frames"]):
        wall_before, cpu_before = time.perf_counter(), time.process_time()
        for _ in range(steps_a_frame):
            step(1 / settings["fps"] / steps_a_frame, True)
        ti.sync()
        wall += time.perf_counter() - wall_before
        cpu += time.process_time() - cpu_before
        now = energy()
        if not now < least + slack:
            return None
        least = min(least, now)
    return {"wall": wall, "cpu": cpu}


def main():
    crossing = DX / math.sqrt((LAMBDA + 2 * MU) / settings["density"])
    for tenths in range(24, 0, -1):
        steps_a_frame = math.ceil(10 / (tenths * crossing * settings["fps"]))
        times = is_stable(1 / settings["fps"] / steps_a_frame) and run(steps_a_frame)
        if times:
            (particles.x.to_numpy() - ORIGIN).tofile(sys.argv[3])
            backend = ti.lang.impl.current_cfg().arch.name
            print(json.dumps({**times, "stepsAFrame": steps_a_frame, "courant": tenths / 10, "backend": backend}))
            return
    sys.exit("No step was stable.")


main()
