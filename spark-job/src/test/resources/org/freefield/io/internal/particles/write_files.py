"""Writes the files in this folder with h5py and NumPy. The tests hold the same formulas."""

import h5py
import numpy as np

for part in (0, 1):
    with h5py.File(f"snap.{part}.hdf5", "w") as f:
        f.create_group("Header").attrs.update(
            NumFilesPerSnapshot=2,
            NumPart_Total=np.array([0, 10, 0, 0, 0, 5], "u4"),
            MassTable=[0, 0.25, 0, 0, 0, 0],
            BoxSize=100.0,
            Redshift=2.0,
        )
        n = np.arange(5) + 5 * part
        places = np.stack([n, n + 0.5, -n], axis=1)
        # One file has a chunk for each column, as h5py cuts large arrays.
        chunks = (2, 1) if part else (2, 3)
        f.create_dataset("PartType1/Coordinates", data=places, dtype="f4", chunks=chunks, compression="gzip")
        # As a double, this would be a signalling NaN.
        f["PartType1/ParticleIDs"] = (np.uint64(0xFFF0000000000001) + n.astype("u8")).astype(">u8")
        if part:
            f["PartType5/Coordinates"] = 2.0 * places
            f["PartType5/DynamicalMasses"] = 1.0 * n
            f["PartType5/Velocities"] = 3.0 * places
            f["PartType5/Names"] = np.array([b"a"] * 5)


def component(group, name, value, unit=1.0, **attributes):
    if np.ndim(value):
        node = group.create_dataset(name, data=value)
    else:
        node = group.create_group(name)
        node.attrs.update(value=value, shape=np.array([3], "u8"))
    node.attrs.update(unitSI=unit, **attributes)


with h5py.File("openpmd.h5", "w") as f:
    f.attrs.update(openPMD=np.bytes_("1.1.0"), particlesPath=np.bytes_("particles/"))
    n = np.arange(3)
    for name, macro in (("electrons", 0), ("ions", 1)):
        species = f.create_group(f"data/7/particles/{name}")
        component(species, "position/x", n / 4, 0.5)
        component(species, "position/z", 3.0)
        component(species, "positionOffset/x", n.astype("i8"), 2.0)
        component(species, "weighting", 10.0 * (n + 1))
        component(species, "charge", -1.0, 0.5, macroWeighted=macro, weightingPower=1.0)
        component(species, "mass", 1.0 + n, macroWeighted=macro, weightingPower=2.0)
    component(species, "momentum/x", 1.0 * n, 4.0)
    component(species, "id", 2**60 + n)

n = np.arange(3)
rows = np.stack([n, n + 10, n + 20, n + 30], axis=1)
np.save("rows.npy", rows.astype("<f4"))
np.save("fortran.npy", np.asfortranarray(rows.astype(">i8")))
np.save("plane.npy", rows[:, :2].astype("u1"))
np.save("columns.npy", np.zeros((3, 5)))
records = np.zeros(3, np.dtype([("m", "i2"), ("id", "i8"), ("r", ">f4", 3)], align=True))
records["m"], records["id"], records["r"] = n + 30, -(2**60) - n, rows[:, :3]
np.save("records.npy", records)
