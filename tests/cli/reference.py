"""One step of the flock over all pairs, in doubles, straight from the equations in docs/flocking.md."""
import numpy as np

FALLOFFS = {"flat": lambda d, r: np.ones_like(d), "linear": lambda d, r: 1 - d / r, "offset": lambda d, r: d,
            "arch": lambda d, r: d * (r - d), "inverse_square": lambda d, r: 1 / d ** 2}
MODEL_FALLOFFS = {"reynolds": "flat", "linear": "arch", "unit": "inverse_square", "predictive": "linear"}


def length(x):
    return np.linalg.norm(x, axis=-1)


def unit(x):
    return x / length(x) if length(x) > 1e-9 else 0 * x


def limit(x, most):
    return x * most / length(x) if length(x) > most else x


class Boid:
    def __init__(self, preset, kinds, positions, velocities, index):
        self.species = preset["species"][kinds[index]]
        self.model = self.species["model"]
        self.falloff = self.species.get("separation", {}).get("falloff", MODEL_FALLOFFS[self.model])
        self.kinds, self.velocities, self.v = kinds, velocities, velocities[index]
        self.plain = self.offsets = positions - positions[index]
        if preset["world"]["boundary"]["kind"] == "wrap":
            size = np.array((preset["world"]["size"] + [1])[:3])
            self.offsets = self.plain - size * np.round(self.plain / size)
        self.distances = length(self.offsets)
        self.others = np.arange(len(kinds)) != index
        cosine = np.cos(np.radians(self.species.get("view", 360) / 2))
        self.seen = self.others & (self.offsets @ self.v >= cosine * length(self.v) * self.distances - 1e-12)
        self.kin = self.others & (kinds == kinds[index])
        self.counted = self.kin & self.seen
        cap = self.species.get("neighbors", 0)
        if 0 < cap < self.counted.sum():
            self.counted &= self.distances <= np.sort(self.distances[self.counted])[cap - 1]

    def pushes(self, whom, radius, falloff):
        near = whom & (self.distances < radius)
        weights = FALLOFFS[falloff](self.distances[near], radius)[:, None]
        return near, weights, (-self.offsets[near] / self.distances[near, None] * weights).sum(0)

    def steer(self, wish):
        return limit(unit(wish) * self.species["speed"]["max"] - self.v, self.species["force"]) if length(wish) > 1e-9 else 0 * wish

    def aim(self, offset, velocity):
        time = self.species["lookahead"]
        return 2 * (offset + (velocity - self.v) * time) / time ** 2

    def keep_apart(self, rule, whom):
        near, weights, push = self.pushes(whom, rule["radius"], self.falloff)
        if not near.any():
            return 0
        if self.model == "predictive":
            push = self.aim(-(weights * self.offsets[near]).sum(0) / weights.sum(), (weights * self.velocities[near]).sum(0) / weights.sum())
        return rule["weight"] * {"reynolds": self.steer, "unit": unit}.get(self.model, lambda x: x)(push)

    def follow(self, name):
        rule = self.species[name]
        everyone = rule["radius"] == "all"
        near = self.kin if everyone else self.counted & (self.distances < rule["radius"])
        if not near.any():
            return 0
        if self.model == "linear":
            near = near | ~self.others
        centre, velocity = (self.plain if everyone else self.offsets)[near].mean(0), self.velocities[near].mean(0)
        if self.model == "predictive":
            return rule["weight"] * self.aim(centre, velocity)
        if self.model == "linear":
            return rule["weight"] * (velocity - self.v if name == "alignment" else centre)
        return rule["weight"] * (self.steer if self.model == "reynolds" else unit)(velocity if name == "alignment" else centre)

    def next_velocity(self):
        species, a = self.species, np.zeros(3)
        if "separation" in species:
            a += self.keep_apart(species["separation"], self.counted)
        if "avoid" in species:
            a += self.keep_apart(species["avoid"], self.seen & np.isin(self.kinds, species["avoid"]["species"]))
        a += sum(self.follow(name) for name in ("alignment", "cohesion") if name in species)
        if self.model == "predictive":
            a = limit(a, species["speed"]["max"] ** 2 / species["turn_radius"])
        if "flee" in species:
            rule = species["flee"]
            a += rule["weight"] * self.pushes(self.others & np.isin(self.kinds, rule["species"]), rule["radius"], rule["falloff"])[2]
        if "chase" in species:
            prey = np.where(self.others & np.isin(self.kinds, species["chase"]["species"]), self.distances, np.inf)
            a += species["chase"]["weight"] * unit(self.offsets[prey.argmin()])
        v = self.v + a
        return unit(v) * np.clip(length(v), species["speed"]["min"], species["speed"]["max"])


def next_velocities(preset, positions, velocities):
    kinds = np.array([name for name, species in preset["species"].items() for _ in range(species["count"])])
    return np.array([Boid(preset, kinds, positions, velocities, index).next_velocity() for index in range(len(kinds))])
