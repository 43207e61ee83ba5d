"""Meshes through meshio: reading them, and getting them back renumbered."""

import gzip
import sys

import meshio
import numpy as np
import pytest

import bandwise
from bandwise import InputError
from bandwise.formats import GraphFile
from bandwise.storage.meshes import check_mesh, save_mesh
from support import bandwise_command

POINTS = np.array([[0, 0, 0], [2, 1, 0], [1, 0, 0], [0, 1, 0], [2, 0, 0], [1, 1, 0.1]])
TRIANGLES = [[2, 4, 1], [2, 1, 5], [0, 2, 5], [0, 5, 3]]
ORDER = np.array([3, 0, 5, 2, 1, 4])

GMSH_4 = """$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "edge"
2 8 "plate"
$EndPhysicalNames
$Entities
0 1 1 0
1 0 0 0 1 0 0 1 7 0
1 0 0 0 1 1 0 1 8 1 1
$EndEntities
$Nodes
2 4 10 40
1 1 0 2
30
10
0 0 0
1 0 0
2 1 0 2
20
40
1 1 0
0 1 0
$EndNodes
$Elements
2 3 1 3
1 1 1 1
1 30 10
2 1 2 2
2 30 10 20
3 30 20 40
$EndElements
"""
ABAQUS = """*Heading
*Node
 30, 0., 0.
 10, 1., 0.
 20, 1., 1.
 40, 0., 1.
*Element, type=CPS3, elset=plate
1, 30, 10, 20
2, 30, 20, 40
*Nset, nset=clamped
30, 40
"""


def plate(**more):
    return meshio.Mesh(POINTS, [("triangle", TRIANGLES)], **more)


def corners(mesh):
    return np.concatenate([mesh.points[block.data].ravel() for block in mesh.cells]).tolist()


@pytest.mark.parametrize(
    "format", ["gmsh", "gmsh22", "vtk", "vtu", "abaqus", "medit", "obj", "off"]
)
def test_a_file_is_known_by_content_and_comes_back_renumbered(tmp_path, read, format):
    suffix = {"gmsh": "msh", "gmsh22": "msh", "abaqus": "inp", "medit": "mesh"}.get(format, format)
    path, out = tmp_path / f"in.{suffix}", tmp_path / f"out.{suffix}"
    data = {"heat": np.arange(6) / 7} if suffix in ("msh", "vtk", "vtu") else {}
    meshio.write(path, plate(point_data=data), format)
    graph = read(gzip.compress(path.read_bytes()))
    assert graph.edges.tolist() == bandwise.load(TRIANGLES, elements=True).edges.tolist()
    save_mesh(GraphFile(path).mesh(), ORDER, out)
    again = meshio.read(out)
    assert again.points.tolist() == POINTS[ORDER].tolist()
    assert corners(again) == corners(plate())
    for key, values in data.items():
        assert again.point_data[key].tolist() == values[ORDER].tolist()


@pytest.mark.parametrize("text", [GMSH_4, ABAQUS])
def test_nodes_keep_their_numbers(read, text):
    graph = read(text)
    assert (graph.names, graph.degrees.tolist()) == ([30, 10, 20, 40], [3, 2, 3, 2])


def test_the_command_keeps_groups(tmp_path):
    (path := tmp_path / "in.msh").write_text(GMSH_4)
    done = bandwise_command("solve", "bw", path, "--reordered", tmp_path / "out.msh")
    assert (done.returncode, done.stderr) == (0, "")
    before, after = meshio.read(path), meshio.read(tmp_path / "out.msh")
    assert corners(after) == corners(before)
    assert np.ptp(after.cells[1].data, axis=1).max() == 2
    assert [tags.tolist() for tags in after.cell_data["gmsh:physical"]] == [[7], [8, 8]]
    assert after.field_data["plate"].tolist() == [8, 2]


def test_abaqus_keeps_its_element_type_and_sets(write, tmp_path):
    save_mesh(GraphFile(write(ABAQUS)).mesh(), np.array([1, 2, 3, 0]), out := tmp_path / "o.inp")
    assert "TYPE=CPS3\n" in out.read_text()
    mesh = meshio.read(out)
    assert mesh.points[mesh.point_sets["clamped"]].tolist() == [[0, 0], [0, 1]]
    assert mesh.cell_sets["plate"][0].tolist() == [0, 1]


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (ABAQUS + "*Material, name=steel\n", "o.inp", r"keyword \*material"),
        (ABAQUS + "*Nset, nset=all\nclamped\n", "o.inp", "made of other sets"),
        (ABAQUS + "*Nset, nset=clamped\n10\n", "o.inp", "several pieces"),
        (ABAQUS, "o.off", "would not keep the node set 'clamped'"),
        (GMSH_4 + "$Periodic\n0\n$EndPeriodic\n", "o.msh", "not listed as 1..n"),
        (GMSH_4 + "$GhostElements\n$EndGhostElements\n", "o.msh", "GhostElements"),
        (GMSH_4.replace("0 1 8 1 1", "0 2 8 9 1 1"), "o.msh", "overlap"),
        ("v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n", "o.obj", "usemtl"),
    ],
    ids=lambda text: text[-15:],
)
def test_a_loss_is_refused(write, tmp_path, text, name, message):
    with pytest.raises(InputError, match=message):
        check_mesh(GraphFile(write(text)).mesh(), tmp_path / name)
    assert not (tmp_path / name).exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ABAQUS.replace("CPS3", "CPE3"), "Abaqus mesh: Element type not available: CPE3"),
        (ABAQUS + "*Node\n50, 2., 2.\n", r"several \*Node blocks"),
        (ABAQUS.replace("\n2,", "\n** more\n2,"), "a comment among its elements"),
        (GMSH_4[:-30], "not a readable Gmsh mesh"),
        (GMSH_4[:-12], "not closed"),
        ("ply\nformat ascii 1.0\n", "cut short"),
        ("# vtk DataFile Version 3.0\nx\nASCII\nDATASET POLYDATA\n", "not a readable VTK mesh"),
    ],
    ids=lambda text: text[-15:],
)
def test_a_fault_is_one_error(read, capsys, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
    assert capsys.readouterr() == ("", "")


def test_the_extra_is_named(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "meshio", None)
    with pytest.raises(InputError, match=r"Gmsh mesh needs .*bandwise\[mesh\]"):
        read(GMSH_4)


def test_a_mesh_in_memory():
    mesh = plate(
        point_data={"heat": np.arange(6.0)},
        cell_data={"steel": [[1, 2, 3, 4]]},
        point_sets={"left": [0, 3]},
        gmsh_periodic=[[1, (1, 2), None, np.array([[0, 4], [3, 1]])]],
    )
    result = bandwise.solve(mesh, "bw")
    new = result.apply(mesh)
    assert np.ptp(new.cells[0].data, axis=1).max() == result.value == 2
    assert corners(new) == corners(mesh) == corners(plate())
    assert new.point_data["heat"].tolist() == result.order.tolist()
    assert new.cell_data["steel"][0].tolist() == [1, 2, 3, 4]
    assert new.points[new.point_sets["left"]].tolist() == POINTS[[0, 3]].tolist()
    assert (new.points[new.gmsh_periodic[0][3]] == POINTS[[[0, 4], [3, 1]]]).all()
    assert result.apply(new, inverse=True).cells[0].data.tolist() == TRIANGLES


@pytest.mark.parametrize(
    ("name", "sizes"), [("star.vtk", (31, 90)), ("periodic-annulus-sector.msh", (136, 972))]
)
def test_real_meshes(shared_data, tmp_path, name, sizes):
    file = GraphFile(shared_data / "hard-inputs" / name)
    assert (file.graph().n, file.graph().m) == sizes
    check_mesh(file.mesh(), tmp_path / name)
