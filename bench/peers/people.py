"""Judges KEMAR's exact filters on measured people, in vectorised numpy with closed forms, apart from the product.

It takes a job as JSON on standard input, and prints the figures and the median processor time. Loading is not timed.
The loudspeakers are level with the ears, and the band starts at 300 Hz or above, where the data is used alone.
The heads are not equalised, so the tone costs what the product's does, but only the separations can be compared.
"""
import json
import statistics
import sys
import time

import h5py
import numpy as np

from model import C, ByHand, Kemar, on_arc, way_gains

SIZE = 8192


class People:
    """The horizontal ring of each file, with each ear's delay taken out. All files share one grid and rate."""

    def __init__(self, paths):
        rings = []
        for path in paths:
            with h5py.File(path) as file:
                azimuths, elevations = file["SourcePosition"][:, :2].T
                self.rate = float(np.ravel(file["Data.SamplingRate"])[0])
                azimuths = (azimuths + 180) % 360 - 180
                ring = np.flatnonzero(np.abs(elevations) < 0.01)
                ring = ring[np.argsort(azimuths[ring])]
                delays = np.broadcast_to(file["Data.Delay"][:], (len(azimuths), 2))[ring]
                rings.append((file["Data.IR"][:][ring].astype(float), delays))
        self.azimuths, self.tables = azimuths[ring], {}
        responses, delays = map(np.array, zip(*rings))
        size = np.abs(responses)
        threshold = 0.2 * size.max(-1, keepdims=True)
        at = (size >= threshold).argmax(-1)[..., None]
        before, after = np.take_along_axis(size, at - 1, -1), np.take_along_axis(size, at, -1)
        onsets = (at - 1 + (threshold - before) / (after - before))[..., 0]
        self.delays = (onsets + delays) / self.rate
        self.spectra = np.fft.rfft(responses, SIZE) * np.exp(2j * np.pi * np.fft.rfftfreq(SIZE) * onsets[..., None])

    def on_axis(self, f):
        """The ring's spectra and their magnitudes at these frequencies. They are kept, as the product keeps its own."""
        key = f.tobytes()
        if key not in self.tables:
            bins = f * SIZE / self.rate
            below = bins.astype(int)
            ring = self.spectra[..., below] * (1 - bins % 1) + self.spectra[..., below + 1] * (bins % 1)
            self.tables[key] = np.ascontiguousarray(ring), np.ascontiguousarray(np.abs(ring))
        return self.tables[key]

    def __call__(self, x, y, f):
        """G as [person, pose, loudspeaker, ear, frequency], for places [person, pose, loudspeaker] in each head's axes."""
        steps = np.interp(np.degrees(np.arctan2(y, x)), self.azimuths, np.arange(len(self.azimuths)))
        a = steps.astype(int)
        t = (steps - a)[..., None]
        (ring, sizes), who = self.on_axis(f), np.arange(len(x))[:, None, None]
        r = np.hypot(x, y)[..., None]
        delay = self.delays[who, a] * (1 - t) + self.delays[who, a + 1] * t + r / C
        t = t[..., None]
        mixed = ring[who, a] * (1 - t) + ring[who, a + 1] * t
        size = sizes[who, a] * (1 - t) + sizes[who, a + 1] * t
        gain = size / np.sqrt(0.9 * (mixed.real**2 + mixed.imag**2) + 0.1 * size**2) / r[..., None]
        return mixed * gain * np.exp(-2j * np.pi * f * delay[..., None])


def heard(kemar, people, spans, crossovers, f, poses):
    """The power of R as [person, pose, ear, input, frequency]. A pose is metres forwards and left, and degrees of turn."""
    x, y = on_arc(np.stack([spans / 2, -spans / 2], -1).ravel())
    gains = way_gains(crossovers, f)
    inverse = ByHand.inverse((kemar(x, y, f).reshape(len(f), 2, -1, 2) * gains[:, None, :, None]).sum(2))
    dx, dy, turn = x - poses[..., :1], y - poses[..., 1:2], np.radians(poses[..., 2:])
    plant = people(dx * np.cos(turn) + dy * np.sin(turn), dy * np.cos(turn) - dx * np.sin(turn), f)
    sides = (plant.reshape(*poses.shape[:2], -1, 2, 2, len(f)) * gains.T[:, None, None]).sum(2)
    h = inverse.transpose(1, 2, 0)
    ears = sides[:, :, 0, :, None] * h[0] + sides[:, :, 1, :, None] * h[1]
    return ears.real**2 + ears.imag**2


def separation(power):
    worse = np.minimum(power[..., 0, 0, :] / power[..., 1, 0, :], power[..., 1, 1, :] / power[..., 0, 1, :])
    return 10 * np.log10(worse)


def tone(power, f):
    """Each person's level in dB at the wanted ears, over a sliding third of an octave, less its mean."""
    wanted = (power[..., 0, 0, :] + power[..., 1, 1, :]) / 2
    sums = np.cumsum(wanted, -1) - wanted / 2
    steps, half = np.arange(len(f)), np.log(2) / 6 / np.log(f[1] / f[0])
    low, high = np.maximum(steps - half, 0), np.minimum(steps + half, len(f) - 1)
    up_to = lambda x: sums[..., x.astype(int)] * (1 - x % 1) + sums[..., np.ceil(x).astype(int)] * (x % 1)
    level = 10 * np.log10((up_to(high) - up_to(low)) / (high - low))
    return level - level.mean(-1, keepdims=True)


def judge(kemar, people, spans, crossovers, band, poses):
    seated = np.zeros((len(poses), 1, 3))
    f = np.geomspace(*band, 384)
    still = heard(kemar, people, spans, crossovers, f, seated)[:, 0]
    curves, tones = separation(still), tone(still, f)
    swayed = separation(heard(kemar, people, spans, crossovers, np.geomspace(*band, 96), poses))
    each = np.minimum(curves, 30).mean(-1)
    return {
        "each": each,
        "separationDb": np.percentile(each, [10, 50, 90]),
        "withSwayDb": np.percentile(np.minimum(swayed, 30).mean(-1), [10, 50, 90]),
        "bands": np.percentile(curves, [10, 50, 90], axis=0),
        "toneErrorDb": np.percentile(tones.std(-1), [10, 50, 90]),
        "toneBands": np.percentile(tones, [10, 50, 90], axis=0),
    }


def main():
    job = json.load(sys.stdin)
    heads = Kemar(), People(job["files"])
    arguments = [np.array(job[name], float) for name in ["spans", "crossovers", "band", "poses"]]
    times = []
    for _ in range(job["runs"]):
        start = time.process_time()
        result = judge(*heads, *arguments)
        times.append(time.process_time() - start)
    json.dump({"seconds": statistics.median(times), **{key: v.tolist() for key, v in result.items()}}, sys.stdout)


main()
