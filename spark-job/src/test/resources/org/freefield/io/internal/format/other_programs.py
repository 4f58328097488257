"""The other side of OtherProgramsTest. Works in the current folder.

write: makes files with VTK, h5py, netCDF4 and NumPy, and lists them in cases.json.
       Its plain.h5 and chunked.h5 are the two that lie beside this script.
read:  opens our files with VTK, ASE, GridDataFormats and NumPy.
"""
import itertools
import json
import sys
import zlib

try:
    import gridData
    import h5py
    import netCDF4
    import numpy as np
    from ase.io.cube import read_cube
    from ase.units import Bohr
    from vtkmodules.util import numpy_support
    from vtkmodules.vtkCommonDataModel import vtkImageData
    from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLImageDataWriter
except ImportError as missing:
    print(missing)
    sys.exit(77)

RHO = np.random.default_rng(1).normal(size=(13, 10, 9))
SPACING = [0.5, 0.25, 2]
ORIGIN = [-1, 2, 3]
cases = []


def expect(file, values, spacing=None, origin=None, column=None, remark=""):
    name = f"right-{len(cases)}.npy"
    np.save(name, np.ascontiguousarray(values, dtype=float))
    cases.append(dict(file=file, column=column, values=name, spacing=spacing, origin=origin, remark=remark))


def refuse(file, refusal, column=None):
    cases.append(dict(file=file, column=column, refusal=refusal))


def image(values, cells=False):
    data = vtkImageData()
    data.SetDimensions(*(n + cells for n in values.shape))
    data.SetSpacing(*SPACING)
    data.SetOrigin(*ORIGIN)
    arrays = data.GetCellData() if cells else data.GetPointData()
    for name, array in ("before", np.ones(values.shape)), ("rho", values), ("after", np.ones(values.shape)):
        wrapped = numpy_support.numpy_to_vtk(array.ravel(order="F"), deep=True)
        wrapped.SetName(name)
        arrays.AddArray(wrapped)
    arrays.SetActiveScalars("rho")
    return data


def save_image(file, data, *settings):
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(data)
    writer.SetFileName(file)
    writer.SetBlockSize(1040)
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()


def write_images():
    modes = [["SetDataModeToAscii"], ["SetDataModeToBinary"], ["EncodeAppendedDataOn"], ["EncodeAppendedDataOff"]]
    for n, (mode, packer, counts, order, cells) in enumerate(
        itertools.product(
            modes, ["None", "ZLib", "LZ4", "LZMA"], ["UInt32", "UInt64"], ["Little", "Big"], [False, True]
        )
    ):
        values = (np.abs(RHO) * 30).astype(["f8", "f4", "i2", "u1", "i8"][n % 5])
        file = f"{mode[0]}-{packer}-{counts}-{order}-{cells}.vti"
        settings = "SetCompressorTypeTo" + packer, "SetHeaderTypeTo" + counts, f"SetByteOrderTo{order}Endian"
        save_image(file, image(values, cells), *mode, *settings)
        origin = [first + cells * step / 2 for first, step in zip(ORIGIN, SPACING)]
        expect(file, values, SPACING, origin, remark="--values" if cells else "")

    # The first index runs along y, and the second backwards along x.
    turned = image(RHO)
    turned.SetExtent(2, 14, 1, 10, 0, 8)
    turned.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    corner = [0.0] * 3
    turned.TransformIndexToPhysicalPoint(2, 10, 0, corner)
    save_image("turned.vti", turned)
    expect("turned.vti", RHO.transpose(1, 0, 2)[::-1], [0.25, 0.5, 2], corner, remark="backwards along x")


def write_archives():
    for save, order in itertools.product([np.savez, np.savez_compressed], "CF"):
        file = f"{save.__name__}-{order}.npz"
        save(file, time=1.5, label="run", rho=np.asarray(RHO, order=order))
        expect(file, RHO)


def write_layouts(version):
    filters = dict(
        plain={},
        chunks=dict(chunks=(4, 3, 5)),
        single=dict(chunks=RHO.shape, compression="gzip"),
        many=dict(chunks=(1, 1, 1)),
        gzip=dict(chunks=(4, 3, 5), compression="gzip", shuffle=True, fletcher32=True),
        checked=dict(chunks=(4, 3, 5), shuffle=True, fletcher32=True),
        lzf=dict(chunks=(4, 3, 5), compression="lzf", fletcher32=True),
        roomy=dict(chunks=(4, 3, 5), maxshape=(20, 30, 40)),
        first=dict(chunks=(4, 3, 5), maxshape=(None, 10, 9), compression="gzip"),
        last=dict(chunks=(4, 3, 5), maxshape=(13, 10, None)),
        both=dict(chunks=(4, 3, 5), maxshape=(None, 10, None), compression="gzip"),
    )
    for name, options in filters.items():
        for code in "<f8", ">f4", "<f2", ">i2", "u1", "?":
            values = np.abs(RHO * 9).astype(code) * (np.arange(13) > 3).reshape(-1, 1, 1)
            file = f"{version}-{name}-{code[-2:].strip('?')}.h5"
            with h5py.File(file, "w", libver=version, userblock_size=512 * (code == ">f4")) as out:
                out.create_dataset("fields/rho", data=values, dtype=code, **options)
            expect(file, values)

    with h5py.File(f"{version}.h5", "w", libver=version) as out:
        out.create_dataset("sparse", RHO.shape, ">f8", chunks=(4, 5, 9), fillvalue=7)[8:] = RHO[8:]
        growing = out.create_dataset("gaps", RHO.shape, "f8", chunks=(1, 5, 9), maxshape=(None, 10, 9))
        growing[0], growing[8:] = RHO[0], RHO[8:]
        out.create_dataset("step", data=RHO[None], chunks=(3, 4, 4, 4), maxshape=(None, None, 10, 9))
        layout = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        layout.set_layout(h5py.h5d.COMPACT)
        out.create_dataset("compact", data=RHO[0], dcpl=layout)
        out.create_dataset("skipped", (9,), "f8", compression="gzip").id.write_direct_chunk(
            (0,), RHO[0, 0].tobytes(), filter_mask=1
        )
        out.create_dataset("bomb", (9,), "f8", compression="gzip").id.write_direct_chunk(
            (0,), zlib.compress(bytes(1 << 24))
        )
        out.create_dataset("boast", (500, 500, 500), "f8", chunks=(500, 500, 500), compression="gzip")
        out["boast"].id.write_direct_chunk((0, 0, 0), zlib.compress(bytes(8)))
        out.create_dataset("sum", (9,), "f8", fletcher32=True).id.write_direct_chunk((0,), bytes(75) + b"x")
        out.create_dataset("vast", (10**4,) * 3, "f8", chunks=(4, 4, 4), maxshape=(None,) * 3)[0, 0, 0] = 1
        out.create_dataset("unwritten", (10**3,) * 3, "f8")
        out.create_dataset("rounded", data=RHO, scaleoffset=2)
        out["series"], out["complex"] = np.zeros((2, 2, 2, 2)), RHO * 1j
        out["soft"], out["loop"], out["cycle"] = h5py.SoftLink("/step"), h5py.SoftLink("/loop"), out["/"]
        out["outside"] = h5py.ExternalLink("plain.h5", "/")
        out["detour"] = h5py.SoftLink("/outside/rho")
    file = f"{version}.h5"
    tail = (np.arange(13) >= 8).reshape(-1, 1, 1)
    expect(file, np.where(tail, RHO, 7), column="sparse", remark="4 of the 8 chunks")
    if version == "latest":
        refuse(file, "h5repack", "gaps")
    for column, values in ("step", RHO), ("/soft", RHO), ("compact", RHO[0]), ("skipped", RHO[0, 0]):
        expect(file, values, column=column)
    for column, refusal in {
        None: "pick one of",
        "bomb": "inflate past",
        "boast": "cannot hold",
        "sum": "checksum",
        "vast": "less than a thousandth",
        "unwritten": "no value was ever written",
        "rounded": "scaleoffset",
        "series": "4 axes",
        "complex": "does not hold",
        "loop": "not among",
        "outside/rho": "links to another file",
        "detour": "links to another file",
    }.items():
        refuse(file, refusal, column)


def write_hdf5():
    for file, options in ("plain.h5", {}), ("chunked.h5", dict(chunks=(2, 4, 3), compression="gzip", shuffle=True)):
        with h5py.File(file, "w") as out:
            out.create_dataset("rho", data=np.arange(60, dtype="f4").reshape(3, 4, 5), track_times=False, **options)
    write_layouts("earliest")
    write_layouts("latest")
    with h5py.File("virtual.h5", "w") as out:
        layout = h5py.VirtualLayout((3, 4, 5), "f4")
        layout[:] = h5py.VirtualSource("plain.h5", "rho", (3, 4, 5))
        out.create_virtual_dataset("rho", layout)
    with h5py.File("external.h5", "w") as out:
        out.create_dataset("rho", (8,), "u1", external=[("plain.h5", 0, 8)])
    refuse("virtual.h5", "not supported")
    refuse("external.h5", "not supported")


def write_meshes():
    for order, labels in itertools.product("CF", ["xyz", "zyx", "yzx"]):
        file = f"mesh-{order}-{labels}.h5"
        axes = ["xyz".index(label) for label in labels]
        with h5py.File(file, "w") as out:
            out.attrs.update(openPMD=np.bytes_("1.1.0"), particlesPath=np.bytes_("particles/"))
            out["data/0/particles/ions/position/x"] = np.zeros(5)
            record = out.create_group("data/0/meshes/J")
            record["x"] = RHO.transpose(axes if order == "C" else axes[::-1])
            record.attrs.update(
                dataOrder=np.bytes_(order),
                geometry=np.bytes_("cartesian"),
                axisLabels=np.array(list(labels), "S"),
                gridSpacing=np.take(SPACING, axes).astype("f4"),
                gridGlobalOffset=np.take(ORIGIN, axes).astype(float),
                gridUnitSI=0.125,
            )
            record["x"].attrs.update(unitSI=4.0, position=np.take([0.5, 0, 0.75], axes).astype(np.longdouble))
        expect(file, 4 * RHO, [0.0625, 0.03125, 0.25], [-0.09375, 0.25, 0.5625], remark="multiplied by 4")
    with h5py.File("modes.h5", "w") as out:
        out["rho"] = RHO
        out["rho"].attrs.update(geometry="thetaMode", axisLabels=["r", "z"], gridSpacing=[1.0, 1.0])
    refuse("modes.h5", "thetaMode")


def write_netcdf():
    def create(file, names, x):
        out = netCDF4.Dataset(file, "w")
        out.createDimension("time", None)
        for name, places in zip(names, [3 + 2 * np.arange(9), 2 + 0.25 * np.arange(10)[::-1], x]):
            out.createDimension(name, len(places))
            out.createVariable(name, "f4", name)[:] = places
        return out

    even = -1 + 0.5 * np.arange(13)
    stored = np.ma.masked_greater(RHO, 1).T[:, ::-1]
    with create("masked.nc", "zyx", even) as out:
        options = dict(zlib=True, fletcher32=True, chunksizes=(2, 4, 4, 4), fill_value=-999)
        out.createVariable("rho", "f8", ("time", *"zyx"), **options)[0] = stored
    with create("unfilled.nc", "zyx", even) as out:
        out.createGroup("model").createVariable("rho", "f8", tuple("zyx"))[:] = stored
    with create("packed.nc", "ZYX", even) as out:
        packed = out.createVariable("rho", "i2", tuple("ZYX"))
        packed.scale_factor, packed.add_offset = 0.125, 1.0
        packed[:] = stored
    for file, path in ("masked.nc", "rho"), ("unfilled.nc", "model/rho"), ("packed.nc", "rho"):
        with netCDF4.Dataset(file) as back:
            expect(file, back[path][:].squeeze().filled(np.nan)[:, ::-1].T, SPACING, ORIGIN)
    with create("stretched.nc", "zyx", np.arange(13) ** 2) as out:
        out.createVariable("rho", "f8", tuple("zyx"))[:] = RHO.T[:, ::-1]
    expect("stretched.nc", RHO, remark="x is not evenly spaced")
    with create("globe.nc", ["depth", "lat", "lon"], even) as out:
        out.createVariable("rho", "f8", ("depth", "lat", "lon"))[:] = RHO.T
    expect("globe.nc", RHO.T, remark="'depth, lat, lon'")
    with h5py.File("marked.h5", "w") as out:
        out["rho"] = np.array([1, -999.9, 3], "f4")
        out["rho"].attrs["missing_value"] = -999.9
    expect("marked.h5", [1, np.nan, 3])
    netCDF4.Dataset("classic.nc", "w", format="NETCDF3_64BIT").close()
    refuse("classic.nc", "classic NetCDF")


def read(name, dtype):
    def check(values, spacing, origin, unit=1.0):
        assert values.dtype == dtype
        np.testing.assert_array_equal(values, (np.arange(60).reshape(3, 4, 5) / 3).astype(dtype))
        np.testing.assert_allclose([spacing, origin], np.array([SPACING, ORIGIN]) * unit, rtol=1e-8)

    check(np.load(f"{name}.npy"), SPACING, ORIGIN)
    reader = vtkXMLImageDataReader()
    reader.SetFileName(f"{name}.vti")
    reader.Update()
    data = reader.GetOutput()
    values = numpy_support.vtk_to_numpy(data.GetPointData().GetScalars())
    check(values.reshape(data.GetDimensions(), order="F"), data.GetSpacing(), data.GetOrigin())
    with open(f"{name}.cube") as text:
        cube = read_cube(text)
    values = cube["data"].astype(dtype)
    check(values, cube["atoms"].cell.lengths() / values.shape, cube["origin"], Bohr)
    for file in f"{name}.dx", f"{name}.dx.gz":
        grid = gridData.Grid(file)
        check(grid.grid, grid.delta, grid.origin, Bohr)


if sys.argv[1] == "read":
    read("DOUBLE", np.float64)
    read("SINGLE", np.float32)
    print("all equal")
else:
    write_images()
    write_archives()
    write_hdf5()
    write_meshes()
    write_netcdf()
    with open("cases.json", "w") as listing:
        json.dump(cases, listing)
