"""The modelled listener of docs/direction.md in vectorised numpy, apart from the product.

It takes a job as JSON on standard input. The job's file holds the spectra at each person's ears, so this is spared the
interpolation of the heads. What each person knows of their own head is worked out once, and is not timed.
"""
import json
import statistics
import sys
import time

import numpy as np

CENTRES = (10 ** (np.arange(6, 40) / 21.4) - 1) / 0.00437
PHASE_BANDS, SURE_BANDS, FIRST = (CENTRES <= 1400).sum(), (CENTRES <= 450).sum(), (CENTRES <= 690).sum()
POLAR = -45 + 11.25 * np.arange(25)
TAU = 2 * np.pi


def gammatones(f):
    away = (f[:, None] - CENTRES) / (1.019 * 24.7 * (1 + 0.00437 * CENTRES))
    return (1 + away**2) ** -4 * np.gradient(f)[:, None]


def cues(ears, bands):
    """Band powers [..., ear, band] and interaural phases [..., band], from spectra [..., ear, frequency]."""
    cross = ears[..., 0, :] * ears[..., 1, :].conj()
    low = bands[:, :PHASE_BANDS]
    return (ears.real**2 + ears.imag**2) @ bands, np.arctan2(cross.imag @ low, cross.real @ low)


def rises(powers):
    return np.maximum(np.diff(10 * np.log10(powers[..., FIRST:])), 0)


class Listeners:
    def __init__(self, laterals, level, rings, bands):
        """`level` is [person, lateral, ear, f] from -90 to 90 degrees, and `rings` [person, lateral, polar, ear, f]."""
        self.laterals = laterals
        self.sines = np.sin(np.radians(np.r_[-90, laterals, 90]))
        phases, middle = cues(level, bands)[1].transpose(0, 2, 1), len(self.sines) // 2
        self.phases = np.concatenate([np.unwrap(phases[..., middle::-1])[..., :0:-1], np.unwrap(phases[..., middle:])], -1)
        self.rises = rises(rings @ bands)
        steps = (POLAR[:, None] - POLAR + 180) % 360 - 180
        self.scatter = np.exp(-0.5 * (steps / (17 / np.cos(np.radians(laterals)))[:, None, None]) ** 2)

    def fit(self, phases, own, expected):
        """The sine that fits in each band, for phases [person, channel, band] and own [person, 1, band, lateral]."""
        place = np.interp(expected, self.sines, np.arange(len(self.sines)))[..., None, None]
        below = np.minimum(place.astype(int), len(self.sines) - 2)
        a, b = (np.take_along_axis(own, below + i, -1) for i in (0, 1))
        near = a + (place - below) * (b - a)
        phases = phases[..., None] + TAU * np.round((near - phases[..., None]) / TAU)
        along = (phases - own[..., :-1]) / np.diff(own)
        sines = self.sines[:-1] + along * np.diff(self.sines)
        fits = (along >= 0) & (along <= 1)
        inner = np.take_along_axis(sines, np.where(fits, np.abs(sines), 9).argmin(-1)[..., None], -1)[..., 0]
        return np.where(fits.any(-1), inner, self.sines[np.abs(own - phases).argmin(-1)])

    def locate(self, powers, phases):
        own = self.phases[:, None]
        sure = self.fit(phases[..., :SURE_BANDS], own[:, :, :SURE_BANDS], np.zeros(phases.shape[:2]))
        rest = self.fit(phases[..., SURE_BANDS:], own[:, :, SURE_BANDS:], np.median(sure, -1))
        lateral = np.degrees(np.arcsin(np.median(np.concatenate([sure, rest], -1), -1)))
        who, ring = np.arange(len(lateral))[:, None], np.abs(self.laterals - lateral[..., None]).argmin(-1)
        distance = np.abs(self.rises[who, ring] - rises(powers)[:, :, None]).mean(-1)
        similarity = 1 / (1 + np.exp(6 * (distance - 0.5)))
        left = 1 / (1 + np.exp(-lateral / 13))[..., None]
        both = left * similarity[..., 0] + (1 - left) * similarity[..., 1]
        chances = (self.scatter[ring] @ both[..., None])[..., 0]
        return lateral, chances / chances.sum(-1, keepdims=True)


def error(lateral, chances, meant):
    y, across, polar = np.sin(np.radians(lateral))[..., None], np.cos(np.radians(lateral))[..., None], np.radians(POLAR)
    cosine = y * meant[:, 1:2] + across * (np.cos(polar) * meant[:, :1] + np.sin(polar) * meant[:, 2:])
    return (chances * np.degrees(np.arccos(np.clip(cosine, -1, 1)))).sum(-1).mean(0)


def judge(listeners, plant, filters, real, meant, bands):
    powers, phases = cues(np.einsum("pemf,mnf->pnef", plant, filters), bands)
    real_powers, real_phases = cues(real, bands)
    lateral, chances = listeners.locate(powers, phases)
    return {
        "lateralDeg": np.median(lateral, 0),
        "behind": (chances @ ((1 + np.sign(POLAR - 90)) / 2)).mean(0),
        "errorDeg": error(lateral, chances, meant),
        "realErrorDeg": error(*listeners.locate(real_powers, real_phases), meant),
        "toneErrorDb": np.median((10 * np.log10(powers.sum(2) / real_powers.sum(2))).std(-1), 0),
    }


def main():
    job = json.load(sys.stdin)
    f, laterals, meant = (np.array(job[name]) for name in ["frequencies", "laterals", "meant"])
    people, channels, bands = job["people"], len(meant), gammatones(f)
    parts = np.fromfile(job["file"], np.float32).reshape(-1, 2, len(f))
    spectra = parts[:, 0] + 1j * parts[:, 1].astype(float)
    filters, own = np.split(spectra, [job["outputs"] * channels])
    sizes = np.cumsum([2 * job["outputs"], 2 * channels, 2 * (len(laterals) + 2)])
    plant, real, level, rings = np.split(own.reshape(people, -1, len(f)), sizes, 1)
    by_ear = lambda array, *shape: np.ascontiguousarray(array.reshape(people, *shape, 2, len(f)))
    listeners = Listeners(laterals, by_ear(level, -1), np.abs(by_ear(rings, -1, len(POLAR))) ** 2, bands)
    arguments = plant.reshape(people, 2, -1, len(f)).copy(), filters.reshape(-1, channels, len(f)), by_ear(real, -1), meant, bands
    times = []
    for _ in range(job["runs"]):
        start = time.process_time()
        result = judge(listeners, *arguments)
        times.append(time.process_time() - start)
    json.dump({"seconds": statistics.median(times), **{key: v.tolist() for key, v in result.items()}}, sys.stdout)


main()
