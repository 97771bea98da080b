"""Turns loose triangles into a closed hull: joins corners, mends normals and covers an open deck."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from sim.constants import Array
from sim.errors import InputError
from sim.hull.clipping import Mesh

Faces = NDArray[np.intp]

_DECK_TOLERANCE = 0.03  # of the hull's height; allows for camber


def closed_mesh(triangles_m: Array) -> Mesh:
    """A hull from an (n, 3, 3) array of corners. A hole below the deck is an error."""
    if len(triangles_m) < 4 or not np.isfinite(triangles_m).all():
        raise InputError("the hull needs at least four triangles, with finite coordinates")
    vertices_m, faces = _join(triangles_m)
    faces, shell = _wind_alike(faces)
    edges = _edges(faces)
    loose = _unmatched(edges)
    if len(loose):
        covers, owners = _cover(vertices_m, faces, edges[loose])
        shell = np.concatenate([shell, shell[loose // 3][owners]])
        corners = np.concatenate([vertices_m[faces], covers])
    else:
        corners = vertices_m[faces]
    volumes = np.einsum("ij,ij->i", corners[:, 0], np.cross(corners[:, 1], corners[:, 2]))
    inward = np.bincount(shell, volumes)[shell] < 0
    corners[inward] = corners[inward, ::-1]
    mesh = Mesh(*_join(corners))
    if mesh.volume_m3 < 1e-6 * np.prod(mesh.high_m - mesh.low_m) + 1e-12:
        raise InputError("the hull encloses no volume")
    return mesh


def _join(triangles_m: Array) -> tuple[Array, Faces]:
    points_m = triangles_m.reshape(-1, 3)
    grain_m = max(float(np.ptp(points_m, axis=0).max()), 1e-6) * 1e-6
    _, first, index = np.unique(np.round(points_m / grain_m), axis=0, return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    if not len(faces):
        raise InputError("the hull encloses no volume")
    return points_m[first], faces


def _edges(faces: Faces) -> Faces:
    return np.stack([faces, np.roll(faces, -1, axis=1)], axis=2).reshape(-1, 2)


def _edge_groups(edges: Faces) -> tuple[Faces, Faces]:
    keys = edges.min(axis=1) * (edges.max() + 1) + edges.max(axis=1)
    _, group, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return group, counts


def _labels(pairs: Faces, size: int) -> Faces:
    graph = coo_matrix((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(size, size))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.intp)


def _wind_alike(faces: Faces) -> tuple[Faces, Faces]:
    """Faces turned to agree with their neighbours, and the connected shell of each."""
    edges, count = _edges(faces), len(faces)
    group, counts = _edge_groups(edges)
    shared = np.flatnonzero(counts[group] == 2)
    one, other = shared[np.argsort(group[shared], kind="stable")].reshape(-1, 2).T
    clash = edges[one, 0] == edges[other, 0]
    # Each face stands twice in the graph, as it is and flipped; a shell then splits into two halves.
    as_is = np.column_stack([one // 3, other // 3 + count * clash])
    flipped = np.column_stack([one // 3 + count, other // 3 + count * ~clash])
    kept, turned = _labels(np.concatenate([as_is, flipped]), 2 * count).reshape(2, count)
    return np.where((kept > turned)[:, None], faces[:, ::-1], faces), np.minimum(kept, turned)


def _unmatched(edges: Faces) -> Faces:
    group, counts = _edge_groups(edges)
    odd = np.flatnonzero(counts[group] % 2 == 1)
    forward = np.where(edges[:, 0] < edges[:, 1], 1, -1)
    odd = odd[forward[odd] == np.sign(np.bincount(group, forward))[group[odd]]]
    return np.asarray(odd[np.unique(group[odd], return_index=True)[1]])


def _cover(vertices_m: Array, faces: Faces, rim: Faces) -> tuple[Array, Faces]:
    """Triangles that close each opening, with the rim edge that each belongs to."""
    opening = _labels(rim, len(vertices_m))[rim[:, 0]]
    deck_m = _deck_height_m(vertices_m, faces)
    covers, owners = [], []
    for label in np.unique(opening):
        members = np.flatnonzero(opening == label)
        start, end = vertices_m[rim[members, 0]], vertices_m[rim[members, 1]]
        centre_m = start.mean(axis=0)
        area_m2 = np.linalg.norm(np.cross(start - centre_m, end - centre_m), axis=1).sum() / 2
        is_seam = area_m2 < 1e-5 * np.sum((end - start) ** 2)  # a corner that meets the middle of an edge
        if start[:, 2].min() < deck_m and not is_seam:
            low, high = start.min(axis=0), start.max(axis=0)
            where = ", ".join(
                f"{axis} {a:.2f} to {b:.2f} m" for axis, a, b in zip("xyz", low, high, strict=True)
            )
            raise InputError(f"the hull is open below the deck: a hole of {len(members)} edges at {where}")
        # Cover athwartships to the middle line, so that the deck follows the sheer.
        start_in, end_in = start.copy(), end.copy()
        start_in[:, 1] = end_in[:, 1] = centre_m[1]
        hub = np.broadcast_to(centre_m, start.shape)
        for triangle in ((end, start, start_in), (end, start_in, end_in), (end_in, start_in, hub)):
            covers.append(np.stack(triangle, axis=1))
            owners.append(members)
    return np.concatenate(covers), np.concatenate(owners)


def _deck_height_m(vertices_m: Array, faces: Faces) -> float:
    """The lowest top of the hull's sections, leaving out the very ends, where a bulb may stand."""
    start, end = vertices_m[_edges(faces)].transpose(1, 0, 2)
    low, high = vertices_m.min(axis=0), vertices_m.max(axis=0)
    tops_m = [high[2]]
    for x_m in low[0] + (high[0] - low[0]) * np.linspace(0.011, 0.901, 30):
        crossing = (start[:, 0] < x_m) != (end[:, 0] < x_m)
        if crossing.any():
            a, b = start[crossing], end[crossing]
            tops_m.append((a[:, 2] + (x_m - a[:, 0]) / (b[:, 0] - a[:, 0]) * (b[:, 2] - a[:, 2])).max())
    # A rudder or skeg may stick out aft, well under the deck.
    tops_m = [top for top in tops_m if top - low[2] > 0.6 * (np.median(tops_m) - low[2])] or [high[2]]
    return float(min(tops_m) - _DECK_TOLERANCE * (high[2] - low[2]))
