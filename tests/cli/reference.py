"""One step of the flock over all pairs, in doubles, straight from the equations in docs/flocking.md."""
import numpy as np

FALLOFFS = {"flat": lambda d, r: np.ones_like(d), "linear": lambda d, r: 1 - d / r, "offset": lambda d, r: d,
            "arch": lambda d, r: d * (r - d), "inverse_square": lambda d, r: 1 / d ** 2}
MODEL_FALLOFFS = {"reynolds": "flat", "linear": "arch", "unit": "inverse_square", "predictive": "linear", "zones": "flat", "starling": "linear"}


def length(x):
    return np.linalg.norm(x, axis=-1)


def unit(x):
    return x / length(x) if length(x) > 1e-9 else 0 * x


def limit(x, most):
    return x * most / length(x) if length(x) > most else x


def at_place(value, share):
    """A species with plain numbers for those that are mapped, all by x, and its radii scaled."""
    if not isinstance(value, dict):
        return value
    if "by" in value:
        return value["range"][0] + (value["range"][1] - value["range"][0]) * np.clip(share, 0, 1)
    plain = {key: at_place(inner, share) for key, inner in value.items()}
    for rule in plain.values():
        if isinstance(rule, dict) and rule.get("radius", "all") != "all":
            rule["radius"] *= plain.get("scale", 1)
    return plain


class Boid:
    def __init__(self, preset, kinds, positions, velocities, index):
        self.species = at_place(preset["species"][kinds[index]], positions[index, 0] / preset["world"]["size"][0])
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
        cap = self.species.get("neighbors", 7 if self.model == "starling" else 0)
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

    def avoided(self):
        return self.seen & np.isin(self.kinds, self.species.get("avoid", {}).get("species", []))

    def apart(self):
        """For separation and avoiding: the weight, whether anybody is near, and the sum of their pushes."""
        for name, whom in (("separation", self.counted), ("avoid", self.avoided())):
            if name in self.species:
                near, _, push = self.pushes(whom, self.species[name]["radius"], self.falloff)
                yield self.species[name]["weight"], near.any(), push

    def mean_unit(self, vectors, whom):
        return np.mean([unit(vector) for vector in vectors[whom]], 0) if whom.any() else np.zeros(3)

    def zones(self):
        species, heading, apart = self.species, unit(self.v), list(self.apart())
        second = self.counted & (self.distances < species["alignment"]["radius"])
        third = self.counted & ~second & (self.distances < species["cohesion"]["radius"])
        wish = sum(weight * push for weight, _, push in apart) if any(anybody for _, anybody, _ in apart) else (
            species["alignment"]["weight"] * unit(self.mean_unit(self.velocities, second)) + species["cohesion"]["weight"] * unit(self.mean_unit(self.offsets, third)))
        social = min(species.get("social", 1), 1)
        wish = unit((1 - social) * heading + social * unit(wish))
        angle = min(np.arccos(np.clip(heading @ wish, -1, 1)), np.radians(species["turn"])) if wish.any() else 0
        return (np.cos(angle) * heading + np.sin(angle) * unit(wish - (heading @ wish) * heading)) * species["speed"]["max"] - self.v

    def starling(self):
        species, centre = self.species, self.mean_unit(self.offsets, self.counted)
        along = limit(4 * (self.mean_unit(self.velocities, self.counted) - unit(self.v)), 1) * self.counted.any()
        rules = sum(weight * limit(push, 1) for weight, _, push in self.apart()) + species["alignment"]["weight"] * along + species["cohesion"]["weight"] * length(centre) * centre
        return species["force"] * rules + 0.02 * ((species["speed"]["min"] + species["speed"]["max"]) / 2 - length(self.v)) * unit(self.v)

    def rules(self):
        species, a = self.species, np.zeros(3)
        if "separation" in species:
            a += self.keep_apart(species["separation"], self.counted)
        if "avoid" in species:
            a += self.keep_apart(species["avoid"], self.avoided())
        a += sum(self.follow(name) for name in ("alignment", "cohesion") if name in species)
        return limit(a, species["speed"]["max"] ** 2 / species["turn_radius"]) if self.model == "predictive" else a

    def next_velocity(self):
        species, zones = self.species, self.model == "zones"
        a = np.zeros(3) if zones else self.starling() if self.model == "starling" else self.rules()
        if "flee" in species:
            rule = species["flee"]
            a += rule["weight"] * self.pushes(self.others & np.isin(self.kinds, rule["species"]), rule["radius"], rule["falloff"])[2]
        if "chase" in species:
            prey = np.where(self.others & np.isin(self.kinds, species["chase"]["species"]), self.distances, np.inf)
            a += species["chase"]["weight"] * unit(self.offsets[prey.argmin()])
        v = self.v + species.get("social", 1) * a + (self.zones() if zones else 0)
        return unit(v) * np.clip(length(v), species["speed"]["max" if zones else "min"], species["speed"]["max"])


def next_velocities(preset, positions, velocities):
    kinds = np.array([name for name, species in preset["species"].items() for _ in range(species["count"])])
    return np.array([Boid(preset, kinds, positions, velocities, index).next_velocity() for index in range(len(kinds))])
